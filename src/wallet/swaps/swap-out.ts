/** Works out a redemption to Lightning for the user to review. Nothing is signed or stored here. */
import { hex } from '@scure/base';
import { isFundingScript } from '../../bitcoin/keys/funding';
import { PrivateKey } from '../../bitcoin/keys/keys';
import type { Invoice } from '../../bitcoin/lightning';
import { insist } from '../../bitcoin/verify/interpreter';
import { taprootOutput } from '../../bitcoin/vault/kinds/taproot';
import { xOnly } from '../../bitcoin/vault/spend-path';
import { hasCode } from '../../common/errors';
import { formatDuration } from '../../common/locks';
import type { Task } from '../../common/task';
import { prepareRedemption, type RedemptionRequest } from '../redeem/prepare-redemption';
import type { Redemption } from '../redeem/redemption';
import { proveRecord, swapIdOf } from './keys';
import { LEAST_BLOCKS_TO_LOCK, LEAST_INVOICE_MS, SECONDS_PER_BLOCK } from './limits';
import type { SwapOut, SwapRecord } from './model';
import { invoiceFor, readPayee, type Payee } from './payee';
import { problems, warnings } from './problems';
import { Provider } from './provider';
import {
  checkAmount,
  checkLockup,
  checkPrice,
  providerFeeSats,
  refuseCostlySwap,
  requireLightning,
  type SwapPorts,
} from './terms';
import type { SwapPrice, SwapSummary } from './views';

export interface SwapOutRequest extends Pick<
  RedemptionRequest,
  'vaults' | 'feeRate' | 'allowHighFee' | 'range'
> {
  readonly provider: string;
  /** An invoice, an offer or a Lightning address. */
  readonly to: string;
  /** What the payee is to get. An invoice names its own. */
  readonly amountSats?: bigint;
  /** Gets what the swap leaves of the vaults, and any refund. */
  readonly restTo: string;
  /** From a review that was not sent. A provider makes one swap of an invoice, so the same is used again if it fits. */
  readonly earlier?: SwapRecord;
}

export interface PreparedSwap {
  readonly record: SwapOut;
  readonly redemption: Redemption;
  readonly summary: SwapSummary;
}

/** A block takes longer than this about one time in twenty. */
const SHORT_INVOICE_MS = 30 * 60_000;

type Agreed = Omit<SwapOut, 'payee' | 'destination' | 'funding'>;

class Preparation {
  private readonly network;
  private readonly payee: Payee;
  private readonly provider: Provider;

  constructor(
    private readonly request: SwapOutRequest,
    private readonly ports: SwapPorts,
    private readonly task: Task,
  ) {
    this.network = request.vaults[0].network;
    requireLightning(this.network);
    // A speed-up takes a spend from a funding address for a ladder's shares, and would shrink each of them.
    if (request.vaults.some(({ script }) => isFundingScript(script.bytes)))
      throw problems.fromFundingAddress();
    this.payee = readPayee(request.to, request.amountSats, this.network, ports.now());
    this.provider = new Provider(request.provider, ports.transport, task);
  }

  async run(): Promise<PreparedSwap> {
    const { network, payee, provider, ports, task } = this;
    const { height } = await ports.explorer.tip(task);
    const price = checkAmount(await provider.price('out'), payee.amountSats);
    // Making the swap uses the invoice up, so whatever else would refuse it gets its chance first.
    const standIn = taprootOutput(network, xOnly(PrivateKey.generate().publicKey)).address;
    await this.draft(standIn, payee.amountSats + providerFeeSats(price, payee.amountSats), price);

    const invoice = await invoiceFor(payee, network, provider, ports, task);
    const msLeft = invoice.expiresAt * 1000 - ports.now();
    if (msLeft < LEAST_INVOICE_MS) throw problems.invoiceTooOld();
    const agreed = this.reusable(invoice, height) ?? (await this.agree(invoice, price, height));
    const { address, lockupSats, refundHeight } = agreed;
    const redemption = await this.draft(address, lockupSats, price);

    const { rest, feeSats, feeRate } = redemption.summary;
    const [paying] = redemption.drafts;
    const [coin] = paying?.inputs ?? [];
    // A speed-up takes its fee from the last output, so the lockup must be whole in the first, with the rest behind it.
    const isExact =
      paying?.outputs[0]?.valueSats === lockupSats && redemption.summary.amountSats === lockupSats;
    insist(isExact && paying.outputs.length === 2 && coin && rest, 'a lockup is not one exact output');
    const funding = { txid: coin.txid, vout: coin.vout, address: coin.from.address };
    const record = { ...agreed, payee: payee.name, destination: rest.address, funding };
    proveRecord(record);

    const hurry =
      msLeft < SHORT_INVOICE_MS ? [warnings.expiresSoon({ time: formatDuration(msLeft / 1000) })] : [];
    const summary = {
      ...{ network, feeSats, feeRate, lockupSats, rest, refundHeight },
      provider: provider.url,
      payee: payee.name,
      description: invoice.description?.slice(0, 200),
      amountSats: payee.amountSats,
      providerFeeSats: lockupSats - payee.amountSats,
      lockupAddress: address,
      refundTo: rest.address,
      secondsStuck: (refundHeight - height) * SECONDS_PER_BLOCK,
      warnings: [...hurry, ...redemption.summary.warnings],
    };
    return { record, redemption, summary };
  }

