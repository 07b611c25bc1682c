import { Argument, Option } from 'commander';
import type { Paper } from '../../certificate/page/sheet';
import type { PlanChoice, PlanKind } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { networkOption, UsageError, wholeNumber, type CommandSpec } from '../command';
import { readKeyArgument } from '../key-argument';
import { clock } from '../terminal-host';

interface Options {
  readonly network: NetworkId;
  readonly until?: string;
  readonly height?: string;
  readonly takeBackUntil?: string;
  readonly takeBackHeight?: string;
  readonly heirUntil?: string;
  readonly heirHeight?: string;
  readonly after?: string;
  readonly threshold?: number;
  readonly key?: readonly string[];
  readonly outDir: string;
  readonly paper: Paper;
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
}

const TERMS = [
  'until',
  'height',
  'takeBackUntil',
  'takeBackHeight',
  'heirUntil',
  'heirHeight',
  'after',
  'threshold',
] as const;

/** `inheritance` goes by a period or by a date, as its terms say. */
type Plan = Exclude<PlanKind, 'dated-inheritance'>;

const TERMS_OF: Readonly<Record<Plan, { takes: readonly (typeof TERMS)[number][]; usage: string }>> = {
  guardian: { takes: ['until', 'height'], usage: '--until or --height' },
  'take-back': {
    takes: ['until', 'height', 'takeBackUntil', 'takeBackHeight'],
    usage: '--until and --take-back-until, or --height and --take-back-height',
  },
  heir: {
    takes: ['until', 'height', 'heirUntil', 'heirHeight'],
    usage: '--until and --heir-until, or --height and --heir-height',
  },
  inheritance: {
    takes: ['after', 'heirUntil', 'heirHeight'],
    usage: 'one of --after, --heir-until and --heir-height',
  },
  shared: { takes: ['until', 'height', 'threshold'], usage: '--until or --height, and --threshold' },
};

/** A term that the plan would not keep is refused, so that nobody counts on it. */
function planOf(kind: Plan, options: Options): PlanChoice {
  const { takes, usage } = TERMS_OF[kind];
  const misused = new UsageError(`The ${kind} plan takes ${usage}, and no other terms.`);
  if (TERMS.some((term) => options[term] !== undefined && !takes.includes(term))) throw misused;
  const given = <T>(value: T | undefined): T => {
    if (value === undefined) throw misused;
    return value;
  };
  const lockOf = (until?: string, height?: string): LockChoice => {
    if (until !== undefined && height !== undefined) throw misused;
    return until === undefined ? { height: given(height) } : { until };
  };
  const { after, heirUntil, heirHeight } = options;
  if (kind === 'inheritance') {
    if (after === undefined) return { kind: 'dated-inheritance', heirLock: lockOf(heirUntil, heirHeight) };
    if ((heirUntil ?? heirHeight) !== undefined) throw misused;
    return { kind, delay: after };
  }
  const lock = lockOf(options.until, options.height);
  if (kind === 'guardian') return { kind, lock };
  if (kind === 'heir') return { kind, lock, heirLock: lockOf(heirUntil, heirHeight) };
  if (kind === 'shared') return { kind, lock, threshold: given(options.threshold) };
  return { kind, lock, takeBackLock: lockOf(options.takeBackUntil, options.takeBackHeight) };
}

export const plan: CommandSpec<Options> = {
  name: 'plan',
  summary: 'make a vault with a second key or path, and a certificate for each party',
  examples: [
    'nestegg plan guardian --until 2031-12-31 --out-dir guardian',
    'nestegg plan take-back --until 2031-12-31 --take-back-until 2034-12-31 --out-dir gift',
    'nestegg plan heir --until 2031-12-31 --heir-until 2036-12-31 --out-dir savings',
    'nestegg plan inheritance --heir-until 2033-12-31 --out-dir bequest',
    'nestegg plan inheritance --after "1 year" --key new --key HEIRS_PUBLIC_KEY --out-dir estate',
    'nestegg plan shared --until 2031-12-31 --threshold 2 --key new --key new --key new --out-dir club',
  ],
  declare(command) {
    command
      .addArgument(new Argument('<kind>', 'the plan').choices(Object.keys(TERMS_OF)))
      .requiredOption('--out-dir <folder>', "where each party's certificate goes, as text and as a page")
      .option('--until <when>', 'the date, as for create')
      .option('--height <n>', 'a block height, in place of a date')
      .option('--take-back-until <when>', "take-back: the giver's later date")
      .option('--take-back-height <n>', "take-back: the giver's later height")
      .option('--heir-until <when>', "heir, inheritance: the heir's date")
      .option('--heir-height <n>', "heir, inheritance: the heir's height")
      .option(
        '--after <period>',
        'inheritance: how long a coin must sit unmoved, like "180 days" or "26000 blocks"',
      )
      .option('--threshold <m>', 'shared: how many of the keys must sign', wholeNumber('--threshold', 1, 9))
      .option(
        '--key <key>',
        'once per party, the owner or recipient first: "new", a public key, an xpub with its origin, or a hardware wallet\'s export file (default: two new keys)',
        (key: string, earlier: string[] = []) => [...earlier, key],
      )
      .addOption(networkOption('the network').default('btc'))
      .addOption(new Option('--paper <size>', 'for the pages').choices(['A4', 'Letter']).default('A4'))
      .option('--allow-past', 'accept a lock that has already passed')
      .option('--allow-distant', 'accept a lock over 25 years away');
  },
  async run({ args: [kind], options, task }) {
    const { network, allowPast, allowDistant, key = ['new', 'new'] } = options;
    const request = { network, allowPast, allowDistant, plan: planOf(kind as Plan, options) };
    const keys = await Promise.all(
      key.map(async (text) => (text === 'new' ? null : readKeyArgument(text, task))),
    );
    const { createPlan } = await import('../../wallet/create/create-plan');
    const issued = await createPlan({ ...request, keys }, clock);
    const { describeParty, writeCertificates } = await import('../plan-output');
    const written = await writeCertificates(issued, options);

    const { describeVault } = await import('../certificate-output');
    const { json, lines } = describeVault(issued.vault);
    return {
      json: { ...json, parties: written },
      lines: [
        ...written.map(describeParty),
        'Hand each party their own certificate, and delete your copies of the others, before you send any coins.',
        '',
        ...lines,
      ],
      warnings: issued.warnings,
    };
  },
};
