import { readFile, stat } from 'node:fs/promises';
import { t } from '../../common/locale';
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
    const code = String(errorCode(error));
    throw new SourceError(
      'unauthorised',
      code === 'ENOENT'
        ? t`The cookie file ${path} does not exist. Is the node running?`
        : t`The cookie file ${path} cannot be read (${code}).`,
    );
  }
  if (/^[\w.@-]+:\S+$/.test(cookie)) return cookie;
  throw new SourceError(
    'unauthorised',
    t`${path} is not a node’s cookie file, which holds one line: user:password.`,
  );
}
