/** Starts paying in by Lightning. The invoice may be shown only once the record that comes of this is stored. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { parseAddress } from '../../bitcoin/addresses';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { randomBytes } from '../../bitcoin/keys/random';
import { readBolt11, type Invoice } from '../../bitcoin/lightning';
import { parseDestination } from '../../bitcoin/spend/destination';
import { dustLimitSats, feeFor } from '../../bitcoin/spend/sizes';
import { spendVsize } from '../../bitcoin/swap/spend';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { RATE_WITHOUT_ESTIMATE } from './fees';
import { keysOf, proveRecord, swapIdOf } from './keys';
import { LEAST_INVOICE_MS, MOST_BLOCKS } from './limits';
import type { SwapIn, SwapRecord } from './model';
import { problems } from './problems';
import { Provider } from './provider';
import {
  checkAmount,
  checkLockup,
  checkPrice,
  refuseCostlySwap,
  requireLightning,
  type SwapPorts,
} from './terms';

export interface SwapInRequest {
  readonly network: NetworkId;
  readonly provider: string;
  /** The address of a vault, or a ladder's funding address. */
  readonly destination: string;
  /** Of the invoice. The fees come out of it. */
  readonly amountSats: bigint;
  readonly allowHighFee?: boolean;
}

/** A provider holds the payment a little longer than its own lockup. */
const MOST_INVOICE_BLOCKS = MOST_BLOCKS + 144;

/** What the record's claim, or its refund, costs at that many sat/vB. */
export function claimFeeSats(record: SwapRecord, feeRate = RATE_WITHOUT_ESTIMATE): bigint {
  const { outputScript } = parseAddress(record.destination, record.network);
  return feeFor(spendVsize(keysOf(record).from, outputScript), feeRate);
}

function checkInvoice(text: string, request: SwapInRequest, paymentHash: string, now: number): Invoice {
  const refusal = (fault: string): Error => problems.wrongInvoice({ fault });
  const invoice = attempt(() => readBolt11(text, request.network));
  if (!invoice) throw refusal(t`It is damaged, or for another network.`);
  if (invoice.paymentHash !== paymentHash) throw refusal(t`It is not tied to this swap.`);
  if (invoice.amountMsat !== request.amountSats * 1000n) throw refusal(t`It is for another amount.`);
  if (invoice.expiresAt * 1000 < now + LEAST_INVOICE_MS) throw refusal(t`It has expired, or is about to.`);
  if (invoice.minFinalCltv > MOST_INVOICE_BLOCKS) throw refusal(t`It could hold the payment for too long.`);
  return invoice;
}

export async function startSwapIn(
  request: SwapInRequest,
  ports: SwapPorts,
  task: Task = {},
): Promise<SwapIn> {
  const { network, amountSats } = request;
  requireLightning(network);
  const destination = parseDestination(request.destination, network);
  const provider = new Provider(request.provider, ports.transport, task);
  // Without sources of our own the lockup could not be checked, so the provider is not even asked.
  const [tip, rates] = await Promise.all([ports.explorer.tip(task), ports.explorer.feeRates(task)]);
  const price = checkAmount(await provider.price('in'), amountSats);

  const [key, preimage] = [PrivateKey.generate(), randomBytes(32)];
  const paymentHash = sha256(preimage);
  const reply = await provider.createIn({
    invoiceAmount: amountSats,
    preimageHash: hex.encode(paymentHash),
    claimPublicKey: hex.encode(key.publicKey),
    pairHash: price.hash,
  });
  const address = checkLockup(
    { network, direction: 'in', ownKey: key.publicKey, providerKey: reply.refundPublicKey, paymentHash },
    { ...reply, address: reply.lockupAddress },
    tip.height,
  );
  checkPrice(price, amountSats, amountSats - reply.onchainAmount);
  const invoice = checkInvoice(reply.invoice, request, hex.encode(paymentHash), ports.now());

  const record: SwapIn = {
    direction: 'in',
    id: swapIdOf(address),
    network,
    provider: provider.url,
    reference: reply.id,
    createdAt: ports.now(),
    createdHeight: tip.height,
    secretKey: hex.encode(key.revealSecret()),
    preimage: hex.encode(preimage),
    providerKey: hex.encode(reply.refundPublicKey),
    paymentHash: invoice.paymentHash,
    refundHeight: reply.timeoutBlockHeight,
    address,
    lockupSats: reply.onchainAmount,
    invoice: invoice.text,
    invoiceSats: amountSats,
    invoiceExpiresAt: invoice.expiresAt * 1000,
    destination: destination.address,
    facts: [],
  };
  const arrivingSats = record.lockupSats - claimFeeSats(record, rates?.fast);
  if (arrivingSats < dustLimitSats(destination.outputScript)) throw problems.tooLittleLeft();
  refuseCostlySwap({ feeSats: amountSats - arrivingSats, amountSats }, request);
  proveRecord(record);
  return record;
}
