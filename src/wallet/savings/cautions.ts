/** What only the wallet can know about a payment that is up for review. */
import type { Warning } from '../../common/errors';
import { DAY } from '../../common/locks';
import { outpointKey } from '../../explorer/history/transactions';
import type { Redemption } from '../redemption';
import type { Wallet } from './file/wallet';
import { warnings } from './problems';
import { isOpen } from './redemption-steps';

const RECENT_MS = DAY * 1000;

export function cautionsFor(wallet: Wallet, { plans, summary }: Redemption): Warning[] {
  const { network, destination, rest } = summary;
  const inputs = plans.flatMap((plan) => plan.inputs);
  const coins = new Set(inputs.map(outpointKey));

  // A payment that seemed to fail may have gone out. One from other coins then adds to it, and does not replace it.
  const earlier = wallet.content.redemptions.findLast(
    (record) =>
      record.network === network &&
      record.destination === destination &&
      (isOpen(record) ||
        (record.state === 'confirmed' && wallet.now() - (record.steps.at(-1)?.at ?? 0) < RECENT_MS)) &&
      !record.inputs.some((input) => coins.has(outpointKey(input))),
  );

  const sources = new Set(inputs.map(({ from }) => from.address));
  const uncovered = wallet.content.vaults
    .filter((record) => record.network === network && record.path === undefined)
    .map(({ addresses }) => addresses[0].address)
    .filter((address) => (address === destination || address === rest?.address) && !sources.has(address));

  return [
    ...(earlier ? [warnings.paidBefore({ amountSats: earlier.amountSats, network })] : []),
    ...uncovered.map((address) => warnings.paysUncovered({ address })),
  ];
}
