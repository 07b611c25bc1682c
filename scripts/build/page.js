/** The Angular page, which the desktop app, the browser app and the recovery kit all show. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.js';
import { run, toolPath } from '../lib/run.js';
import { unlessFresh } from '../lib/stamp.js';
import { mergeChunks } from './merge-chunks.js';

export const PAGE = inProject('dist/page');

const INPUTS = [
  ...['src/app', 'src/common', 'src/api/messages', 'assets'],
  ...['angular.json', 'tsconfig.json', 'tsconfig.app.json', 'package-lock.json'],
  ...['scripts/build/page.js', 'scripts/build/merge-chunks.js'],
];

async function mergePageChunks() {
  const names = readdirSync(PAGE).filter((name) => name === 'main.js' || name.startsWith('chunk-'));
  const modules = names.map((name) => ({ name, text: readFileSync(join(PAGE, name), 'utf8') }));
  const merged = await mergeChunks(modules, ['main.js'], '[name].js');
  for (const name of names) rmSync(join(PAGE, name));
  for (const { name, text } of merged) writeFileSync(join(PAGE, name), text);
}

export function buildPage() {
  return unlessFresh({ inputs: INPUTS.map((path) => inProject(path)), output: PAGE }, async () => {
    run(process.execPath, [toolPath('@angular/cli', 'ng'), 'build'], {
      // Without the second, the first screen comes in a dozen files, and each one delays the launch.
      env: { ...process.env, NG_CLI_ANALYTICS: 'false', NG_BUILD_OPTIMIZE_CHUNKS: '1' },
    });
    rmSync(join(PAGE, 'prerendered-routes.json'), { force: true });
    await mergePageChunks();
  });
}

/** Routes live in the hash. A base would send them to the folder, away from a page that has a file name. */
export function readPageHtml(folder = PAGE) {
  return readFileSync(join(folder, 'index.html'), 'utf8').replace(/<base [^>]*>/, '');
}

/** Ahead of everything that loads, but behind the charset, which must be in the first kilobyte. */
export function withHead(html, tags) {
  const charset = /<meta charset[^>]*>/i;
  if (!charset.test(html)) throw new Error('The page declares no charset.');
  return html.replace(charset, (found) => found + tags.join(''));
}

export const policyTag = (policy) => `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
