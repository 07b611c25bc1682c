/**
 * The browser app as files for any static server, at any path. Whatever is under `static/` has its content's hash in
 * its path, so a page can only ever load the files of its own build.
 */
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { inProject } from '../lib/paths.js';
import { bundleForBrowser, importSource, splitForBrowser } from './bundle.js';
import { HOME_SCREEN_TAGS, homeScreenFiles } from './home-screen.js';
import { PAGE, policyTag, readPageHtml, withHead } from './page.js';

const ICON = 'icon.svg';
const NOT_PAGE_PARTS = ['index.html', ICON, '3rdpartylicenses.txt'];

const sha256 = (content, encoding) => createHash('sha256').update(content).digest(encoding);
const hashOf = (content) => sha256(content, 'hex').slice(0, 16);

/** The page's files name each other in circles, so they share one hash, as their folder's name. */
function pageFiles(page) {
  const parts = readdirSync(page, { recursive: true })
    .filter((path) => !NOT_PAGE_PARTS.includes(path) && statSync(join(page, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))
    .sort()
    .map((path) => [path, readFileSync(join(page, path))]);
  const folder = `static/page-${hashOf(parts.map(([path, content]) => `${path} ${hashOf(content)}`).join())}`;
  return {
    html: readPageHtml(page).replace(/ (src|href)="([^"]+)"/g, (attribute, name, path) =>
      path === ICON ? attribute : ` ${name}="${folder}/${path}"`,
    ),
    files: Object.fromEntries(parts.map(([path, content]) => [`${folder}/${path}`, content])),
  };
}

/**
 * A browser asks for a module's imports in their order, a few at a time, and only once it has the whole module. This
 * small one asks for the same files at once, with the curve's megabyte first, so that the line is never idle.
 */
function starterOf(worker, parts) {
  const imported = parts.filter(({ name }) => new RegExp(`(from|import)\\s*'\\./${name}'`).test(worker.text));
  const [largest, ...others] = imported.sort((a, b) => b.text.length - a.text.length);
  const text = [largest, worker, ...others].map(({ name }) => `import"./${name}";`).join('');
  return { name: `start-wallet-${hashOf(text)}.js`, text };
}

/** The two workers, which share their parts, and the script that starts them. */
async function walletFiles(inputs) {
  const parts = await splitForBrowser(['src/web/wallet-worker.ts', 'src/web/job-worker.ts'], { inputs });
  const worker = (kind) => parts.find(({ name }) => name.startsWith(`${kind}-worker-`));
  const starter = starterOf(worker('wallet'), parts);
  const files = Object.fromEntries([...parts, starter].map(({ name, text }) => [`static/${name}`, text]));
  const paths = { wallet: `static/${starter.name}`, job: `static/${worker('job').name}` };
  const define = { WORKER_PATHS: JSON.stringify(paths) };
  const code = await bundleForBrowser('src/web/site.ts', { inputs, define });
  const bridge = `static/bridge-${hashOf(code)}.js`;
  return { bridge, files: { ...files, [bridge]: code } };
}

/** It lists every file with its digest, so any change to the build changes it too, and browsers fetch the update. */
function serviceWorker(files, inputs) {
  const entries = Object.entries(files).map(([url, content]) => ({
    url,
    revision: url.startsWith('static/') ? null : hashOf(content),
    integrity: `sha256-${sha256(content, 'base64')}`,
  }));
  const define = { BUILD_FILES: JSON.stringify(entries), 'process.env.NODE_ENV': '"production"' };
  return bundleForBrowser('src/web/service-worker.ts', { inputs, define });
}

/** Contents by path. Adds every file that it bundled to the set `inputs`. */
export async function siteFiles({ inputs, pageFolder = PAGE }) {
  const [{ SITE_POLICY }, wallet] = await Promise.all([
    importSource('src/api/content-policy.ts'),
    walletFiles(inputs),
  ]);
  const page = pageFiles(pageFolder);
  const head = [
    policyTag(SITE_POLICY),
    ...HOME_SCREEN_TAGS,
    `<script defer src="${wallet.bridge}"></script>`,
  ];
  const files = {
    ...wallet.files,
    ...page.files,
    ...homeScreenFiles(),
    [ICON]: readFileSync(inProject('assets', ICON)),
    'index.html': withHead(page.html, head),
  };
  return { ...files, 'service-worker.js': await serviceWorker(files, inputs) };
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}
