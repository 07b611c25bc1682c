/** The bearer token, in a file that only its owner can read. */
import { hex } from '@scure/base';
import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { randomBytes } from '../bitcoin/keys/random';
import { decodeText } from '../certificate/read/decode';
import { NesteggError } from '../common/errors';
import { fileError, writeSecretFile } from '../node/files';

const MAX_FILE_BYTES = 1024;

/** Writes a new one if the file is missing. */
export async function tokenIn(path: string): Promise<string> {
  if (!existsSync(path)) await writeSecretFile(path, `${hex.encode(randomBytes(32))}\n`);
  const unreadable = (error: unknown): never => {
    throw fileError('read', path, error);
  };
  const { mode, size } = await stat(path).catch(unreadable);
  // Windows has no modes, and there a file is as private as its folder.
  if (process.platform !== 'win32' && (mode & 0o077) !== 0)
    throw new NesteggError(
      'FILE_ERROR',
      `Other users can reach ${path}. Give it mode 600, or delete it for a new token.`,
    );
  const token = size > MAX_FILE_BYTES ? '' : decodeText(await readFile(path).catch(unreadable)).trim();
  if (/^[!-~]{16,}$/.test(token)) return token;
  throw new NesteggError(
    'FILE_ERROR',
    `${path} must hold one token of 16 characters or more, with no space. Delete it for a new one.`,
  );
}
