/** The built page's files, for the desktop's `app://` scheme and for the loopback server. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.ico': 'image/x-icon',
  '.js': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.webmanifest': 'application/manifest+json',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

/** Built files have plain names. Nothing is decoded, so no spelling of `..` or `\` can lead out of the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

export interface StaticFile {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly mediaType: string;
}

export async function readStaticFile(folder: string, urlPath: string): Promise<StaticFile | undefined> {
  const path = urlPath.endsWith('/') ? `${urlPath}index.html` : urlPath;
  const mediaType = MEDIA_TYPES[extname(path)];
  if (!mediaType || !PLAIN_PATH.test(path)) return undefined;
  return readFile(join(folder, path)).then(
    (body) => ({ body, mediaType }),
    () => undefined,
  );
}
