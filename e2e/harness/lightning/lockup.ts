/** A swap's output, and the provider's spends of it, all by `boltz-core`. That is AGPL, and for tests only. */
import { hex } from '@scure/base';
import { address, networks } from 'bitcoinjs-lib';
import boltz from 'boltz-core';
import { randomBytes } from 'node:crypto';
import * as ecc from 'tiny-secp256k1';
import type { Deposit } from '../stand-ins';

const FEE_SATS = 500n;
/** Where the provider's coins go. Nobody has its key. */
const PROVIDER_SCRIPT = Uint8Array.of(0, 20, ...new Uint8Array(20).fill(7));

export function newKey() {
  const secret = Uint8Array.from(randomBytes(32));
  return { secret, publicKey: ecc.pointFromScalar(secret, true) };
}

export interface LockupTerms {
  direction: 'in' | 'out';
  paymentHash: Uint8Array;
  userKey: Uint8Array;
  timeoutHeight: number;
  /** A cheat: the key that stands for the user's in their leaf, or in the joint key. */
  keyInLeaf?: Uint8Array;
  keyInJointKey?: Uint8Array;
}

export function buildLockup({ direction, paymentHash, userKey, timeoutHeight, ...cheats }: LockupTerms) {
  const { secret, publicKey } = newKey();
  const inLeaf = cheats.keyInLeaf ?? userKey;
  const swapTree =
    direction === 'in'
      ? boltz.reverseSwapTree(false, paymentHash, inLeaf, publicKey, timeoutHeight)
      : boltz.swapTree(false, paymentHash, publicKey, inLeaf, timeoutHeight);
  const joint = boltz.Musig.create(secret, [publicKey, cheats.keyInJointKey ?? userKey]);
  const script = Uint8Array.of(0x51, 32, ...boltz.TaprootUtils.tweakMusig(joint, swapTree.tree).aggPubkey);
  const input = ({ txid, vout, sats }: Pick<Deposit, 'txid' | 'vout' | 'sats'>) => ({
    ...{ transactionId: txid, vout, amount: BigInt(sats), script, swapTree, privateKey: secret },
    ...{ type: boltz.OutputType.Taproot as const, cooperative: false, internalKey: joint.aggPubkey },
  });
  return {
    script,
    address: address.toBech32(script.subarray(2), 1, networks.regtest.bech32),
    providerKey: hex.encode(publicKey),
    tree: boltz.SwapTreeSerializer.serializeSwapTree(swapTree),
    claim: (coin: Parameters<typeof input>[0], preimage: Uint8Array) =>
      boltz.constructClaimTransaction([{ ...input(coin), preimage }], PROVIDER_SCRIPT, FEE_SATS).hex,
    refund: (coin: Parameters<typeof input>[0]) =>
      boltz.constructRefundTransaction([input(coin)], PROVIDER_SCRIPT, timeoutHeight, FEE_SATS).hex,
  };
}

export type Lockup = ReturnType<typeof buildLockup>;
