import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import {
  BchChain,
  startBitcore,
  startElectrum,
  startEsplora,
  startHaskoin,
  startSocksProxy,
} from '../harness/stand-ins';

let nestegg, node, esplora, electrum, haskoin;
beforeAll(async () => {
  [nestegg, node] = await Promise.all([buildCommand(), startNode()]);
  [esplora, electrum, haskoin] = await Promise.all([
    startEsplora(node),
    startElectrum(node),
    startHaskoin(node),
  ]);
});
afterEach(() => [esplora, electrum, haskoin].forEach((server) => server.reset()));
afterAll(async () => {
  await Promise.all([esplora, electrum, haskoin].map((server) => server?.stop()));
  await node?.stop();
  nestegg?.remove();
});

const terminalTest = unless(windowsLacks('pty module in Python'), test);
const via = (...servers) => servers.flatMap(({ source }) => ['--source', source]);
const redeem = (file, args, sources = via(esplora)) =>
  nestegg.json(['redeem', file, '--to', REGTEST_DESTINATION, ...args, ...sources]);
const codes = ({ warnings = [] }) => warnings.map(({ code }) => code);

async function vaultWith(
  deposits,
  { args = ['--height', '10'], network = 'btc-regtest', chain = node } = {},
) {
  const made = await nestegg.json(['create', '--network', network, ...args]);
  const { outputScript } = parseAddress(made.address, network);
  const funded = await chain.fundMany(deposits.map((sats) => ({ outputScript, sats })));
  await chain.mine();
  return {
    ...made,
    outputScript,
    funded,
    file: nestegg.file(`${made.address.slice(-12)}.json`, made.certificate),
  };
}

test('create, fund, be refused, pass the date, and redeem', async () => {
  const locktime = (await node.tip()).medianTimePast + 86_400;
  const { file, address, outputScript } = await vaultWith([400_000], { args: ['--until', String(locktime)] });
  await node.fund(outputScript, 50_000);
  const balance = {
    status: 0,
    network: 'btc-regtest',
    address,
    confirmedSats: 400_000,
    pendingSats: 50_000,
    coins: 2,
  };
  expect(await nestegg.json(['balance', file, ...via(esplora)])).toMatchObject(balance);
  expect(
    await nestegg.json(['balance', address, '--network', 'btc-regtest', ...via(electrum)]),
  ).toMatchObject(balance);

  await node.setMedianTimePast(locktime);
  for (const flag of ['--yes', '--dry-run'])
    expect(await redeem(file, [flag])).toMatchObject(refused('STILL_LOCKED'));
  await node.setMedianTimePast(locktime + 1);

  const dry = await redeem(file, ['--dry-run', '--fee-rate', '3']);
  expect(dry).toMatchObject({ status: 0, broadcast: false });
  expect(await node.confirmations(dry.transactions[0].txid)).toBe(null);

  const { amountSats, feeSats, broadcast, transactions } = await redeem(file, ['--yes', '--fee-rate', '3']);
  expect([amountSats + feeSats, broadcast]).toEqual([450_000, true]);
  expect(transactions).toMatchObject([{ txid: dry.transactions[0].txid, feeSats }]);
  expect(feeSats / transactions[0].vsize).toBeGreaterThanOrEqual(3);
  expect(feeSats / transactions[0].vsize).toBeLessThan(3.06);
  await node.mine();
  expect(await node.confirmations(transactions[0].txid)).toBe(1);
  expect(await redeem(file, ['--yes'])).toMatchObject(refused('NO_FUNDS'));
});

test("the user's own node is enough, and has to be given a fee rate", async () => {
  const { file } = await vaultWith([100_000]);
  const core = ['--source', node.source, '--rpc-cookie', node.cookieFile];
  expect((await redeem(file, ['--yes'], core)).error).toEqual({
    code: 'SOURCES_UNAVAILABLE',
    message: expect.stringContaining('fee rate'),
  });
  const { transactions } = await redeem(file, ['--yes', '--fee-rate', '1'], core);
  expect(await node.confirmations(transactions[0].txid)).toBe(0);
});

terminalTest(
  'in a terminal it asks for a missing fee rate, shows the spend, and waits for a yes',
  async () => {
    const { file, outputScript } = await vaultWith([100_000]);
    esplora.set({ feeRates: null });
    const answer = (reply) =>
      nestegg.run(['redeem', file, '--to', REGTEST_DESTINATION, ...via(esplora)], {
        answers: [
          ['Fee rate: ', '2'],
          ['[y/N]', reply],
        ],
      });
    const declined = await answer('');
    expect(declined).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/Amount: 0.000995\d+ tBTC\s+To: bcrt1/),
    });
    expect(await node.coins(outputScript)).toHaveLength(1);
    expect((await answer('y')).status).toBe(0);
    expect(await node.coins(outputScript)).toHaveLength(0);
  },
);

test('bad destinations and high fees are refused, and dust is reported', async () => {
  const { file, address } = await vaultWith([30_000, 600]);
  const to = (destination) => nestegg.json(['redeem', file, '--to', destination, '--yes', ...via(esplora)]);
  expect(await to('bcrt1qoops')).toMatchObject(refused('BAD_ADDRESS'));
  expect(await to(address)).toMatchObject(refused('BAD_ADDRESS'));
  expect(await to('bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4')).toMatchObject(refused('WRONG_NETWORK'));
  expect(await redeem(file, ['--yes', '--fee-rate', '1001'])).toMatchObject(refused('FEE_TOO_HIGH'));
  expect(await redeem(file, ['--yes', '--fee-rate', '20'])).toMatchObject(refused('FEE_TOO_HIGH'));
  expect(await redeem(file, ['--yes', '--fee-rate', '900', '--allow-high-fee'])).toMatchObject(
    refused('NO_FUNDS'),
  );
  const sent = await redeem(file, ['--yes', '--fee-rate', '20', '--allow-high-fee']);
  expect([sent.amountSats + sent.feeSats, codes(sent)]).toEqual([
    30_000,
    expect.arrayContaining(['DUST_LEFT']),
  ]);
});

