/** Writing files so that a crash or a full disk loses nothing, with errors that name the cause. */
import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { problem, type NesteggError } from '../common/errors';
import { t } from '../common/locale';

type Data = Uint8Array | string;

const OWNER_ONLY = 0o600;
const AS_UMASK_ALLOWS = 0o666;

const CAUSES: Readonly<Record<string, () => string>> = {
  EACCES: () => t`you do not have permission`,
  EPERM: () => t`you do not have permission`,
  EBUSY: () => t`another program is using it`,
  EDQUOT: () => t`your share of the disk is full`,
  EEXIST: () => t`it already exists, and Nestegg never writes a secret over another file. Choose a new name`,
  EFBIG: () => t`it is larger than this system allows`,
  EIO: () => t`the disk reported a fault`,
  EISDIR: () => t`it is a folder`,
  ENAMETOOLONG: () => t`the name is too long`,
  ENOSPC: () => t`the disk is full`,
  ENOTDIR: () => t`part of that path is not a folder`,
  EROFS: () => t`the disk is read-only`,
};

const cannot = problem('FILE_ERROR', (v: { action: string; path: string; cause: string }) =>
  v.action === 'read' ? t`Cannot read ${v.path}: ${v.cause}.` : t`Cannot write ${v.path}: ${v.cause}.`,
);

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Turns what `node:fs` threw into a `FILE_ERROR`. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): NesteggError {
  const code = systemCode(error) ?? t`no reason given`;
  const missing = action === 'read' ? t`there is no such file` : t`its folder does not exist`;
  const cause = code === 'ENOENT' ? missing : (CAUSES[code]?.() ?? t`the system refused (${code})`);
  return cannot({ action, path, cause });
}

/** Fails if the file exists, and leaves nothing behind when it fails. */
export async function createSynced(path: string, data: Data, mode: number): Promise<void> {
  const file = await open(path, 'wx', mode);
  try {
    await file.writeFile(data);
    await file.sync();
  } catch (error) {
    await file.close();
    await rm(path, { force: true });
    throw error;
  }
  await file.close();
}

/** Makes the file's name survive a power cut too. */
export async function syncFolderOf(path: string): Promise<void> {
  try {
    const folder = await open(dirname(path), 'r');
    await folder.sync().finally(() => folder.close());
  } catch {
    // Windows and some file systems cannot sync a folder. The data itself is on the disk.
  }
}

/** Readable by its owner alone. It never replaces a file, and no temporary copy is made. */
export async function writeSecretFile(path: string, data: Data): Promise<void> {
  try {
    await createSynced(path, data, OWNER_ONLY);
  } catch (error) {
    throw fileError('write', path, error);
  }
  await syncFolderOf(path);
}

/** Creates or replaces a file. Whatever happens, it holds either all of the old data or all of the new. */
export async function writeFileAtomically(
  path: string,
  data: Data,
  { ownerOnly = false }: { readonly ownerOnly?: boolean } = {},
): Promise<void> {
  // Renaming onto a symbolic link would replace the link, and leave the real file stale.
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.nestegg-${randomUUID()}.tmp`);
  try {
    await createSynced(draft, data, ownerOnly ? OWNER_ONLY : AS_UMASK_ALLOWS);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
  await syncFolderOf(target);
}
