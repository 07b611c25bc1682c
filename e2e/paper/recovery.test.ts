// Follows docs/recovery.md as a stranger would: with the printed lines, the page's own program and no Nestegg.
import { crypto, opcodes, script as scripts, Transaction } from 'bitcoinjs-lib';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { signSchnorr, verify } from 'tiny-secp256k1';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { inProject } from '../../scripts/lib/paths.js';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { testPlan } from '../../src/bitcoin/testing/vaults';
import { buildLockScript } from '../../src/bitcoin/locks/lock-script';
import { testKey } from '../../src/bitcoin/testing/spends';
import { assembleVault } from '../../src/bitcoin/vault/vault';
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

const witnessRows = [
  ...guide.matchAll(/^\| `([\w-]+)` +\| ([\w ]+?) +\| `([\w ]+)` +\| `(n\w+) (\w)` +\|$/gm),
].map((row) => row.slice(1));

test('the guide has a row for every way of every kind', () => expect(witnessRows).toHaveLength(13));

test.each(witnessRows)('the tables spend a %s vault as: %s', async (kind, _, witness, field, value) => {
  const isTaproot = kind === 'taproot';
  const numbers = { 0: 0, 2: 2, 3: 3, N: kind === 'inheritance' ? 2 : 1000, M: 1001 };
  const keys = { A: testKey(1), B: testKey(2), C: testKey(3) };
  const terms = {
    kind,
    locktime: numbers.N,
    takeBackLocktime: numbers.M,
    heirLocktime: kind === 'heir' ? numbers.M : numbers.N,
    threshold: 2,
    delay: { unit: 'blocks', value: numbers.N },
  };
  const vault = ['segwit', 'taproot'].includes(kind)
    ? simpleVault(kind, 'btc-regtest', numbers.N, keys.A)
    : testPlan(terms, { parties: kind === 'shared' ? 3 : 2 });
  const [{ outputScript }] = vault.addresses;

  const publicKey = (name) => keys[name].publicKey.slice(isTaproot ? 1 : 0);
  const [, words] = new RegExp(`^\\| \`${kind}\` +\\| \`(.*?)\``, 'm').exec(guide);
  const script = scripts.compile(
    words.split(' ').map((word) => {
      if (word in keys) return publicKey(word);
      if (word in numbers) return scripts.number.encode(numbers[word]);
      return word === 'hashB' ? crypto.hash160(publicKey('B')) : opcodes[`OP_${word}`];
    }),
  );

  const { txid, vout, sats } = await node.fund(outputScript, 50_000);
  await node.mine(2);
  const tx = new Transaction();
  tx.version = 2;
  tx.locktime = field === 'nLockTime' ? numbers[value] : 0;
  tx.addInput(Buffer.from(txid, 'hex').reverse(), vout, field === 'nSequence' ? numbers[value] : 0xfffffffd);
  tx.addOutput(outputScript, sats - 1000n);

  const sign = (key) => {
    if (!isTaproot) return scripts.signature.encode(key.sign(tx.hashForWitnessV0(0, script, sats, 1)), 1);
    const leaf = crypto.taggedHash('TapLeaf', Uint8Array.of(0xc0, script.length, ...script));
    return signSchnorr(tx.hashForWitnessV1(0, [outputScript], [sats], 0, leaf), key.revealSecret());
  };
  const items = witness.split(' ').map((item) => {
    if (item === 'empty') return new Uint8Array();
    if (item === '01') return Uint8Array.of(1);
    return item in keys ? publicKey(item) : sign(keys[item.at(-1)]);
  });
  const firstKey = vault.recipe.descriptor.slice(3, 67);
  const endings = isTaproot ? ['c0', 'c1'].map((first) => [Buffer.from(first + firstKey, 'hex')]) : [[]];
  const verdicts = [];
  for (const ending of endings) {
    tx.setWitness(0, [...items, script, ...ending]);
    verdicts.push(await node.testAccept(tx.toHex()));
  }
  expect(verdicts).toContainEqual({ allowed: true });
});
