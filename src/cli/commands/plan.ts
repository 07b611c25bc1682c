import { Argument, Option } from 'commander';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Paper } from '../../certificate/page/sheet';
import { PLAN_KINDS, type PlanChoice, type PlanKind } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { fileError, writeSecretFile } from '../../node/files';
import type { PartyCertificate } from '../../wallet/create/create-plan';
import { networkOption, UsageError, wholeNumber, type CommandSpec } from '../command';
import { readKeyArgument } from '../key-argument';
import { clock } from '../terminal-host';

interface Options {
  readonly network: NetworkId;
  readonly until?: string;
  readonly height?: string;
  readonly takeBackUntil?: string;
  readonly takeBackHeight?: string;
  readonly after?: string;
  readonly threshold?: number;
  readonly key?: readonly string[];
  readonly outDir: string;
  readonly paper: Paper;
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
}

const TERMS = ['until', 'height', 'takeBackUntil', 'takeBackHeight', 'after', 'threshold'] as const;

const TERMS_OF: Readonly<Record<PlanKind, { takes: readonly (typeof TERMS)[number][]; usage: string }>> = {
  guardian: { takes: ['until', 'height'], usage: '--until or --height' },
  'take-back': {
    takes: ['until', 'height', 'takeBackUntil', 'takeBackHeight'],
    usage: '--until and --take-back-until, or --height and --take-back-height',
  },
  inheritance: { takes: ['after'], usage: '--after' },
  shared: { takes: ['until', 'height', 'threshold'], usage: '--until or --height, and --threshold' },
};

/** A term that the plan would not keep is refused, so that nobody counts on it. */
function planOf(kind: PlanKind, options: Options): PlanChoice {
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
  if (kind === 'inheritance') return { kind, delay: given(options.after) };
  const lock = lockOf(options.until, options.height);
  if (kind === 'guardian') return { kind, lock };
  if (kind === 'shared') return { kind, lock, threshold: given(options.threshold) };
  return { kind, lock, takeBackLock: lockOf(options.takeBackUntil, options.takeBackHeight) };
}

async function writeCertificates(
  parties: readonly PartyCertificate[],
  { outDir, paper }: Options,
): Promise<string[]> {
  const { refuseExisting, writePage } = await import('../certificate-output');
  const pathOf = (party: string): string => join(outDir, party.toLowerCase().replace(' ', '-'));
  refuseExisting(parties.flatMap(({ party }) => [`${pathOf(party)}.json`, `${pathOf(party)}.html`]));
  await mkdir(outDir, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw fileError('write', outDir, error);
  });
  for (const { party, text, certificate } of parties) {
    await writeSecretFile(`${pathOf(party)}.json`, `${text}\n`);
    await writePage(`${pathOf(party)}.html`, certificate, paper);
  }
  return parties.map(({ party }) => `${pathOf(party)}.json`);
}

export const plan: CommandSpec<Options> = {
  name: 'plan',
  summary: 'make a vault with a second key or path, and a certificate for each party',
  examples: [
    'nestegg plan guardian --until 2031-12-31 --out-dir guardian',
    'nestegg plan take-back --until 2031-12-31 --take-back-until 2034-12-31 --out-dir gift',
    'nestegg plan inheritance --after "1 year" --key new --key HEIRS_PUBLIC_KEY --out-dir estate',
    'nestegg plan shared --until 2031-12-31 --threshold 2 --key new --key new --key new --out-dir club',
  ],
  declare(command) {
    command
      .addArgument(new Argument('<kind>', 'the plan').choices(PLAN_KINDS))
      .requiredOption('--out-dir <folder>', "where each party's certificate goes, as text and as a page")
      .option('--until <when>', 'the date, as for create')
      .option('--height <n>', 'a block height, in place of a date')
      .option('--take-back-until <when>', "take-back: the giver's later date")
      .option('--take-back-height <n>', "take-back: the giver's later height")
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
    const request = { network, allowPast, allowDistant, plan: planOf(kind as PlanKind, options) };
    const keys = await Promise.all(
      key.map(async (text) => (text === 'new' ? null : readKeyArgument(text, task))),
    );
    const { createPlan } = await import('../../wallet/create/create-plan');
    const { vault, parties, warnings } = await createPlan({ ...request, keys }, clock);
    const files = await writeCertificates(parties, options);

    const { describeVault } = await import('../certificate-output');
    const { json, lines } = describeVault(vault);
    const written = parties.map(({ party, certificate }, index) => ({
      party,
      file: files[index],
      hasKey: Boolean(certificate.vault.key) || certificate.vault.otherKeys.length > 0,
    }));
    return {
      json: { ...json, parties: written },
      lines: [
        ...written.map(({ party, file, hasKey }) => `${party}: ${file}${hasKey ? '' : ' (without a key)'}`),
        'Hand each party their own certificate, and delete your copies of the others, before you send any coins.',
        '',
        ...lines,
      ],
      warnings,
    };
  },
};
