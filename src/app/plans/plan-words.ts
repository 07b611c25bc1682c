/** Each plan as it is told to people. */
import type { PlanKind } from '../../common/kinds';
import type { Lane } from './timeline';

interface PlanWords {
  readonly sentence: string;
  /** Its timeline until the terms are filled in. */
  readonly sketch: readonly Lane[];
  /** What is easily overlooked. */
  readonly cautions: readonly string[];
}

export const PLAN_WORDS: Readonly<Record<PlanKind, PlanWords>> = {
  guardian: {
    sentence: 'I can spend after the date, and with my guardian at any time.',
    sketch: [
      { label: 'Owner and Guardian together, at any time', stage: 0 },
      { label: 'Owner, after the date', stage: 1 },
    ],
    cautions: [
      'The guardian can never spend alone. If the owner’s key is lost, so are the coins.',
      'Whoever holds both certificates can spend at once, so the lock holds only while they are apart.',
    ],
  },
  'take-back': {
    sentence: 'They can spend after the date, and so can I after a later one, in case the gift is lost.',
    sketch: [
      { label: 'Recipient, after the date', stage: 1 },
      { label: 'Giver, after a later date', stage: 2 },
    ],
    cautions: [
      'Before the first date nobody can spend, not even both together.',
      'After the later date, the first to redeem gets the coins.',
    ],
  },
  inheritance: {
    sentence: 'I can spend at any time, and my heir once the coins have sat unmoved for a while.',
    sketch: [
      { label: 'Owner, at any time', stage: 0 },
      { label: 'Heir, once a coin has sat unmoved for the waiting period', stage: 1 },
    ],
    cautions: [
      'This is no savings lock: whoever has the owner’s certificate can spend today.',
      'The owner must renew before each period ends, for a network fee. Otherwise the heir can spend too.',
    ],
  },
  shared: {
    sentence: 'Several of us hold a key, and enough of us together can spend after the date.',
    sketch: [{ label: 'Enough of the key holders together, after the date', stage: 1 }],
    cautions: [
      'Before the date nobody can spend, not even all together.',
      'If fewer keys are left than are needed, the coins are lost.',
    ],
  },
};
