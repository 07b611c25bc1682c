// Follows docs/recovery.md as a stranger would: with the printed lines, the page's own program and no Nestegg.
import { crypto, script as scripts, Transaction } from 'bitcoinjs-lib';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { verify } from 'tiny-secp256k1';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { inProject } from '../../scripts/lib/paths.js';
import { buildLockScript } from '../../src/bitcoin/lock-script';
import { testKey } from '../../src/bitcoin/testing/spends';
import { assembleVault } from '../../src/bitcoin/vault';
import { renderCertificatePage } from '../../src/certificate/page';
import { startNode } from '../harness/node';
import { BchChain } from '../harness/stand-ins/bch-chain';

const guide = readFileSync(inProject('docs/recovery.md'), 'utf8');
const [program, exampleJob, preimage, exampleResult] = [...guide.matchAll(/```\w+\n(.*?)```/gs)].map(
  ([, code]) => code,
);

const runProgram = (job) =>
  execFileSync(process.execPath, ['--input-type=module', '--eval', program], {
    cwd: inProject('.'),
    input: JSON.stringify(job),
    encoding: 'utf8',
  }).trim();

function readPaper(vault) {
  const words = renderCertificatePage({ vault }, { part: 'full', paper: 'A4', timeZone: 'UTC' })
    .replace(/<head>.*<\/head>/s, '')
    .replace(/<\/?span>/g, '')
    .replace(/(\s|<[^>]*>)+/g, ' ');
  const [, key, type, script, locktime] = /Secret key (\w+) Script \((\w+)\) (\w+) .* Lock time (\d+)/.exec(
    words,
  );
  return { chain: words.includes('FORKID') ? 'BCH' : 'BTC', key, type, script, locktime: Number(locktime) };
}

let node;
beforeAll(async () => void (node = await startNode()));
afterAll(() => node?.stop());

test.each([
  ['btc-regtest', 'p2sh', 'key-hash', true],
  ['btc-regtest', 'p2sh', 'key', false],
  ['btc-regtest', 'p2wsh', 'key-hash', true],
  ['btc-regtest', 'p2wsh', 'key', true],
  ['bch-regtest', 'p2sh', 'key-hash', true],
  ['bch-regtest', 'p2sh', 'key', false],
])('the program redeems %s %s in the %s form', async (network, addressType, form, compressed) => {
  const chain = network === 'btc-regtest' ? node : new BchChain();
  const locktime = (await chain.tip()).medianTimePast + 86_400;
  const key = testKey(1, compressed);
  const vault = assembleVault({
    network,
    addressType,
    key,
    script: buildLockScript(locktime, key.publicKey, form).bytes,
  });
  const [{ outputScript }] = vault.addresses;
  const deposits = [await chain.fund(outputScript, 70_000), await chain.fund(outputScript, 30_000)];
  const coins = deposits.map(({ txid, vout, sats }) => ({ txid, vout, sats: Number(sats) }));
  const hex = runProgram({
    ...readPaper(vault),
    coins,
    toScript: `76a914${'22'.repeat(20)}88ac`,
    feeSats: 1000,
  });

  await chain.setMedianTimePast(locktime);
  expect(await chain.testAccept(hex)).toMatchObject({ allowed: false });
  await chain.setMedianTimePast(locktime + 1);
  const txid = await chain.send(hex);
  await chain.mine();
  expect(await chain.confirmations(txid)).toBe(1);
  expect(await chain.coins(outputScript)).toEqual([]);
});

test("the worked example's numbers are right", () => {
  const job = JSON.parse(exampleJob);
  const hex = exampleResult.replace(/\s/g, '');
  expect(runProgram(job)).toBe(hex);

  const digest = crypto.hash256(Buffer.from(preimage.match(/^[0-9a-f]+/gm).join(''), 'hex'));
  const [signature, publicKey] = scripts.decompile(Transaction.fromHex(hex).ins[0].script);
  expect(verify(digest, publicKey, scripts.signature.decode(signature).signature)).toBe(true);
  expect(guide).toContain(Buffer.from(digest).toString('hex'));
  const vault = assembleVault({ network: 'btc-regtest', script: Buffer.from(job.script, 'hex') });
  expect(guide).toContain(vault.addresses[0].address);
});
