// Spends every way of every descriptor kind with bitcoin-cli alone: by docs/recovery.md, and by the printed page.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { inProject } from '../../scripts/lib/paths.js';
import { lackOfBitcoind } from '../../scripts/lib/peers.js';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import { publicHex, testPlan } from '../../src/bitcoin/testing/vaults';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { renderCertificatePage } from '../../src/certificate/page';
import { linesOf } from '../../src/certificate/page/testing/reading';
import { startNode } from '../harness/node';

const guide = readFileSync(inProject('docs/recovery.md'), 'utf8');
const section = guide.slice(guide.indexOf('## With Bitcoin Core alone'));
const [importing, sending, inheriting, scanning, withoutWallet] = [
  ...section.matchAll(/```sh\n(.*?)```/gs),
].map(([, code]) => code);

/** Kind, who, their keys' numbers, and what must be set: all from the guide's own table of witnesses. */
const ways = [...guide.matchAll(/^\| `([\w-]+)` +\| ([\w ]+?) +\| `([\w ]+)` +\| `(n\w+ \w)` +\|$/gm)].map(
  ([, kind, who, witness, setting]) => ({
    kind,
    who,
    signers: witness.match(/(?<=sig)\w/g).map((name) => ' ABC'.indexOf(name)),
    setting,
  }),
);

const DATE = Date.UTC(2022, 0) / 1000;
const DELAY = 2;

unless(lackOfBitcoind() ?? windowsLacks('sh'), describe)('with Bitcoin Core alone', () => {
  let node, env;
  beforeAll(async () => {
    node = await startNode({ wallet: true });
    env = node.shellEnv();
  });
  afterAll(() => node?.stop());

  const shell = (script, values = {}) =>
    execFileSync('sh', ['-ec', script], { env: { ...env, ...values }, encoding: 'utf8', stdio: 'pipe' });

  async function forgetWallet() {
    await node.rpc('unloadwallet', 'r');
    rmSync(join(dirname(node.cookieFile), 'wallets', 'r'), { recursive: true });
  }

  async function funded({ kind, signers, setting }, locktime) {
    const terms = {
      kind,
      locktime,
      takeBackLocktime: locktime + 1,
      heirLocktime: kind === 'heir' ? locktime + 1 : locktime,
      threshold: 2,
      delay: { unit: 'blocks', value: DELAY },
    };
    const vault = ['segwit', 'taproot'].includes(kind)
      ? simpleVault(kind, 'btc-regtest', locktime, testKey(1))
      : testPlan(terms, { parties: kind === 'shared' ? 3 : 2, held: signers.slice(0, 1) });
    const [{ address, outputScript }] = vault.addresses;
    const { txid, vout } = await node.fund(outputScript, 100_000);
    await node.mine(DELAY);
    const withKeyIn = (text, n) =>
      text.replace(publicHex(n).slice(kind === 'taproot' ? 2 : 0), testKey(n).revealWif('btc-regtest'));
    const isHeir = setting.startsWith('nSequence');
    const N = isHeir ? DELAY : { 0: 0, N: locktime, M: locktime + 1 }[setting.at(-1)];
    const D = signers.reduce(withKeyIn, vault.recipe.descriptor.split('#')[0]);
    const values = { D, N, TO: REGTEST_DESTINATION, RATE: 2, ADDRESS: address, TXID: txid, VOUT: vout };
    return { vault, isHeir, values };
  }

  async function expectEmptied({ addresses: [{ outputScript }] }) {
    await node.mine();
    expect(await node.coins(outputScript)).toEqual([]);
  }

  test('the guide names every way', () => expect(ways).toHaveLength(13));

  test.each(ways)('the guide spends a $kind vault as: $who', async (way) => {
    const { vault, isHeir, values } = await funded(way, DATE);
    const replies = shell(`${importing}${isHeir ? inheriting : sending}`, values);
    await forgetWallet();
    expect(replies).toContain('"complete": true');
    await expectEmptied(vault);
  });

  test.each(ways)('the guide spends a $kind vault with no wallet as: $who', async (way) => {
    const { vault, isHeir, values } = await funded(way, DATE);
    expect(JSON.parse(shell(scanning, values)).unspents).toMatchObject([
      { txid: values.TXID, vout: values.VOUT },
    ]);
    const [LOCKTIME, SEQUENCE] = isHeir ? [0, values.N] : [values.N, 4_294_967_293];
    const mistyped = { ...values, LOCKTIME, SEQUENCE, AMOUNT: '0.0000996' };
    expect(() => shell(withoutWallet, mistyped)).toThrow('Fee exceeds maximum');
    shell(withoutWallet, { ...values, LOCKTIME, SEQUENCE, AMOUNT: '0.000996' });
    await expectEmptied(vault);
  });

  test.each(ways)('the certificate spends a $kind vault, locked to a height, as: $who', async (way) => {
    const { vault, isHeir, values } = await funded(way, (await node.tip()).height);
    const page = renderCertificatePage({ vault }, { part: 'full', paper: 'A4', timeZone: 'UTC' });
    const [legend, first, ...others] = linesOf(page.replaceAll('<code>', '\0'))
      .find((line) => line.startsWith('Bitcoin Core '))
      .split('\0');
    const known = { ...values, ...(isHeir && { N: 0, n: DELAY }) };
    const run = (line) => shell(`bitcoin-cli ${line.replace(/\b([A-Z]+|n)\b/g, (name) => known[name])}`);

    const { checksum, descriptor } = JSON.parse(run(first));
    expect(descriptor).toBe(vault.recipe.descriptor);
    known.C = checksum;
    if (isHeir) others.push(`${others.pop()} ${/inputs='.*?'/.exec(legend)[0]}`);
    const replies = others.map(run);
    await forgetWallet();
    expect(JSON.parse(replies.at(-1))).toMatchObject({ complete: true });
    await expectEmptied(vault);
  });
});
