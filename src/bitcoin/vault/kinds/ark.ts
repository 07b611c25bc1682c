/** An Ark boarding output or unrolled VTXO. Only its exit leaf is a path: the others need the server. */
import { bech32m } from '@scure/base';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { isXOnlyPoint } from 'tiny-secp256k1';
import type { Delay } from '../../../common/kinds';
import type { NetworkId } from '../../../common/networks';
import { arkProblems } from '../../ark-problems';
import { toSequence } from '../../locks/delays';
import { addressProblems, keyProblems } from '../../problems';
import type { Shape } from '../recipe';
import { signerOf } from '../spend-path';
import { requireSegwit } from './script';
import { controlBlockFor, taprootOutput, UNSPENDABLE_KEY, type ScriptTree } from './taproot';

/** All keys are x-only. A delegate, who renews coins for their owner, adds a third leaf. */
export function arkShape(
  network: NetworkId,
  userKey: Uint8Array,
  serverKey: Uint8Array,
  delay: Delay,
  delegateKey?: Uint8Array,
): Shape {
  requireSegwit(network);
  if ([userKey, serverKey, delegateKey].some((key) => key && !isXOnlyPoint(key)))
    throw keyProblems.offCurve();
  const sequence = toSequence(delay);
  const wait = [scripts.number.encode(sequence), op.OP_CHECKSEQUENCEVERIFY, op.OP_DROP];
  const exit = scripts.compile([...wait, userKey, op.OP_CHECKSIG]);
  const withServer = (...keys: Uint8Array[]): ScriptTree => ({
    output: scripts.compile([
      ...keys.flatMap((key) => [key, op.OP_CHECKSIGVERIFY]),
      serverKey,
      op.OP_CHECKSIG,
    ]),
  });
  const pair: ScriptTree = [withServer(userKey), { output: exit }];
  const tree: ScriptTree = delegateKey ? [pair, withServer(userKey, delegateKey)] : pair;
  const path = {
    stack: [{ signatureOf: signerOf(userKey, 'p2tr') }],
    script: exit,
    controlBlock: controlBlockFor(exit, UNSPENDABLE_KEY, tree),
    locktime: 0,
    sequence,
  };
  return {
    kind: 'ark',
    addresses: [{ type: 'p2tr', ...taprootOutput(network, UNSPENDABLE_KEY, tree), paths: [path] }],
  };
}

export interface ArkAddress {
  readonly isTest: boolean;
  readonly serverKey: Uint8Array;
  /** The Taproot output key of the user's VTXOs. */
  readonly outputKey: Uint8Array;
}

/** Arkade's `ark1q…` or `tark1q…`: bech32m of a zero version byte, the server's key and the output key. */
export function decodeArkAddress(text: string): ArkAddress {
  if (/^t?ark1p/i.test(text)) throw arkProblems.barkOutput();
  const decoded = bech32m.decodeUnsafe(text.toLowerCase(), 200);
  const payload = decoded && bech32m.fromWordsUnsafe(decoded.words);
  if (!decoded || !/^t?ark$/.test(decoded.prefix) || !payload || payload.length !== 65 || payload[0] !== 0) {
    throw addressProblems.badArkAddress();
  }
  return { isTest: decoded.prefix === 'tark', serverKey: payload.slice(1, 33), outputKey: payload.slice(33) };
}
