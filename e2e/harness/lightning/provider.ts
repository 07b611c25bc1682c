/** A stand-in swap provider on loopback. Its replies follow the published description of the version 2 API. */
import { hex } from '@scure/base';
import { randomBytes } from 'node:crypto';
import { resignInvoice } from '../../../src/bitcoin/lightning/testing/write';
import type { RegtestNode } from '../node';
import { Reply, serveHttp, type Routes, type StandIn } from '../stand-ins/server';
import { buildLockup, newKey, type LockupTerms } from './lockup';
import type { LightningNetwork } from './network';
import { advanceSwapIn, advanceSwapOut, type Conduct, type ProviderSwap } from './provider-swaps';

/** Each spoils one thing in the reply that agrees a swap, and leaves the rest fitting together. */
export type Cheat =
  /** The user's leaf has another key. */
  | 'leaf'
  /** The joint key is made without the user's, so the provider alone can spend. */
  | 'key'
  /** The script has another hash than the invoice. */
  | 'hash'
  /** The leaves are right, and the address is not theirs. */
  | 'address'
  /** The lockup is two satoshis worse than the price list says. One could be rounding. */
  | 'price'
  /** The script's height is not the one stated. */
  | 'hidden-timeout'
  /** Paying in: the invoice has another hash, or asks for more. */
  | 'invoice-hash'
  | 'invoice-amount'
  /** The invoice for an offer is the provider's own, or is for more. */
  | 'offer-signer'
  | 'offer-amount';

export interface Switches extends Conduct {
  cheat?: Cheat;
  /** How far ahead a swap times out. */
  timeoutBlocks?: number;
  /** In place of the percentage in its price lists. */
  percentage?: number;
  /** It refuses every new swap with these words. */
  refusal?: string;
  /** It answers nobody, and does nothing. */
  gone?: boolean;
  /** Awaited after it has agreed a swap, before it replies. */
  beforeReply?: () => unknown;
}

export const TIMEOUT_BLOCKS = 72;
export const MINER_FEE_SATS = 300;
const PERCENTAGES = { in: 0.5, out: 0.1 };
const LIMITS = { minimal: 25_000, maximal: 5_000_000 };
/** A held payment must outlast the lockup. */
const CLTV_MARGIN = 60;

const refuse = (error: string, status = 400) => new Reply(status, { error });

export class SwapProvider {
  switches: Switches = {};
  readonly swaps: ProviderSwap[] = [];
  server: StandIn;
  private readonly node: RegtestNode;
  private readonly lightning: LightningNetwork;
  private working: Promise<unknown> = Promise.resolve();

  constructor(node: RegtestNode, lightning: LightningNetwork) {
    this.node = node;
    this.lightning = lightning;
  }

  /** As for `--swap-provider`. */
  get url() {
    return `http://127.0.0.1:${this.server.port}`;
  }

  async open() {
    const [notFound, throttled] = [refuse('not found', 404), refuse('too many requests', 429)];
    const api = { name: 'swaps', basePath: '/v2', routes: this.routes(), notFound, throttled };
    this.server = await serveHttp(this.node, api);
    return this;
  }

  /** Adds to the switches that are on. */
  set(switches: Switches) {
    this.switches = { ...this.switches, ...switches };
    this.server.set({ dead: this.switches.gone });
  }

  /** Honest again, with no swaps and an empty log. */
  reset() {
    this.switches = {};
    this.swaps.length = 0;
    this.server.reset();
  }

  /** Catches up with the chain and the channel, and takes each swap as far as it goes. */
  work(): Promise<void> {
    const round = async () => {
      const { node, lightning, switches: conduct } = this;
      await lightning.sync();
      const around = { node, lightning, conduct, height: (await node.tip()).height };
      for (const swap of conduct.gone ? [] : this.swaps)
        await (swap.direction === 'in' ? advanceSwapIn : advanceSwapOut)(swap, around);
      lightning.exchange();
    };
    return (this.working = this.working.then(round, round));
  }

  private price(direction: 'in' | 'out') {
    const percentage = this.switches.percentage ?? PERCENTAGES[direction];
    const hash = hex.encode(Buffer.from(`${direction} ${percentage}`.padEnd(32)));
    return direction === 'in'
      ? {
          hash,
          rate: 1,
          limits: LIMITS,
          fees: { percentage, minerFees: { lockup: MINER_FEE_SATS, claim: 222 } },
        }
      : {
          hash,
          rate: 1,
          limits: { ...LIMITS, maximalZeroConf: 0 },
          fees: { percentage, minerFees: MINER_FEE_SATS },
        };
  }

  private refusalOf(direction: 'in' | 'out', request, sats: number) {
    if (this.switches.refusal) return refuse(this.switches.refusal);
    if (request.from !== 'BTC' || request.to !== 'BTC') return refuse('could not find pair');
    if (request.pairHash && request.pairHash !== this.price(direction).hash)
      return refuse('invalid pair hash');
    if (!(sats >= LIMITS.minimal)) return refuse(`${sats} is less than minimal of ${LIMITS.minimal}`);
    if (sats > LIMITS.maximal) return refuse(`${sats} exceeds maximal of ${LIMITS.maximal}`);
  }