test('a failed broadcast hands over a transaction that the node takes', async () => {
  const { file } = await vaultWith([100_000]);
  haskoin.set({ swallowBroadcasts: true });
  const result = await redeem(file, ['--yes', '--fee-rate', '2'], via(haskoin));
  expect(result).toMatchObject(refused('BROADCAST_FAILED'));
  expect(await node.testAccept(result.error.transactions[0].hex)).toEqual({ allowed: true });
});

test('doubts about a retyped script come with the balance, and with the refusal', async () => {
  const { certificate, script } = await vaultWith([100_000]);
  const retyped = nestegg.file('retyped.txt', `${JSON.parse(certificate).redeemKey} 5b${script.slice(2)}`);
  const regtest = ['--network', 'btc-regtest'];
  expect(codes(await nestegg.json(['balance', retyped, ...regtest, ...via(esplora)]))).toContain(
    'ADDRESS_UNCONFIRMED',
  );
  const refusal = await redeem(retyped, ['--yes', ...regtest]);
  expect([refusal.error.code, codes(refusal)]).toEqual([
    'NO_FUNDS',
    expect.arrayContaining(['ADDRESS_UNCONFIRMED']),
  ]);
});

test('a lying source among three changes neither the amount nor the fee', async () => {
  const { file, outputScript, funded } = await vaultWith([1_000_000, 500_000]);
  const feeRates = { slow: 900, normal: 900, fast: 900 };
  esplora.set({ understate: true, repeat: true, invent: [{ outputScript, sats: 7_000_000 }], feeRates });
  const sent = await redeem(file, ['--yes'], via(esplora, electrum, haskoin));
  expect(sent.amountSats + sent.feeSats).toBe(Number(funded[0].sats + funded[1].sats));
  expect(sent.feeSats).toBeLessThan(2500);
  expect(await node.coins(outputScript)).toEqual([]);
});

terminalTest('a protected key redeems only with its passphrase', async () => {
  const phrase = nestegg.file('phrase.txt', '\uFEFFfour quite unrelated words\r\n');
  const { file } = await vaultWith([100_000], { args: ['--height', '10', '--passphrase-file', phrase] });
  expect(await redeem(file, ['--yes', '--passphrase-file', nestegg.file('wrong.txt', 'no')])).toMatchObject(
    refused('WRONG_PASSWORD'),
  );
  const typed = await nestegg.run(['redeem', file, '--to', REGTEST_DESTINATION, '--yes', ...via(esplora)], {
    answers: [['passphrase: ', 'four quite unrelated words']],
  });
  expect(typed.status).toBe(0);
  expect(typed.stdout).not.toContain('unrelated');
});

test('with a proxy, everything goes through it or fails', async () => {
  const { file } = await vaultWith([100_000]);
  const proxy = await startSocksProxy();
  const balance = () =>
    nestegg.json(['balance', file, '--proxy', `127.0.0.1:${proxy.port}`, ...via(esplora, electrum)]);
  expect(await balance()).toMatchObject({ confirmedSats: 100_000 });
  expect(new Set(proxy.requests).size).toBe(2);
  await proxy.stop();
  const asked = esplora.requests.length + electrum.requests.length;
  expect(await balance()).toMatchObject(refused('SOURCES_UNAVAILABLE'));
  expect(esplora.requests.length + electrum.requests.length).toBe(asked);
});

test('5,000 deposits are redeemed whole, in standard transactions', async () => {
  const { file, outputScript } = await vaultWith(Array(5000).fill(10_000));
  const sent = await redeem(file, ['--yes', '--fee-rate', '1'], via(esplora, electrum, haskoin));
  expect([sent.amountSats + sent.feeSats, sent.transactions.length]).toEqual([50_000_000, 10]);
  await node.mine(2);
  expect(await node.coins(outputScript)).toEqual([]);
});

describe('on Bitcoin Cash', () => {
  const chain = new BchChain();
  let servers, to;
  beforeAll(async () => {
    servers = await Promise.all([startBitcore(chain), startElectrum(chain)]);
    to = (await nestegg.json(['create', '--network', 'bch-regtest', '--height', '1'])).address;
  });
  afterAll(() => Promise.all(servers.map((server) => server.stop())));
  const redeemCash = (file, destination) =>
    nestegg.json([
      'redeem',
      file,
      '--network',
      'bch-regtest',
      '--to',
      destination,
      '--yes',
      '--fee-rate',
      '1',
      ...via(...servers),
    ]);

  test('a token is left alone, and a Bitcoin address is refused', async () => {
    const { file, address, outputScript } = await vaultWith([80_000], { network: 'bch-regtest', chain });
    await chain.fund(outputScript, 5000, { token: true });
    await chain.mine();
    expect(address).toMatch(/^bchreg:p/);
    expect(await redeemCash(file, REGTEST_DESTINATION)).toMatchObject(refused('WRONG_NETWORK'));
    const sent = await redeemCash(file, to);
    expect([sent.amountSats + sent.feeSats, codes(sent)]).toEqual([
      80_000,
      expect.arrayContaining(['TOKENS_LEFT']),
    ]);
    expect(await chain.confirmations(sent.transactions[0].txid)).toBe(0);
  });

  test('coins sent to a Bitcoin vault by mistake come out with the same certificate', async () => {
    const { file } = await vaultWith([60_000], { chain });
    const sent = await redeemCash(file, to);
    expect(await chain.confirmations(sent.transactions[0].txid)).toBe(0);
  });
});
