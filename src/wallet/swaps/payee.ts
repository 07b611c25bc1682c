/** From what was pasted to an invoice that is the payee's own, for the amount that was asked. */
import {
  checkOffer,
  checkUnexpired,
  readLightningDestination,
  readOfferInvoice,
  recogniseLightning,
  satsFor,
  type Invoice,
  type LightningDestination,
} from '../../bitcoin/lightning';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { resolveLightningAddress } from './lightning-address';
import { problems } from './problems';
import type { Provider } from './provider';
import type { SwapPorts } from './terms';

export interface Payee {
  readonly target: LightningDestination;
  /** For a review. */
  readonly name: string;
  readonly amountSats: bigint;
}

export function isLightningDestination(text: string): boolean {
  return recogniseLightning(text) !== undefined;
}

function amountFor(target: LightningDestination, typedSats: bigint | undefined, nowSeconds: number): bigint {
  if (target.kind === 'invoice') {
    checkUnexpired(target.invoice, nowSeconds);
    // The swap API takes its amount from the invoice alone.
    if (!target.invoice.amountMsat) throw problems.invoiceWithoutAmount();
    const invoiceSats = satsFor(target.invoice.amountMsat);
    if ((typedSats ?? invoiceSats) !== invoiceSats) throw problems.otherAmount({ invoiceSats });
    return invoiceSats;
  }
  const offeredMsat = target.kind === 'offer' ? target.offer.amountMsat : undefined;
  const amountSats = typedSats ?? target.askedSats ?? (offeredMsat && satsFor(offeredMsat));
  if (!amountSats) throw problems.needsAmount({ needs: 'amount' });
  if (target.kind === 'offer') checkOffer(target.offer, { amountMsat: amountSats * 1000n, nowSeconds });
  return amountSats;
}

function nameOf(target: LightningDestination): string {
  if (target.kind === 'address') return target.address.name;
  if (target.kind === 'invoice') return t`node ${target.invoice.payee}`;
  const { text } = target.offer;
  return t`offer ${`${text.slice(0, 24)}…${text.slice(-24)}`}`;
}

/** Asks nobody. */
export function readPayee(
  text: string,
  typedSats: bigint | undefined,
  network: NetworkId,
  now: number,
): Payee {
  const target = readLightningDestination(text, network);
  if (!target) throw problems.notLightning();
  return { target, name: nameOf(target), amountSats: amountFor(target, typedSats, now / 1000) };
}

export async function invoiceFor(
  { target, amountSats }: Payee,
  network: NetworkId,
  provider: Provider,
  { transport, now }: SwapPorts,
  task: Task,
): Promise<Invoice> {
  const amountMsat = amountSats * 1000n;
  if (target.kind === 'invoice') return target.invoice;
  if (target.kind === 'address')
    return resolveLightningAddress(
      { address: target.address, network, amountMsat, nowSeconds: now() / 1000 },
      transport,
      task,
    );
  const text = await provider.invoiceForOffer(target.offer.text, amountSats);
  return readOfferInvoice(target.offer, text, { amountMsat, nowSeconds: now() / 1000 });
}
