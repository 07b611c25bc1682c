/** The fee of a replacement. A miner takes a transaction only with its unconfirmed ancestors, so it pays for them too. */
import { totalSats, type Draft } from '../../bitcoin/spend/drafts';
import { shareEvenly } from '../../bitcoin/spend/shares';
import { dustLimitSats, feeFor } from '../../bitcoin/spend/sizes';
import { sumSats } from '../../common/amounts';
import type { Ancestor } from './ancestors';
import { problems } from './problems';
import type { Waiting } from './waiting-spend';

export interface Bump extends Waiting {
  readonly ancestors: readonly Ancestor[];
}

/** In sat/vB. Every version of Bitcoin Core takes a replacement that adds this much. */
const INCREMENTAL_FEE_RATE = 1;

export const rateOf = ({ draft, vsize }: Waiting): number => Number(draft.feeSats) / vsize;

/** What the ancestors lack at that rate. One that pays more is mined without the others, so it makes up for none. */
export function shortfallOf({ ancestors }: Bump, feeRate: number): bigint {
  return sumSats(
    ancestors.map(({ vsize, feeSats }) => {
      const dueSats = feeFor(vsize, feeRate);
      return feeSats !== undefined && feeSats < dueSats ? dueSats - feeSats : 0n;
    }),
  );
}

const feeAt = (bump: Bump, feeRate: number): bigint =>
  feeFor(bump.draft.maxVsize, feeRate) + shortfallOf(bump, feeRate);

/** To a tenth: the least at which it pays the old fee and the relay of its own bytes, at a higher rate than the old one. */
export function leastFeeRate(bump: Bump): number {
  const { feeSats, maxVsize } = bump.draft;
  let enough = Math.ceil(10 * (Math.max(rateOf(bump), Number(feeSats) / maxVsize) + INCREMENTAL_FEE_RATE));
  const neededSats = feeFor(maxVsize, enough / 10);
  for (let tooLow = 0; enough - tooLow > 1;) {
    const middle = Math.floor((tooLow + enough) / 2);
    if (feeAt(bump, middle / 10) < neededSats) tooLow = middle;
    else enough = middle;
  }
  return enough / 10;
}

/** The last output bears the fee: that is the rest, where there is one. Even shares stay even. */
export function withFeeRate(bump: Bump, feeRate: number): Draft {
  const { draft } = bump;
  const feeSats = feeAt(bump, feeRate);
  const outputs = draft.isShared
    ? shareEvenly(totalSats(draft.inputs) - feeSats, draft.outputs)
    : draft.outputs.map((output, index) =>
        index < draft.outputs.length - 1
          ? output
          : { ...output, valueSats: output.valueSats + draft.feeSats - feeSats },
      );
  if (outputs.some(({ valueSats, outputScript }) => valueSats < dustLimitSats(outputScript)))
    throw problems.bumpTooLarge({ feeSats });
  return { ...draft, outputs, feeSats };
}
