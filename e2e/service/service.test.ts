/** `nestegg serve` on the real node. The tests share one wallet, and run in order. */
import { execFile } from 'node:child_process';
import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import openapiTS, { astToString } from 'openapi-typescript';
import { afterAll, expect, test } from 'vitest';
import { bundleForNode } from '../../scripts/build/bundle.js';
import { unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { inProject } from '../../scripts/lib/paths.js';
import { lackOfJudge, pythonPathOf } from '../../scripts/lib/python-judges.js';
import { toolPath } from '../../scripts/lib/run.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION as payee } from '../../src/bitcoin/testing/spends';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';
import { freshAddress } from '../sources/testing/support';
import { startService } from './support';

const network = 'btc-regtest';
const year = new Date().getUTCFullYear();
const scriptOf = (address) => parseAddress(address, network).outputScript;

const [nestegg, node] = await Promise.all([buildCommand(), startNode()]);
const esplora = await startEsplora(node);
const wallet = [
  '--wallet',
  'savings',
  '--password-file',
  nestegg.file('password', 'maple orbit velvet drum'),
];
const options = [...wallet, '--network', network, '--source', esplora.source, '--allow-to', payee];
const { words } = await nestegg.json(['wallet', 'init', ...wallet]);
let service = await startService(nestegg, options);
afterAll(async () => {
  await Promise.all([service.kill(), esplora.stop()]);
  await node.stop();
  nestegg.remove();
});

const run = (program, args, env = {}) =>
  promisify(execFile)(program, args, { cwd: nestegg.folder, env: { ...process.env, ...env } }).catch(
    ({ stdout, stderr }) => Promise.reject(new Error(stdout + stderr)),
  );
const answered = (status, code) => ({ status, error: { code } });
const create = async (until) =>
  (await service.ask('POST /v1/vaults', { body: { until, label: '<Roof>' } })).address;
const pay = (key, body) => service.ask('POST /v1/payments', { body, headers: { 'idempotency-key': key } });
const received = async () => (await node.coins(scriptOf(payee))).map(({ sats }) => Number(sats));
let vault, later;

test.each([
  [{ authorization: '' }, 401],
  [{ authorization: 'Bearer wrong' }, 401],
  [{ host: 'savings.example' }, 403],
  [{ host: '127.0.0.1.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ origin: 'http://127.0.0.1' }, 403],
])('%j is refused on every route', async (headers, status) => {
  for (const route of [
    'GET /openapi.json',
    'GET /v1/vaults',
    'GET /v1/events',
    'POST /v1/sync',
    'GET /nothing',
  ])
    expect(await service.ask(route, { headers })).toMatchObject({ status });
});

unless(windowsLacks('modes'), test)('the token is private, and one that is not stops the start', async () => {
  const path = join(nestegg.folder, 'token');
  expect(statSync(path).mode & 0o777).toBe(0o600);
  chmodSync(path, 0o644);
  expect(await nestegg.json(['serve', '--token-file', 'token', ...options])).toMatchObject(
    refused('FILE_ERROR'),
  );
  chmodSync(path, 0o600);
});

test('bad and large bodies are refused by their cause', async () => {
  const post = (body, headers?) => service.ask('POST /v1/vaults', { body, headers });
  expect(await post('{')).toMatchObject(answered(400, 'BAD_INPUT'));
  expect((await post({ until: '2040-01-01', lable: 'x' })).error.message).toContain('"lable"');
  expect(await post({ until: '03/04/2040' })).toMatchObject(answered(400, 'BAD_DATE'));
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }])
    expect(await post(' '.repeat(70_000), headers)).toMatchObject(answered(413, 'TOO_LARGE'));
});

test('it makes vaults beside the command, and tells of deposits and unlocks', async () => {
  vault = await create(`${year + 1}-06-01`);
  later = (await nestegg.json(['create', '--until', `${year + 9}-01-01`, '--network', network, ...wallet]))
    .address;
  expect((await service.ask('GET /v1/vaults')).vaults).toHaveLength(2);
  await service.ask('POST /v1/sync');
  const listed = await nestegg.json(['wallet', 'list', ...wallet]);
  expect(listed.vaults.map(({ address }) => address)).toEqual([vault, later]);
  expect(await service.ask('GET /v1/vaults')).toMatchObject({ vaults: listed.vaults, totals: listed.totals });

  let events = '';
  (await service.open('GET /v1/events')).on('data', (text) => (events += text)).on('error', () => undefined);
  const { txid } = await node.fund(scriptOf(vault), 1_000_000);
  await node.mine();
  expect((await service.ask('POST /v1/sync')).vaults[0]).toMatchObject({
    confirmedSats: 1_000_000,
    label: '<Roof>',
  });
  expect(await pay('early', { vaults: [vault], to: payee })).toMatchObject(answered(409, 'STILL_LOCKED'));
  await node.setMedianTimePast(Date.UTC(year + 2, 0) / 1000);
  await service.ask('POST /v1/sync');
  await expect
    .poll(() => events)
    .toMatch(new RegExp(`event: deposit\ndata: .*${txid}.*${vault}[^]*event: unlocked\n`));
  expect((await service.ask(`GET /v1/vaults/${vault}/history`)).history).toMatchObject([
    { txid, changeSats: 1_000_000 },
  ]);
});

