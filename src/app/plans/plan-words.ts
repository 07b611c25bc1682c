/** Each plan as it is told to people. */
import type { PlanKind } from '../../common/kinds';
import { t } from '../../common/locale';
import type { Lane } from './timeline';

interface PlanWords {
  readonly sentence: string;
  /** Its timeline until the terms are filled in. */
  readonly sketch: readonly Lane[];
  /** What is easily overlooked. */
  readonly cautions: readonly string[];
}

export const planWords = (): Readonly<Record<PlanKind, PlanWords>> => ({
  guardian: {
    sentence: t`I can spend after the date, and with my guardian at any time.`,
    sketch: [
      { label: t`Owner and Guardian together, at any time`, stage: 0 },
      { label: t`Owner, after the date`, stage: 1 },
    ],
    cautions: [
      t`The guardian can never spend alone. If the owner’s key is lost, so are the coins.`,
      t`Whoever holds both certificates can spend at once, so the lock holds only while they are apart.`,
    ],
  },
  'take-back': {
    sentence: t`They can spend after the date, and so can I after a later one, in case the gift is lost.`,
    sketch: [
      { label: t`Recipient, after the date`, stage: 1 },
      { label: t`Giver, after a later date`, stage: 2 },
    ],
    cautions: [
      t`Before the first date nobody can spend, not even both together.`,
      t`After the later date, the first to redeem gets the coins.`,
    ],
  },
  heir: {
    sentence: t`I can spend after the date, and so can my heir after a later one.`,
    sketch: [
      { label: t`Owner, after the date`, stage: 1 },
      { label: t`Heir, after a later date`, stage: 2 },
    ],
    cautions: [
      t`Before the first date nobody can spend, not even both together.`,
      t`After the later date the heir can spend even while the owner lives, so the owner should move the coins before then.`,
    ],
  },
  'dated-inheritance': {
    sentence: t`I can spend at any time, and my heir after a date. It needs no yearly renewal.`,
    sketch: [
      { label: t`Owner, at any time`, stage: 0 },
      { label: t`Heir, after the date`, stage: 1 },
    ],
    cautions: [
      t`This is no savings lock: whoever has the owner’s certificate can spend today.`,
      t`The heir must wait for the date, whatever happens to the owner. After it, they can spend even while the owner lives.`,
      t`Renewing moves the coins to a later date, and then both need new papers.`,
    ],
  },
  inheritance: {
    sentence: t`I can spend at any time, and my heir once the coins have sat unmoved for a while.`,
    sketch: [
      { label: t`Owner, at any time`, stage: 0 },
      { label: t`Heir, once a coin has sat unmoved for the waiting period`, stage: 1 },
    ],
    cautions: [
      t`This is no savings lock: whoever has the owner’s certificate can spend today.`,
      t`The owner must renew before each period ends, for a network fee. Otherwise the heir can spend too.`,
    ],
  },
  shared: {
    sentence: t`Several of us hold a key, and enough of us together can spend after the date.`,
    sketch: [{ label: t`Enough of the key holders together, after the date`, stage: 1 }],
    cautions: [
      t`Before the date nobody can spend, not even all together.`,
      t`If fewer keys are left than are needed, the coins are lost.`,
    ],
  },
});
