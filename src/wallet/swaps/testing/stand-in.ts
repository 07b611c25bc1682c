/** A stand-in provider behind a transport in memory. Its scripts come from boltz-core. It moves no Lightning payment. */
import { sha256 } from '@noble/hashes/sha2.js';
import { bech32, bech32m, hex } from '@scure/base';
import * as boltz from 'boltz-core';
import { PrivateKey } from '../../../bitcoin/keys/keys';
import { randomBytes } from '../../../bitcoin/keys/random';
import { SourceError } from '../../../explorer/source';
import type { Transport } from '../../../explorer/transport';

export const PROVIDER_URL = 'https://swaps.example';
export const PRICES = { in: { percentage: 0.5, miner: 300 }, out: { percentage: 0.1, miner: 200 } };
const NODE_KEY = PrivateKey.fromSecret(new Uint8Array(32).fill(9));

const wordsOf = (value: number, count: number) =>
  Array.from({ length: count }, (_, at) => Math.floor(value / 32 ** (count - 1 - at)) % 32);
const field = (tag: number, words: number[]) => [tag, ...wordsOf(words.length, 2), ...words];

/** A signed BOLT 11 invoice. `now` is in milliseconds. */
export function invoiceOf({ sats, paymentHash, now, lifetime = 3600, chain = 'bcrt', cltv = 80 }): string {
  const prefix = `ln${chain}${sats ? `${sats * 10}n` : ''}`;
  const words = [
    ...wordsOf(Math.floor(now / 1000), 7),
    ...field(1, bech32.toWords(paymentHash)),
    ...field(16, bech32.toWords(new Uint8Array(32).fill(1))),
    ...field(13, bech32.toWords(new TextEncoder().encode('Tea'))),
    ...field(6, wordsOf(lifetime, 5).slice(wordsOf(lifetime, 5).findIndex(Boolean))),
    ...field(24, wordsOf(cltv, 3).slice(wordsOf(cltv, 3).findIndex(Boolean))),
  ];
  const bits = words.map((word) => word.toString(2).padStart(5, '0')).join('');
  const bytes = bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
  const signed = NODE_KEY.signRecoverable(
    sha256(Uint8Array.of(...new TextEncoder().encode(prefix), ...bytes)),
  );
  return bech32.encode(
    prefix,
    [...words, ...bech32.toWords(Uint8Array.of(...signed.signature, signed.recoveryId))],
    false,
  );
}

/** The lockup as boltz-core makes it. */
export function boltzLockup(
  direction: 'in' | 'out',
  provider: PrivateKey,
  user: Uint8Array,
  hash: Uint8Array,
  height: number,
) {
  const swapTree =
    direction === 'in'
      ? boltz.reverseSwapTree(false, hash, user, provider.publicKey, height)
      : boltz.swapTree(false, hash, provider.publicKey, user, height);
  const musig = boltz.Musig.create(provider.revealSecret(), [provider.publicKey, user]);
  const outputKey = boltz.TaprootUtils.tweakMusig(musig, swapTree.tree).aggPubkey;
  const address = bech32m.encode('bcrt', [1, ...bech32m.toWords(outputKey)]);
  return {
    swapTree,
    address,
    internalKey: musig.aggPubkey,
    outputScript: Uint8Array.of(0x51, 32, ...outputKey),
  };
}

export class StandIn {
  readonly key = PrivateKey.generate();
  readonly requests: string[] = [];
  /** Of the latest swap. */
  lockup: ReturnType<typeof boltzLockup>;
  status: { status: string; failureReason?: string } = { status: 'swap.created' };
  preimage?: Uint8Array;
  isGone = false;
  refusal?: string;
  /** `terms` changes what it builds a swap from, and `reply` what it then says. */
  cheat: { terms?: object; invoice?: object; reply?: (honest) => object } = {};
  private readonly invoices = new Map<string, { sats: number; paymentHash: Uint8Array }>();

  constructor(private readonly world: { height(): number; now(): number }) {}

  /** An invoice of the payee's, which this provider can read. */
  newInvoice(sats: number, more = {}, preimage = randomBytes(32)) {
    const terms = { sats, paymentHash: sha256(preimage) };
    const invoice = invoiceOf({ ...terms, now: this.world.now(), ...more });
    this.invoices.set(invoice, terms);
    return { invoice, preimage };
  }

