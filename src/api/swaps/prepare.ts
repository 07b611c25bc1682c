/** From a request to a review. The provider is asked here, but nothing is signed and no invoice is given out. */
import {
  checkUnexpired,
  readLightningDestination,
  satsFor,
  type LightningDestination,
} from '../../bitcoin/lightning';
import { parseDestination } from '../../bitcoin/spend/destination';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { cautionsFor, vaultsOf } from '../../wallet/savings';
import {
  claimFeeSats,
  fetchPrices,
  prepareSwapOut,
  repeatWarnings,
  startSwapIn,
  viewOf,
} from '../../wallet/swaps';
import { problems as swapProblems } from '../../wallet/swaps/problems';
import type { ParamsOf, ResultOf } from '../messages';
import type { PayeeView, PayInReview, PayOutRequest, PayOutReview } from '../messages/swaps';
import type { SwapDesk } from './desk';
import type { SwapSession } from './parts';
import { problems } from './problems';
import { describeProvider, reachProvider } from './provider';

export function askPrices(
  session: SwapSession,
  network: NetworkId,
  task: Task,
): Promise<ResultOf<'swap.prices'>> {
  const { provider, ports } = reachProvider(session, network);
  return fetchPrices(provider, ports.transport, task);
}

export function readPayee(text: string, network: NetworkId, now: number): PayeeView | null {
  const payee = readLightningDestination(text, network);
  if (!payee) return null;
  if (payee.kind === 'invoice') {
    checkUnexpired(payee.invoice, now / 1000);
    if (!payee.invoice.amountMsat) throw swapProblems.invoiceWithoutAmount();
  }
  const msat =
    payee.kind === 'invoice'
      ? payee.invoice.amountMsat
      : payee.kind === 'offer'
        ? payee.offer.amountMsat
        : undefined;
  return { kind: payee.kind, amountSats: msat === undefined ? payee.askedSats : satsFor(msat) };
}

export async function prepareIn(
  desk: SwapDesk,
  { network, address, ...amount }: ParamsOf<'swap.prepareIn'>,
  task: Task,
): Promise<PayInReview> {
  const { provider, ports } = reachProvider(desk.session, network);
  const destination = parseDestination(address, network).address;
  const feeRate = (await ports.explorer.feeRates(task))?.fast;
  const record = await startSwapIn({ network, provider, destination, ...amount }, ports, task);
  const { invoiceSats, providerFeeSats, lockupSats } = viewOf(record, ports.now());
  const claimFee = claimFeeSats(record, feeRate);
  desk.add({ record, isStarted: false, isInWallet: false, file: 'none' });
  return {
    swapId: record.id,
    network,
    provider,
    destination,
    invoiceSats,
    providerFeeSats,
    claimFeeSats: claimFee,
    arrivingSats: lockupSats - claimFee,
  };
}

export async function prepareOut(desk: SwapDesk, request: PayOutRequest, task: Task): Promise<PayOutReview> {
  const { session } = desk;
  const { savings } = session;
  const { from, destination, ...terms } = request;
  const findVaults = (): ReturnType<typeof vaultsOf> =>
    'vaultId' in from
      ? [session.vaults.get(from.vaultId).vault]
      : vaultsOf(savings.opened.wallet, from.savedIds);
  const [{ network }] = findVaults();
  const payee = readLightningDestination(destination, network);
  if (!payee) throw problems.notLightning();
  const { provider } = reachProvider(session, network);
  if (payee.kind === 'invoice') refuseTwin(desk, payee.invoice.paymentHash);
  await confirmAsking(session, payee, provider);

  const range = 'vaultId' in from ? session.ranges.get(from.vaultId) : undefined;
  // Only one that was prepared here: a file's key is known to whoever wrote the file.
  const earlier = desk.all.find(({ isStarted, lockup }) => !isStarted && lockup)?.record;
  const { ports } = reachProvider(session, network);
  const prepared = await prepareSwapOut(
    { vaults: findVaults(), provider, to: destination, ...terms, range, earlier },
    ports,
    task,
  );
  const { record, redemption, summary } = prepared;
  refuseTwin(desk, record.paymentHash);
  // The review warns of what other windows and commands have paid too.
  await savings.wallet?.refresh();
  // The wallet may have locked meanwhile, and then none of its keys may stay.
  findVaults();
  const redemptionId = 'vaultId' in from ? session.redemptions.add(redemption) : savings.hold(redemption);
  const cautions = savings.wallet ? cautionsFor(savings.wallet, redemption) : [];
  const started = desk.all.flatMap((each) => (each.isStarted ? viewOf(each.record, ports.now()) : []));
  const reviewed = {
    ...summary,
    warnings: [...repeatWarnings(started, summary.payee), ...cautions, ...summary.warnings],
  };
  desk.add({
    record,
    isStarted: false,
    isInWallet: false,
    file: 'none',
    lockup: { redemptionId, record, summary: reviewed, cautions },
  });
  return { swapId: record.id, ...reviewed };
}

/** The page has no network, and must not get one by naming a server or a node of its own as the payee. */
async function confirmAsking(
  session: SwapSession,
  payee: LightningDestination,
  provider: string,
): Promise<void> {
  if (payee.kind === 'invoice') return;
  const who =
    payee.kind === 'address'
      ? t`Nestegg will contact ${new URL(payee.address.url).host}, the server of that Lightning address. It learns the amount, and your IP address unless you use a proxy.`
      : t`The swap provider, ${describeProvider(provider)}, will ask the receiver of that Lightning offer.`;
  await session.confirm({
    title: t`Ask the receiver for an invoice?`,
    detail: `${who}\n\n${t`No coins move yet.`}`,
    confirmLabel: t`Ask`,
  });
}

/** A provider that has paid an invoice could take a second lockup for it. This also covers swaps with no wallet. */
export function refuseTwin(desk: SwapDesk, paymentHash: string): void {
  const hasTwin = desk.all.some(
    ({ record, isStarted }) =>
      isStarted &&
      record.direction === 'out' &&
      record.paymentHash === paymentHash &&
      ['waiting', 'paid'].includes(viewOf(record, desk.session.host.now()).state),
  );
  if (hasTwin) throw swapProblems.alreadySwapping();
}
