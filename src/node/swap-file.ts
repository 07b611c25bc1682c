/** A swap on the disk: its file, which is written once, and beside it a log of what has happened since. */
import { open, readFile } from 'node:fs/promises';
import { toErrorInfo, warning, type Warning } from '../common/errors';
import { t } from '../common/locale';
import { newFacts, withFacts } from '../wallet/swaps/model';
import type { SwapStore } from '../wallet/swaps/store';
import { withLog, writeLog, writeSwapFile } from '../wallet/swaps/swap-file';
import { fileError, writeSecretFile } from './files';

const OWNER_ONLY = 0o600;

const notLogged = warning(
  'SWAP_NOT_LOGGED',
  (v: { reason: string }) =>
    t`${v.reason} The swap goes on without its log, so keep Nestegg running until it has ended.`,
);

async function append(path: string, text: string): Promise<void> {
  const file = await open(path, 'a', OWNER_ONLY);
  try {
    await file.write(text);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A log that cannot be written is only a warning: a full or read-only disk must not hold up a claim or a refund. */
export function swapFileStore(path: string, warn: (warnings: readonly Warning[]) => void): SwapStore {
  const logPath = `${path}.log`;
  return {
    add: (record) => writeSecretFile(path, writeSwapFile(record)),
    async note(record, facts) {
      const newest = withLog(record, await readFile(logPath, 'utf8').catch(() => ''));
      const added = newFacts(newest, facts);
      if (added.length > 0) {
        await append(logPath, writeLog(record, added)).catch((error: unknown) =>
          warn([notLogged({ reason: toErrorInfo(fileError('write', logPath, error)).message })]),
        );
      }
      return withFacts(newest, added);
    },
  };
}