  readonly transport: Transport = {
    socketSchemes: [],
    connect: () => Promise.reject(new Error('It has no sockets.')),
    http: async ({ url, method, body }) => {
      const route = `${method} ${url.replace(`${PROVIDER_URL}/v2`, '')}`;
      this.requests.push(route);
      if (this.isGone) throw new SourceError('unreachable', 'It refused the connection.');
      const reply =
        method === 'POST' && this.refusal ? undefined : this.answer(route, body && JSON.parse(body));
      const refusal = { error: this.refusal ?? 'not found' };
      return { status: reply ? 200 : 400, headers: {}, body: JSON.stringify(reply ?? refusal) };
    },
  };

  /** Its own spend of a coin at the lockup, by boltz-core: a claim with the preimage, or else a refund. */
  spend(
    coin: { txid: string; valueSats: bigint },
    by: { preimage?: Uint8Array; height?: number },
    feeSats = 400n,
  ) {
    const { swapTree, internalKey, outputScript: script } = this.lockup;
    const details = {
      ...{ type: boltz.OutputType.Taproot, cooperative: false, swapTree, internalKey, script },
      ...{ transactionId: coin.txid, vout: 0, amount: coin.valueSats, privateKey: this.key.revealSecret() },
    } as const;
    const own = Uint8Array.of(0, 20, ...Array(20).fill(77));
    return by.preimage
      ? boltz.constructClaimTransaction([{ ...details, preimage: by.preimage }], own, feeSats, true).hex
      : boltz.constructRefundTransaction([details], own, by.height, feeSats, true).hex;
  }

  private answer(route: string, body): object | undefined {
    const pair = (percentage: number, minerFees: unknown) => ({
      BTC: {
        BTC: {
          hash: 'price',
          rate: 1,
          limits: { minimal: 1000, maximal: 5e6 },
          fees: { percentage, minerFees },
        },
      },
    });
    if (route === 'GET /swap/reverse')
      return pair(PRICES.in.percentage, { lockup: PRICES.in.miner, claim: 222 });
    if (route === 'GET /swap/submarine') return pair(PRICES.out.percentage, PRICES.out.miner);
    if (route.endsWith('/preimage')) return this.preimage && { preimage: hex.encode(this.preimage) };
    if (route.startsWith('GET /swap/')) return this.status;
    const honest = route === 'POST /swap/reverse' ? this.createIn(body) : this.createOut(body);
    return { ...honest, ...this.cheat.reply?.(honest) };
  }

  private create(direction: 'in' | 'out', userKey: string, paymentHash: Uint8Array) {
    const honest = { user: hex.decode(userKey), paymentHash, blocks: 144, direction };
    const terms = { ...honest, ...this.cheat.terms };
    const timeoutBlockHeight = this.world.height() + terms.blocks;
    this.lockup = boltzLockup(terms.direction, this.key, terms.user, terms.paymentHash, timeoutBlockHeight);
    const swapTree = boltz.SwapTreeSerializer.serializeSwapTree(this.lockup.swapTree);
    return { id: `swap${this.requests.length}`, swapTree, timeoutBlockHeight };
  }

  private createIn({ invoiceAmount: sats, preimageHash, claimPublicKey }) {
    const paymentHash = hex.decode(preimageHash);
    return {
      ...this.create('in', claimPublicKey, paymentHash),
      invoice: invoiceOf({ sats, paymentHash, now: this.world.now(), ...this.cheat.invoice }),
      lockupAddress: this.lockup.address,
      refundPublicKey: hex.encode(this.key.publicKey),
      onchainAmount: sats - Math.ceil((PRICES.in.percentage / 100) * sats) - PRICES.in.miner,
    };
  }

  private createOut({ invoice, refundPublicKey }) {
    const { sats, paymentHash } = this.invoices.get(invoice);
    return {
      ...this.create('out', refundPublicKey, paymentHash),
      address: this.lockup.address,
      claimPublicKey: hex.encode(this.key.publicKey),
      expectedAmount: sats + Math.ceil((PRICES.out.percentage / 100) * sats) + PRICES.out.miner,
    };
  }
}
