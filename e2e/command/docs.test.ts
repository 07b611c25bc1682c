// Holds the manual to the product. Its `nestegg` lines run on regtest, with the chain already past their dates.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { classicVault } from '../../src/bitcoin/vault/vault';
import { buildCommand } from '../harness/command';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';

const read = (path) => readFileSync(path, 'utf8');
const filesUnder = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => pattern.test(path));
const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

const manual = ['README.md', ...filesUnder('docs', /\.md$/)];

const pages = manual
  .map((name) => {
    const blocks = read(name).match(/```sh\n[^]*?```/g) ?? [];
    return { name, lines: blocks.flatMap((block) => block.match(/^nestegg .*/gm) ?? []) };
  })
  .filter(({ lines }) => lines.length > 0);

let node, server;
beforeAll(async () => {
  node = await startNode({ medianTimePast: Date.UTC(2037, 0) / 1000 });
  server = await startElectrum(node);
});
afterAll(async () => {
  await server?.stop();
  await node?.stop();
});

const lost = classicVault('btc-regtest', Date.UTC(2031, 5) / 1000, testKey());
const env = { DESTINATION: REGTEST_DESTINATION, ADDRESS: lost.addresses[0].address };

/** Splits a line as the reader's shell would. */
const wordsOf = (line) =>
  execFileSync('sh', ['-c', `printf '%s\\0' ${line}`], { env, encoding: 'utf8' })
    .split('\0')
    .slice(1, -1);

unless(windowsLacks('sh'), test).each(pages)('the examples in $name work', async ({ lines }) => {
  const nestegg = await buildCommand();
  nestegg.file('password.txt', 'a long enough password\n');
  nestegg.file('key.txt', lost.key.revealWif('btc-regtest'));
  try {
    for (const line of lines) {
      const makesVault = /^nestegg (create|plan) /.test(line);
      const isOnline =
        /^nestegg (balance|receipt|redeem|speed-up|renew|psbt (create|send)|wallet (sync|restore)) /.test(
          line,
        );
      const extra = [
        ...(makesVault || line.includes(' rescue ') ? ['--network', 'btc-regtest'] : []),
        ...(makesVault ? ['--allow-past'] : []),
        ...(isOnline ? ['--source', server.source] : []),
      ];
      const result = await nestegg.json([...wordsOf(line), ...extra]);
      expect({ line, status: result.status, error: result.error }).toEqual({ line, status: 0 });
      if (!makesVault) continue;
      await node.fund(parseAddress(result.address, 'btc-regtest').outputScript, 1_000_000);
      await node.mine();
    }
  } finally {
    nestegg.remove();
  }
});

const links = manual.flatMap((page) =>
  captures(read(page), /(?:\]\(|<img src=")(?!https?:)([^)"]+)/g).map((link) => {
    const [file, anchor] = link.split('#');
    return { page, path: file ? join(dirname(page), file) : page, anchor };
  }),
);

test('every link in the manual leads to a file and a heading', () => {
  const anchorsOf = (path) =>
    captures(read(path), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const leadsThere = ({ path, anchor }) => existsSync(path) && (!anchor || anchorsOf(path).includes(anchor));
  expect(links.filter((link) => !leadsThere(link))).toEqual([]);
});

test('the README lists every page', () => {
  const listed = links.filter(({ page }) => page === 'README.md').map(({ path }) => path);
  expect(manual.filter((page) => !listed.includes(page))).toEqual(['README.md']);
});

test('every picture is shown, and is small', () => {
  const isShown = (picture) => links.some(({ path }) => path === picture);
  const pictures = filesUnder('docs/images', /./);
  expect(pictures.filter((picture) => !isShown(picture) || statSync(picture).size > 150_000)).toEqual([]);
});

// The guides keep bold type for this purpose.
test('whatever a guide puts in bold is a whole text of the app', () => {
  const oneLine = (text) => text.replace(/\s+/g, ' ').trim();
  const sources = [...filesUnder('src/app', /(?<!\.test)\.(html|ts)$/), 'src/common/kinds.ts'];
  const marked = [/>([^<>]+)(?=<)/g, /\bt`([^`]+)`/g, /\b(?:action|heading|label)="([^"]+)"/g];
  const texts = new Set(
    sources
      .map(read)
      .flatMap((source) => marked.flatMap((pattern) => captures(source, pattern).map(oneLine))),
  );
  const names = filesUnder('docs/guides', /\.md$/).flatMap((page) =>
    captures(read(page), /\*\*([^*]+)\*\*/g).map((name) => ({ page, name: oneLine(name) })),
  );
  expect(names).not.toEqual([]);
  expect(names.filter(({ name }) => !texts.has(name))).toEqual([]);
});
