import { readFile, stat } from 'node:fs/promises';
import { SourceError } from '../../explorer/source';
import { errorCode } from './failures';

const MAX_COOKIE_BYTES = 1024;

/** Its text is sent to a server, so a file chosen by mistake, such as a certificate, must not pass. */
export async function readCookieFile(path: string): Promise<string> {
  let cookie = '';
  try {
    const file = await stat(path);
    if (file.isFile() && file.size <= MAX_COOKIE_BYTES) cookie = (await readFile(path, 'utf8')).trim();
  } catch (error) {
    const why =
      errorCode(error) === 'ENOENT'
        ? 'does not exist. Is the node running?'
        : `cannot be read (${errorCode(error)}).`;
    throw new SourceError('unauthorised', `The cookie file ${path} ${why}`);
  }
  if (/^[\w.@-]+:\S+$/.test(cookie)) return cookie;
  throw new SourceError(
    'unauthorised',
    `${path} is not a node’s cookie file, which holds one line: user:password.`,
  );
}