test('it pays no stranger, not even with the rest or through a watched vault', async () => {
  const stranger = freshAddress(node).address;
  const publicKey = '0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
  const watched = await nestegg.json([
    'create',
    '--until',
    `${year + 5}-01-01`,
    '--pubkey',
    publicKey,
    '--network',
    network,
    ...wallet,
  ]);
  for (const terms of [
    { to: stranger },
    { to: watched.address },
    { to: payee, part: { amountSats: 1000, restTo: stranger } },
  ])
    expect(await pay('strange', { vaults: [vault], ...terms })).toMatchObject(
      answered(403, 'PAYEE_NOT_ALLOWED'),
    );
  expect(await service.ask('POST /v1/payments', { body: { vaults: [vault], to: payee } })).toMatchObject({
    status: 400,
  });
});

const partOf = (amountSats) => ({
  vaults: [vault],
  to: payee,
  feeRate: 2,
  part: { amountSats, restTo: vault },
});

test('a repeated key pays once: at the same time, after a restart, and from a second service', async () => {
  const second = await startService(nestegg, options);
  const atOnce = await Promise.all([
    pay('rent', partOf(10_000)),
    pay('rent', partOf(10_000)),
    second.ask('POST /v1/payments', { body: partOf(10_000), headers: { 'idempotency-key': 'rent' } }),
  ]).finally(second.kill);
  const { id } = atOnce.find(({ status }) => status === 200);
  await node.mine();
  await service.kill();
  service = await startService(nestegg, options);
  await service.ask('POST /v1/sync');
  expect(await pay('rent', partOf(10_000))).toMatchObject({ status: 200, id, state: 'paid' });
  expect(await pay('rent', partOf(10_001))).toMatchObject(answered(409, 'KEY_REUSED'));
  await node.mine();
  expect(await received()).toEqual([10_000]);
});

test('killed in the middle of a payment, it finishes that by itself', async () => {
  const path = join(nestegg.folder, 'savings');
  const before = statSync(path).ino;
  let hasEnded = false;
  void pay('school', partOf(20_000))
    .catch(() => undefined)
    .finally(() => (hasEnded = true));
  while (!hasEnded && statSync(path).ino === before) await sleep(1);
  await service.kill();
  service = await startService(nestegg, options);
  const states = async () => (await service.ask('GET /v1/payments')).payments.map(({ state }) => state);
  await expect.poll(states, { timeout: 60_000 }).toEqual(['paid', 'sent']);
  expect(await pay('school', partOf(20_000))).toMatchObject({ status: 200, state: 'sent' });
  await node.mine();
  expect((await received()).sort()).toEqual([10_000, 20_000]);
});

test('a client that is generated from the description compiles, and locks the coins again', async () => {
  const { status, ...description } = await service.ask('GET /openapi.json');
  expect([status, description.openapi]).toEqual([200, '3.1.0']);
  nestegg.file('schema.ts', astToString(await openapiTS(description)));
  const client = nestegg.file(
    'client.ts',
    `import createClient from ${JSON.stringify(inProject('node_modules/openapi-fetch'))};
    import type { paths } from './schema';
    const api = createClient<paths>({ baseUrl: '${service.url}', headers: { authorization: 'Bearer ${service.token}' } });
    void api.POST('/v1/sync').then(async ({ data }) => {
      const vaults = data!.vaults.filter(({ readySats }) => readySats > 0).map(({ address }) => address);
      const params = { header: { 'Idempotency-Key': 'again' } };
      const paid = await api.POST('/v1/payments', { params, body: { vaults, to: '${later}', feeRate: 2 } });
      const state: string | undefined = paid.data?.state;
      console.log(state ?? paid.error?.error.message);
    });`,
  );
  await run(process.execPath, [
    toolPath('typescript', 'tsc'),
    '--strict',
    '--noEmit',
    '--skipLibCheck',
    '--module',
    'preserve',
    '--target',
    'es2022',
    client,
  ]);
  await bundleForNode(join(nestegg.folder, client), join(nestegg.folder, 'client.cjs'));
  expect((await run(process.execPath, ['client.cjs'])).stdout).toBe('sent\n');
  await node.mine();
  expect(await node.coins(scriptOf(later))).toHaveLength(1);
});

unless(lackOfJudge('Schemathesis'), test)('Schemathesis finds no fault', async () => {
  const { stdout } = await run(
    'python3',
    [
      ...[
        '-c',
        'from schemathesis.cli import schemathesis; schemathesis()',
        'run',
        `${service.url}/openapi.json`,
      ],
      ...['--header', `Authorization: Bearer ${service.token}`, '--seed', '1', '--max-examples', '15'],
      ...['--rate-limit', '15/s', '--exclude-path', '/v1/events', '--checks', 'all'],
      // No schema can say which texts are dates or addresses.
      ...['--exclude-checks', 'positive_data_acceptance'],
    ],
    { PYTHONPATH: pythonPathOf('Schemathesis') },
  );
  expect(stdout).toMatch(/\d{3} generated, \d{3} passed/);
});

test('no reply has held a secret', async () => {
  for (const route of ['GET /v1/vaults', 'GET /v1/payments', `GET /v1/vaults/${vault}/history`])
    await service.ask(route);
  await create(`${year + 3}-03-03 12:30`);
  expect(service.replies.join()).not.toMatch(
    /\bc[1-9A-HJ-NP-Za-km-z]{51}\b|"(certificate|seed|words)"|[xt]prv/,
  );
  expect(service.replies.join()).not.toContain([words].flat().join(' ').slice(0, 20));
});

test('a flood is refused quickly, and then served again', async () => {
  const flood = await Promise.all(
    Array.from({ length: 100 }, () => service.ask('POST /v1/vaults', { body: '{}' })),
  );
  expect(new Set(flood.map(({ status }) => status))).toEqual(new Set([400, 429]));
  await expect.poll(() => service.ask('POST /v1/sync')).toMatchObject({ status: 200 });
});