  private async agree(
    direction: 'in' | 'out',
    invoice: string,
    paymentHash: string,
    userKey: string,
    sats: number,
  ) {
    const { cheat, timeoutBlocks = TIMEOUT_BLOCKS } = this.switches;
    const timeoutHeight = (await this.node.tip()).height + timeoutBlocks;
    const terms: LockupTerms = {
      direction,
      paymentHash: cheat === 'hash' ? randomBytes(32) : hex.decode(paymentHash),
      userKey: hex.decode(userKey),
      timeoutHeight: timeoutHeight + (cheat === 'hidden-timeout' ? (direction === 'in' ? -60 : 50_000) : 0),
      keyInLeaf: cheat === 'leaf' ? newKey().publicKey : undefined,
      keyInJointKey: cheat === 'key' ? newKey().publicKey : undefined,
    };
    const lockup = buildLockup(terms);
    if (cheat === 'address') lockup.address = buildLockup(terms).address;
    const share = Math.ceil((sats * Math.round(this.price(direction).fees.percentage * 100)) / 10_000);
    const fee = share + MINER_FEE_SATS + (cheat === 'price' ? 2 : 0);
    const swap: ProviderSwap = {
      ...{ id: hex.encode(randomBytes(6)), direction, invoice, paymentHash, lockup, timeoutHeight },
      lockupSats: BigInt(direction === 'in' ? sats - fee : sats + fee),
      status: direction === 'in' ? 'swap.created' : 'invoice.set',
    };
    this.swaps.push(swap);
    await this.switches.beforeReply?.();
    return { swap, common: { id: swap.id, swapTree: lockup.tree, timeoutBlockHeight: timeoutHeight } };
  }

  private async swapIn(request) {
    const { invoiceAmount: sats, preimageHash, claimPublicKey } = request;
    const refusal = this.refusalOf('in', request, sats);
    if (refusal) return refusal;
    const { cheat, timeoutBlocks = TIMEOUT_BLOCKS } = this.switches;
    const invoice = this.lightning.provider.invoice(BigInt(sats) + BigInt(cheat === 'invoice-amount'), {
      description: 'Send to BTC address',
      paymentHash: cheat === 'invoice-hash' ? randomBytes(32) : hex.decode(preimageHash),
      minFinalCltv: timeoutBlocks + CLTV_MARGIN,
      expirySeconds: 7200,
    });
    const { swap, common } = await this.agree('in', invoice, preimageHash, claimPublicKey, sats);
    const { address: lockupAddress, providerKey: refundPublicKey } = swap.lockup;
    return new Reply(201, {
      ...common,
      invoice,
      lockupAddress,
      refundPublicKey,
      onchainAmount: Number(swap.lockupSats),
    });
  }

  private async swapOut(request) {
    const { paymentHash, msat } = this.lightning.provider.read(request.invoice);
    const sats = Math.ceil(Number(msat) / 1000);
    const refusal = this.refusalOf('out', request, sats);
    if (refusal) return refusal;
    if (this.swaps.some((swap) => swap.paymentHash === paymentHash))
      return refuse('a swap with this invoice exists already', 409);
    const { swap, common } = await this.agree(
      'out',
      request.invoice,
      paymentHash,
      request.refundPublicKey,
      sats,
    );
    const { address, providerKey: claimPublicKey } = swap.lockup;
    const expectedAmount = Number(swap.lockupSats);
    const bip21 = `bitcoin:${address}?amount=${(expectedAmount / 1e8).toFixed(8)}`;
    return new Reply(201, {
      ...common,
      address,
      bip21,
      claimPublicKey,
      expectedAmount,
      acceptZeroConf: false,
    });
  }

  private fetchInvoice({ offer, amount }) {
    const { cheat } = this.switches;
    const { provider } = this.lightning;
    const before = provider.fetched.length;
    if (this.lightning.isConnected)
      provider.askForInvoice(offer, BigInt(amount) + BigInt(cheat === 'offer-amount'));
    this.lightning.exchange();
    const invoice = provider.fetched[before]?.text;
    if (!invoice) return refuse('Failed: could not route or connect directly', 500);
    return new Reply(201, {
      invoice: cheat === 'offer-signer' ? resignInvoice(invoice, newKey().secret) : invoice,
    });
  }

  private routes(): Routes {
    const find = (id: string) => this.swaps.find((swap) => swap.id === id);
    const unknown = (id: string) => refuse(`could not find swap with id: ${id}`, 404);
    return {
      'GET /swap/reverse': () => ({ BTC: { BTC: this.price('in') } }),
      'GET /swap/submarine': () => ({ BTC: { BTC: this.price('out') } }),
      'POST /swap/reverse': ({ body }) => this.swapIn(JSON.parse(body)),
      'POST /swap/submarine': ({ body }) => this.swapOut(JSON.parse(body)),
      'POST /lightning/BTC/bolt12/fetch': ({ body }) => this.fetchInvoice(JSON.parse(body)),
      'GET /swap/submarine/:id/preimage': (_, id) => {
        if (!find(id)) return unknown(id);
        const { preimage } = find(id);
        return preimage ? { preimage } : refuse('preimage not available');
      },
      'GET /swap/:id': (_, id) => {
        if (!find(id)) return unknown(id);
        const { status, failureReason, coin } = find(id);
        return { status, failureReason, transaction: coin && { id: coin.txid } };
      },
    };
  }
}