  private async draft(destination: string, lockupSats: bigint, price: SwapPrice): Promise<Redemption> {
    const { vaults, feeRate, allowHighFee, range, restTo } = this.request;
    const request = {
      vaults,
      feeRate,
      allowHighFee,
      range,
      destination,
      part: { amountSats: lockupSats, restTo },
    };
    const redemption = await prepareRedemption(request, this.ports.explorer, this.task).catch(
      (error: unknown) => {
        const mostSats = hasCode(error, 'BAD_AMOUNT') && error.values['maximumSats'];
        if (typeof mostSats !== 'bigint') throw error;
        const leftSats = mostSats - providerFeeSats(price, mostSats) - 1n;
        throw problems.notEnough({ maximumSats: leftSats > 0n ? leftSats : 0n });
      },
    );
    const { amountSats } = this.payee;
    refuseCostlySwap(
      { feeSats: lockupSats - amountSats + redemption.summary.feeSats, amountSats },
      this.request,
    );
    return redemption;
  }

  private reusable(invoice: Invoice, height: number): Agreed | undefined {
    const { earlier } = this.request;
    const fits =
      earlier?.direction === 'out' &&
      earlier.facts.length === 0 &&
      earlier.network === this.network &&
      earlier.provider === this.provider.url &&
      earlier.invoice === invoice.text &&
      earlier.refundHeight - height >= LEAST_BLOCKS_TO_LOCK;
    return fits ? earlier : undefined;
  }

  private async agree(invoice: Invoice, price: SwapPrice, height: number): Promise<Agreed> {
    const { network, provider } = this;
    const { amountSats } = this.payee;
    const key = PrivateKey.generate();
    const refundPublicKey = hex.encode(key.publicKey);
    const reply = await provider.createOut({ invoice: invoice.text, refundPublicKey, pairHash: price.hash });
    const paymentHash = hex.decode(invoice.paymentHash);
    const address = checkLockup(
      { network, direction: 'out', ownKey: key.publicKey, providerKey: reply.claimPublicKey, paymentHash },
      reply,
      height,
    );
    checkPrice(price, amountSats, reply.expectedAmount - amountSats);
    if (reply.expectedAmount < amountSats && price.percentage >= 0) throw problems.underAsked();
    return {
      direction: 'out',
      id: swapIdOf(address),
      network,
      provider: provider.url,
      reference: reply.id,
      createdAt: this.ports.now(),
      createdHeight: height,
      secretKey: hex.encode(key.revealSecret()),
      providerKey: hex.encode(reply.claimPublicKey),
      paymentHash: invoice.paymentHash,
      refundHeight: reply.timeoutBlockHeight,
      address,
      lockupSats: reply.expectedAmount,
      invoice: invoice.text,
      invoiceSats: amountSats,
      invoiceExpiresAt: invoice.expiresAt * 1000,
      facts: [],
    };
  }
}

export async function prepareSwapOut(
  request: SwapOutRequest,
  ports: SwapPorts,
  task: Task = {},
): Promise<PreparedSwap> {
  return new Preparation(request, ports, task).run();
}
