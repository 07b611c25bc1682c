/** A wallet on disk: FILE, and the generation before it in FILE.previous. */
import { randomBytes } from 'node:crypto';
import { mkdir, readFile, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { NesteggError } from '../common/errors';
import { t } from '../common/locale';
import { fileProblems } from '../wallet/savings/file/problems';
import {
  MAX_WALLET_BYTES,
  WRITER_PATIENCE_MS,
  type Slot,
  type StorageWriter,
  type WalletStorage,
} from '../wallet/savings/file/storage';
import { createSynced, fileError, syncFolderOf, systemCode } from './files';
import { lockWallet, type Lock } from './wallet-file-lock';

/** The spare copy comes first: whatever the newest generation shows is then in both. */
const WRITE_ORDER = ['previous', 'current'] as const;

const codeOf = (error: unknown): string => systemCode(error) ?? '';
const slotPath = (file: string, slot: Slot): string => (slot === 'current' ? file : `${file}.previous`);

async function writeDraft(path: string, bytes: Uint8Array): Promise<void> {
  // A killed writer may have left one.
  await rm(path, { force: true });
  await createSynced(path, bytes, 0o600);
}

/** Windows refuses while a reader or a virus scanner has the file open. */
async function renamePatiently(from: string, to: string, triesLeft = 20): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    const isHeldOpen = process.platform === 'win32' && ['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error));
    if (!isHeldOpen || triesLeft === 0) throw error;
    await sleep(100);
    await renamePatiently(from, to, triesLeft - 1);
  }
}

function writerOf(file: string, lock: Lock): StorageWriter {
  const draftPath = (slot: Slot): string => `${slotPath(file, slot)}.writing`;
  return {
    async write(generations) {
      try {
        // Both are on the disk before either is moved into place, so a full disk changes nothing.
        for (const slot of WRITE_ORDER) await writeDraft(draftPath(slot), generations[slot]);
      } catch (error) {
        await Promise.allSettled(WRITE_ORDER.map((slot) => rm(draftPath(slot), { force: true })));
        throw error;
      }
      await lock.confirm();
      for (const slot of WRITE_ORDER) await renamePatiently(draftPath(slot), slotPath(file, slot));
      await syncFolderOf(file);
    },

    async setAside(slot) {
      const path = slotPath(file, slot);
      const mark = `${new Date().toISOString().slice(0, 10)}-${randomBytes(4).toString('hex')}`;
      await renamePatiently(path, `${path}.set-aside-${mark}`).catch((error: unknown) => {
        if (codeOf(error) !== 'ENOENT') throw error;
      });
    },
  };
}

export function walletFile(path: string, patienceMs = WRITER_PATIENCE_MS): WalletStorage {
  // A link is followed: a rename would replace the link, and leave the real file behind.
  const locate = (): Promise<string> => realpath(path).catch(() => resolve(path));
  return {
    async read(slot) {
      try {
        const file = slotPath(await locate(), slot);
        const status = await stat(file);
        if (!status.isFile()) throw fileProblems.unreadable({ cause: t`it is not a file` });
        if (status.size > MAX_WALLET_BYTES) throw fileProblems.tooLarge();
        return await readFile(file);
      } catch (error) {
        if (codeOf(error) === 'ENOENT') return undefined;
        throw error instanceof NesteggError ? error : fileError('read', path, error);
      }
    },

    async exclusively(work) {
      let lock: Lock | undefined;
      try {
        const file = await locate();
        await mkdir(dirname(file), { recursive: true, mode: 0o700 });
        lock = await lockWallet(file, patienceMs);
        return await work(writerOf(file, lock));
      } catch (error) {
        const isFromDisk = error instanceof Error && 'syscall' in error;
        throw isFromDisk ? fileError('write', path, error) : error;
      } finally {
        // A claim that stays behind dies with this process.
        await lock?.release().catch(() => undefined);
      }
    },
  };
}
