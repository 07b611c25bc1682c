/** What only the wallet can know about a payment that is up for review. */
import { outpointKey } from '../../bitcoin/outpoint';
import type { Warning } from '../../common/errors';
import { DAY } from '../../common/locks';
import type { Redemption } from '../redeem/redemption';
import type { RedemptionRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { warnings } from './problems';
import { hasLaterPayment, isOpen, mayHaveBeenPaid } from './redemption-steps';

const RECENT_MS = DAY * 1000;

export function cautionsFor(wallet: Wallet, { drafts, summary }: Redemption): Warning[] {
  const { network, destination, rest } = summary;
  const inputs = drafts.flatMap((draft) => draft.inputs);
  const coins = new Set(inputs.map(outpointKey));

  const records = wallet.content.redemptions.filter((record) => record.network === network);
  const isReplaced = (record: RedemptionRecord): boolean =>
    record.inputs.some((input) => coins.has(outpointKey(input)));
  const isRecent = ({ state, steps }: RedemptionRecord): boolean =>
    state === 'confirmed' && wallet.now() - (steps.at(-1)?.at ?? 0) < RECENT_MS;

  // A payment that seemed to fail may have gone out. One from other coins then adds to it, and does not replace it.
  const earlier = records.filter((record) => record.destination === destination && !isReplaced(record));
  const paid = earlier.findLast((record) => isOpen(record) || isRecent(record));
  const doubtful = earlier.findLast(
    (record) => !record.settled && (record.state === 'stopped' || mayHaveBeenPaid(record)),
  );
  const undoesPayment = records.some(
    (record) => isReplaced(record) && hasLaterPayment(wallet.content, record),
  );

  const sources = new Set(inputs.map(({ from }) => from.address));
  const uncovered = wallet.content.vaults
    .filter((record) => record.network === network && record.path === undefined)
    .map(({ addresses }) => addresses[0].address)
    .filter((address) => (address === destination || address === rest?.address) && !sources.has(address));

  return [
    ...(paid ? [warnings.paidBefore({ amountSats: paid.amountSats, network })] : []),
    ...(doubtful && !paid ? [warnings.perhapsPaidBefore({ amountSats: doubtful.amountSats, network })] : []),
    ...(undoesPayment ? [warnings.undoesPayment()] : []),
    ...uncovered.map((address) => warnings.paysUncovered({ address })),
  ];
}
