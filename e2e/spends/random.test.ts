// Seeded random vaults, from creation to redemption on the real node. VAULTS=1000 makes it the long run.
import { address as addresses } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import { totalSats } from '../../src/bitcoin/spend/drafts';
import { testKey } from '../../src/bitcoin/testing/spends';
import { renderCertificatePage } from '../../src/certificate/page';
import { readCertificate } from '../../src/certificate/read';
import { DAY } from '../../src/common/locks';
import { openExplorer } from '../../src/explorer';
import { createNodeTransport } from '../../src/node/network';
import { createVault } from '../../src/wallet/create/create';
import { createPlan } from '../../src/wallet/create/create-plan';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import { startNode } from '../harness/node';
import { startElectrum, startEsplora } from '../harness/stand-ins';

const COUNT = Number(process.env.VAULTS ?? 48);
const network = 'btc-regtest';
const clock = { now: Date.now, timeZone: () => 'UTC' };
const allow = { network, allowPast: true, allowDistant: true };

const heights = fc.integer({ min: 1, max: 1300 }).map((height) => ({ height: String(height) }));
const times = (max) => fc.integer({ min: 500_000_000, max }).map((time) => ({ until: String(time) }));
const miniscriptLocks = fc.oneof(heights, times(2 ** 31 - 2 * DAY));
const months = fc
  .integer({ min: 0, max: 959 })
  .map((month) => ({ until: String(Date.UTC(2020, month) / 1000) }));
const later = ({ until, height }) =>
  until ? { until: String(Number(until) + DAY) } : { height: String(Number(height) + 9) };

const terms = fc.oneof(
  fc.record({ kind: fc.constant('classic'), lock: fc.oneof(heights, times(4_291_747_200)) }),
  fc.record({ kind: fc.constant('segwit'), lock: miniscriptLocks }),
  fc.record({ kind: fc.constant('taproot'), lock: miniscriptLocks }),
  fc.record({ kind: fc.constant('bip46'), lock: months }),
  miniscriptLocks.chain((lock) =>
    fc.constantFrom(
      { plan: { kind: 'guardian', lock }, party: 0 },
      ...[0, 1].flatMap((party) => [
        { plan: { kind: 'take-back', lock, takeBackLock: later(lock) }, party },
        { plan: { kind: 'inheritance', delay: '3 blocks' }, party },
        { plan: { kind: 'shared', lock, threshold: 1 }, party },
      ]),
    ),
  ),
);

const AS_KEPT = {
  text: ({ text }) => text,
  mailed: ({ text }) => `Dear you,\r\n\r\n> ${text.replace(/.{60}/g, '$&\r\n> ')}\r\n`,
  utf16: ({ text }) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  page: ({ certificate }) =>
    renderCertificatePage(certificate, { part: 'full', paper: 'A4', timeZone: 'UTC' }),
};

const cases = fc.sample(
  fc.record({
    terms,
    kept: fc.constantFrom(...Object.keys(AS_KEPT)),
    deposits: fc.array(fc.integer({ min: 400_000, max: 20_000_000 }), { minLength: 1, maxLength: 5 }),
    feeRate: fc.integer({ min: 100, max: 10_000 }).map((cents) => cents / 100),
    payee: fc.integer({ min: 1, max: 200 }),
    form: fc.integer({ min: 0, max: 4 }),
  }),
  { seed: 65, numRuns: COUNT, unbiased: true },
);

function destinationOf({ payee, form }) {
  const x = testKey(payee).publicKey.slice(1);
  if (form < 2) return addresses.toBase58Check(x.slice(0, 20), form === 0 ? 0x6f : 0xc4);
  return addresses.toBech32(form === 2 ? x.slice(0, 20) : x, form === 4 ? 1 : 0, 'bcrt');
}

let node, servers, explorer;
beforeAll(async () => {
  node = await startNode({ medianTimePast: 4_291_747_201 });
  servers = [await startElectrum(node), await startEsplora(node)];
  const sources = servers.map(({ source }) => ({ url: source }));
  explorer = openExplorer({
    network,
    mode: 'own',
    sources,
    transport: createNodeTransport({}),
    now: Date.now,
  });
});
afterAll(async () => {
  explorer?.close();
  await Promise.all(servers?.map((server) => server.stop()) ?? []);
  await node?.stop();
});

test(`${COUNT} random vaults all come out again`, { timeout: 120_000 + COUNT * 2000 }, async () => {
  const vaults = [];
  for (const each of cases) {
    const { plan, party, ...simple } = each.terms;
    const issued = plan
      ? (await createPlan({ ...allow, plan, keys: [null, null] }, clock)).parties[party]
      : await createVault({ ...allow, ...simple }, clock);
    const { outputScript } = parseAddress(issued.certificate.vault.addresses[0].address, network);
    vaults.push({ ...each, outputScript, paper: AS_KEPT[each.kept](issued) });
  }
  await node.fundMany(
    vaults.flatMap(({ outputScript, deposits }) => deposits.map((sats) => ({ outputScript, sats }))),
  );
  await node.mine(3);

  const expected = new Map();
  let redeemed = 0;
  for (const { paper, deposits, feeRate, ...payee } of vaults) {
    const destination = destinationOf(payee);
    const redemption = await prepareRedemption(
      { vaults: [readCertificate(paper).vault], destination, feeRate },
      explorer,
    );
    await redemption.sign();
    const [sent, ...more] = await redemption.broadcast(explorer);
    const { vsize, fees } = await node.rpc('getmempoolentry', sent.txid);
    const feeSats = Math.round(fees.base * 1e8);
    expect([sent.sent, more, Number(sent.amountSats) + feeSats]).toEqual([
      true,
      [],
      deposits.reduce((a, b) => a + b),
    ]);
    expect(feeSats / vsize).toBeGreaterThanOrEqual(feeRate - 1e-9);
    expect(feeSats / vsize).toBeLessThanOrEqual(feeRate * 1.02);
    // The stand-ins read the whole mempool for each question.
    if (++redeemed % 25 === 0) await node.mine();
    expected.set(destination, (expected.get(destination) ?? 0n) + sent.amountSats);
  }

  await node.mine();
  for (const { outputScript } of vaults) expect(await node.coins(outputScript)).toEqual([]);
  for (const [destination, sats] of expected) {
    const coins = await node.coins(parseAddress(destination, network).outputScript);
    expect(totalSats(coins.map((coin) => ({ valueSats: coin.sats })))).toBe(sats);
  }
});
