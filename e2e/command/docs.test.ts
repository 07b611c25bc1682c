// Runs every `nestegg` line in the manual, on regtest, with the chain already past the dates in them.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { classicVault } from '../../src/bitcoin/vault/vault';
import { buildCommand } from '../harness/command';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';

const pages = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => {
    const blocks = readFileSync(`docs/${name}`, 'utf8').match(/```sh\n[^]*?```/g) ?? [];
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

test('every link in the manual leads to a page and a heading', () => {
  const anchorsOf = (path) =>
    (readFileSync(path, 'utf8').match(/^#+ .*/gm) ?? []).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .trim()
        .replaceAll(' ', '-'),
    );
  for (const page of ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((path) =>
    path.endsWith('.md'),
  )) {
    for (const [, file, anchor] of readFileSync(page, 'utf8').matchAll(
      /\]\((?!https?:)([^)#]*)#?([^)]*)\)/g,
    )) {
      const anchors = anchorsOf(file ? page.replace(/[^/]*$/, file) : page);
      if (anchor) expect(anchors, `${page} links to ${file}#${anchor}`).toContain(anchor);
    }
  }
});
