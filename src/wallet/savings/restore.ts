/** Finds a wallet's vaults again from its words, by asking about the address of every date that they may have. */
import { distinctWarnings, hasCode, type Warning } from '../../common/errors';
import { NETWORKS } from '../../common/networks';
import type { Explorer } from '../../explorer/explorer';
import type { Member } from '../../explorer/pool/member';
import type { Wallet } from './file/wallet';
import { problems as walletProblems } from './problems';
import { countOfAddresses, deriveAddresses } from './restore-addresses';
import { Finds } from './restore-finds';
import { scopeOf, storeUnfinished, type RestoreScope, type RestoreRequest } from './restore-scope';
import { problems, warnings } from './restore-problems';
import { finishedInWords, progressOf, type RestoreProgress } from './restore-progress';
import { runRounds } from './restore-rounds';
import type { VaultCard } from './views';

export type { RestoreRequest };

export interface RestoreTask {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: RestoreProgress) => void;
  /** Each vault that the wallet did not have, once it is stored. */
  readonly onFound?: (card: VaultCard) => void;
  /** With a sentence that says which. */
  readonly onRoundFinished?: (news: string) => void;
}

export interface RestoreResult {
  readonly found: readonly VaultCard[];
  readonly warnings: readonly Warning[];
}

const SAVE_PROGRESS_EVERY_MS = 10_000;

/** Drops the record of an unfinished restore, so that the next one starts from the beginning. */
export async function forgetRestore(wallet: Wallet, request: RestoreRequest): Promise<void> {
  await wallet.update((content) => storeUnfinished(content, request));
}

/**
 * Stores each find at once. When it is cancelled, or the sources fail before every address has had an answer, it
 * throws, and the same request later goes on with the addresses that are left.
 */
export async function restoreVaults(
  wallet: Wallet,
  request: RestoreRequest,
  explorer: Explorer,
  task: RestoreTask = {},
): Promise<RestoreResult> {
  if (request.network === 'practice') throw walletProblems.practice();
  await wallet.checkWritable();
  const scope = scopeOf(wallet, request);
  const { coverage, record } = scope;
  const { total } = coverage;
  const finds = new Finds(wallet, request.network, explorer, task.onFound);

  let savedAt = -Infinity;
  async function saveProgress(): Promise<void> {
    savedAt = performance.now();
    if (!record) return;
    await wallet.update((content) =>
      storeUnfinished(content, request, { ...record, ...coverage.toStored() }),
    );
  }

  const askAll = (members: readonly Member[], signal: AbortSignal): ReturnType<typeof runRounds> =>
    runRounds(
      members,
      {
        coverage,
        addressesAt: deriveAddresses(wallet, scope, signal),
        vaultCount: countOfAddresses(scope.branches),
        onUsed: (leads, operator, own) => finds.follow(leads, operator, own),
        async onAnswered() {
          if (performance.now() - savedAt >= SAVE_PROGRESS_EVERY_MS) await saveProgress();
        },
        onRoundProgress: (progress) => task.onProgress?.(progressOf(progress)),
        async onRoundFinished(progress) {
          await saveProgress();
          task.onRoundFinished?.(finishedInWords(progress));
        },
      },
      signal,
    );

  // Whatever stops the restore from here on, the wallet knows that it is unfinished.
  await saveProgress();
  const { wasCutShort } = await explorer
    .tip({ signal: task.signal })
    .then(() => explorer.withSources(askAll, { signal: task.signal }))
    .catch(async (error: unknown) => {
      // What stopped the restore matters more than a failure to note where.
      await saveProgress().catch(() => undefined);
      if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
      const done = total - coverage.countLacking(1);
      throw problems.stopped({ reason: error.message, done, total, found: finds.found.length });
    });
  if (record) await (wasCutShort ? saveProgress() : forgetRestore(wallet, request));

  const count = coverage.countLacking(2);
  const unchecked = wasCutShort ? warnings.secondRoundUnfinished : warnings.noSecondOpinion;
  return {
    found: finds.found,
    warnings: distinctWarnings([
      // One warning about single sources is enough.
      ...finds.warnings.filter(({ code }) => count === 0 || code !== 'SINGLE_SOURCE'),
      ...(count > 0 ? [unchecked({ count, total })] : []),
      ...whereElseToLook(wallet, request, scope),
    ]),
  };
}

function whereElseToLook(
  wallet: Wallet,
  { network, otherChain }: RestoreRequest,
  scope: RestoreScope,
): Warning[] {
  const { chain, isTest } = NETWORKS[network];
  const isEmpty = !wallet.content.vaults.some((record) => record.network === network && record.path);
  return [
    ...(isEmpty && !otherChain ? [warnings.nothingFound()] : []),
    ...scope.warnings,
    ...(isTest || otherChain ? [] : [warnings.oneChain({ other: chain === 'BTC' ? 'bch' : 'btc' })]),
  ];
}
