import { encodeCashAddress } from '@bitauth/libauth';
import { address as addresses, crypto } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { p2shAddress } from '../../bitcoin/addresses';
import { protectKey } from '../../bitcoin/keys/bip38';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { buildLockScript } from '../../bitcoin/locks/lock-script';
import { signTransaction } from '../../bitcoin/spend/sign';
import {
  BCH_DESTINATION,
  BTC_DESTINATION,
  judgeOnBch,
  madeUpCoins,
  draftSweep,
  testKey,
} from '../../bitcoin/testing/spends';
import { assembleVault } from '../../bitcoin/vault/vault';
import { PROTECTED_KEY } from '../../certificate/page/testing/samples';
import { readCertificate } from '../../certificate/read';
import { inThreadWorkers } from '../testing/in-thread-workers';
import { rescue } from './rescue';

const at = (text) => Date.parse(text) / 1000;
const DAY = at('2031-03-01');
const WIF = testKey().revealWif('btc');
const now = () => Date.parse('2026-12-01');

function lost(
  locktime,
  { network = 'btc', form = 'key-hash', addressType = 'p2sh', owner = testKey() } = {},
) {
  const script = buildLockScript(locktime, owner.publicKey, form).bytes;
  return assembleVault({ network, script, addressType }).addresses[0].address;
}

const kindOf = (kind, locktime, network = 'btc') =>
  simpleVault(kind, network, locktime, testKey()).addresses[0].address;

const run = (request, task, workers = inThreadWorkers()) =>
  rescue({ key: WIF, ...request }, { workers, now }, task);
const refusal = (request) => run(request).catch((error) => error);

test.each([
  ['a day', DAY, {}],
  ['a day after 2038', at('2105-12-31'), { form: 'key' }],
  [
    'an hour, under the other compression',
    at('2016-06-05T17:00Z'),
    { form: 'key', owner: testKey(1, false) },
  ],
  ['a day behind P2WSH', DAY, { addressType: 'p2wsh' }],
  ['a height that is an opcode', 16, { addressType: 'p2wsh', form: 'key' }],
  ['a quarter hour', at('2031-03-01T05:45Z'), { addressType: 'p2wsh' }],
])('finds %s', async (_, locktime, options) => {
  const address = lost(locktime, options);
  const { text, warnings } = await run({ address, fromYear: '2031', toYear: '2031' });
  const { vault } = readCertificate(text);
  expect([vault.network, vault.addresses[0].address, vault.script.locktime]).toEqual([
    'btc',
    address,
    locktime,
  ]);
  expect(vault.key.revealSecret()).toEqual(testKey().revealSecret());
  expect(warnings).toEqual([]);
});

test.each([
  ['segwit', DAY, 'btc'],
  ['segwit', at('2038-01-19T03:00Z'), 'btc'],
  ['segwit', 128, 'btc'],
  ['bip46', at('2099-12-01'), 'btc'],
  ['taproot', at('2027-02-03'), 'btc'],
])('finds a %s vault locked until %i, even from an uncompressed WIF', async (kind, locktime, network) => {
  const address = kindOf(kind, locktime, network);
  const { vault } = readCertificate((await run({ address, key: testKey(1, false).revealWif(network) })).text);
  expect([vault.kind, vault.addresses[0].address, vault.script.locktime]).toEqual([kind, address, locktime]);
  expect(vault.key.publicKey).toEqual(testKey().publicKey);
});

test('a fruitless Taproot search says that it is slow, and what it left out', async () => {
  const steps = new Set();
  const task = { onProgress: ({ step }) => steps.add(step) };
  const error = await run({ address: kindOf('taproot', DAY) }, task, scriptedWorkers()).catch(
    (error) => error,
  );
  expect(error.code).toBe('NOT_FOUND');
  expect(error.message).toContain('block heights 450,001 to 2,250,000');
  expect(error.message).toContain(
    'every minute of 2021 to 2038. Seconds are tried only in years that you name',
  );
  expect(steps).toContain('Taproot is slow to search. Trying every day of 2010 to 2038');
});

test('a Bitcoin Cash vault is found by any spelling of its address, and libauth accepts its spend', async () => {
  const cashAddr = lost(DAY, { network: 'bch' });
  for (const request of [
    { address: cashAddr },
    { address: ` ${cashAddr.split(':')[1].toUpperCase()}\n` },
    { address: lost(DAY), network: 'bch' },
  ]) {
    const { vault } = readCertificate((await run(request)).text);
    expect(vault.addresses[0].address).toBe(cashAddr);
    const [plan] = draftSweep(vault, madeUpCoins(vault, [50_000]), BCH_DESTINATION).transactions;
    expect(judgeOnBch((await signTransaction(plan)).hex, plan.inputs)).toBe(true);
  }
});

test('says so when it has to guess a test network', async () => {
  const address = lost(DAY, { network: 'btc-signet' });
  expect((await run({ address })).warnings).toMatchObject([{ code: 'NETWORK_GUESSED' }]);
  expect(await run({ address, network: 'btc-signet' })).toMatchObject({
    certificate: { vault: { network: 'btc-signet' } },
    warnings: [],
  });
});

test('a protected key needs its passphrase, and stays protected', async () => {
  const request = { address: lost(DAY), key: await protectKey(testKey(), 'plum tree') };
  expect(await refusal(request)).toMatchObject({ code: 'WRONG_PASSWORD' });
  const { text } = await run({ ...request, passphrase: async () => 'plum tree' });
  expect(text).toContain(request.key);
  expect(text).not.toContain(WIF);
});

test('a protected key in the other form is protected again, so that its certificate opens', async () => {
  const key = await protectKey(testKey(1, false), 'nestegg');
  const { text } = await run({ address: lost(DAY), key, passphrase: async () => 'nestegg' });
  expect(text).toContain(PROTECTED_KEY);
});

test('a script without its sign byte is named as unspendable', async () => {
  const script = Buffer.concat([
    Buffer.from('04807eaa83', 'hex'),
    buildLockScript(0, testKey().publicKey).bytes.slice(1),
  ]);
  const address = addresses.toBase58Check(crypto.hash160(script), 5);
  expect(await refusal({ address, fromYear: '2040', toYear: '2040' })).toMatchObject({
    code: 'UNSPENDABLE_SCRIPT',
    message: expect.stringContaining('1 January 2040'),
  });
});

/** Workers that find what they are told to, without hashing. */
function scriptedWorkers(output, posted = []) {
  const post = (onMessage) => (message) => {
    posted.push(message);
    setImmediate(() => onMessage({ output }));
  };
  return { cores: 2, spawn: ({ onMessage }) => ({ post: post(onMessage), terminate() {} }) };
}

test("a worker's match is not believed until it hashes to the address", async () => {
  const wrong = { locktime: DAY + 1, script: buildLockScript(DAY + 1, testKey().publicKey).bytes };
  await expect(run({ address: lost(DAY) }, {}, scriptedWorkers(wrong))).rejects.toThrow('another address');
  for (const kind of ['segwit', 'taproot']) {
    const workers = scriptedWorkers({ ...wrong, kind });
    await expect(run({ address: kindOf(kind, DAY) }, {}, workers)).rejects.toThrow('another address');
  }
});

test('a fruitless search names its passes and years, and sends no secret to a worker', async () => {
  const [posted, progress] = [[], []];
  const task = { onProgress: (step) => progress.push(step) };
  await expect(
    run({ address: lost(DAY), fromYear: '2030', toYear: '2031' }, task, scriptedWorkers(undefined, posted)),
  ).rejects.toMatchObject({
    code: 'NOT_FOUND',
    message: expect.stringContaining('every second of 2030 to 2031'),
  });

  expect(progress[0].step).toBe('Trying every day');
  expect(progress.at(-1).step).toContain('Trying every second of 2030 to 2031');
  expect(progress.at(-1).done / progress.at(-1).total).toBeCloseTo(1, 1);
  const sent = JSON.stringify(posted, (_, value) =>
    value instanceof Uint8Array ? Buffer.from(value).toString('hex') : value,
  );
  expect(sent).toContain(Buffer.from(testKey().publicKey).toString('hex'));
  expect(sent).not.toContain(Buffer.from(testKey().revealSecret()).toString('hex'));
  expect(sent).not.toContain(WIF);
});

test('cancelling ends the search and its workers', async () => {
  const workers = inThreadWorkers();
  const controller = new AbortController();
  const task = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(run({ address: lost(DAY + 1) }, task, workers)).rejects.toMatchObject({ code: 'CANCELLED' });
  expect(workers.running).toBe(0);
});

test.each([
  [{ address: BTC_DESTINATION }, 'BAD_ADDRESS', 'ordinary address'],
  [{ address: BCH_DESTINATION }, 'BAD_ADDRESS', 'ordinary address'],
  [{ address: kindOf('taproot', DAY), fromYear: '2039' }, 'BAD_DATE', '2038'],
  [
    { address: encodeCashAddress({ type: 'p2sh', payload: new Uint8Array(32) }).address },
    'UNSUPPORTED',
    'type of address',
  ],
  [{ address: lost(DAY).slice(0, -1) }, 'BAD_ADDRESS', 'not a valid address'],
  [{ address: WIF }, 'BAD_ADDRESS', 'secret key'],
  [
    { address: p2shAddress(Uint8Array.of(1), 'bch').address, network: 'btc' },
    'WRONG_NETWORK',
    'Bitcoin Cash',
  ],
  [{ address: lost(DAY, { addressType: 'p2wsh' }), network: 'bch' }, 'WRONG_NETWORK', 'Bitcoin'],
  [{ fromYear: '31' }, 'BAD_DATE', 'four digits'],
  [{ toYear: '2107' }, 'BAD_DATE', '2106'],
  [{ fromYear: '2032', toYear: '2031' }, 'BAD_DATE', 'after the last'],
])('refuses %j', async (request, code, words) => {
  expect(await refusal({ address: lost(DAY), ...request })).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});
