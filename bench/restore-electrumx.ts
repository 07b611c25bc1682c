/** Restoring the default range from real ElectrumX, with its default limits and no way to shed debt by reconnecting. */
import { resolve } from 'node:path';
import { startElectrumX } from '../e2e/harness/electrumx';
import { startNode } from '../e2e/harness/node';
import { lackOfElectrumX } from '../scripts/lib/peers.js';
import { REGTEST_DESTINATION } from '../src/bitcoin/testing/spends';
import { hasCode } from '../src/common/errors';
import { openExplorer } from '../src/explorer';
import { createNodeTransport } from '../src/node/network';
import { nodeWorkers } from '../src/node/workers';
import { prepareRedemption } from '../src/wallet/redeem/prepare-redemption';
import { addVault, overview, restoreVaults } from '../src/wallet/savings';
import { testPorts, testWallet } from '../src/wallet/savings/testing/wallets';
import { atMost, milliseconds, show } from './report';

const FIRST_ROUND_GOAL_MS = 5 * 60_000;
const REFUSAL_DEBT = 10_000;
const SECOND_RESTORE_MS = 3 * 60_000;
const DEPOSITS = 100;
const network = 'btc-regtest';

/** An unlocked vault, then one in the middle and one near the end of the order. */
const LOST = [
  { lock: { until: '2026-01-01' }, allowPast: true },
  { lock: { until: '2033-07-19' }, kind: 'segwit' },
  { lock: { until: '2051-06-02' } },
];

function check(isTrue: boolean, complaint: string) {
  if (!isTrue) throw new Error(complaint);
}

async function withServers(count: number, work) {
  const lack = lackOfElectrumX();
  if (lack) return console.log(`not run: a restore from real ElectrumX. ${lack}`);
  const node = await startNode();
  const servers = [];
  try {
    const lost = await testWallet();
    const vaults = [];
    for (const request of LOST)
      vaults.push((await addVault(lost, { network, ...request })).certificate.vault);
    for (const { addresses } of vaults) await node.fund(addresses[0].outputScript, 100_000);
    await node.mine();
    while (servers.length < count) servers.push(await startElectrumX(node));
    await work({ node, servers, vaults });
  } finally {
    await Promise.all([node, ...servers].map((each) => each.stop()));
  }
}

/** Each piece of work starts with no memory of the servers, as a new process would. */
async function withExplorer(servers, work) {
  const transport = createNodeTransport({ pins: { get: async () => undefined, set: async () => undefined } });
  const sources = servers.map(({ sources }) => ({ url: sources.tcp }));
  const explorer = openExplorer({ network, mode: 'own', sources, transport, now: Date.now });
  try {
    return await work(explorer);
  } finally {
    explorer.close();
  }
}

/** Ends quietly when the task's signal stops it. Each minute it prints its estimate, to compare with the outcome. */
async function restore(servers, task = {}) {
  const workers = nodeWorkers(resolve('dist/cli/job-worker.cjs'));
  const wallet = await testWallet(testPorts({ workers, clock: { now: Date.now, timeZone: () => 'UTC' } }));
  const startedAt = performance.now();
  let [mostDebt, printedAt] = [0, -50_000];
  function onProgress({ step, done, total }) {
    const [ms, debts] = [performance.now() - startedAt, servers.map((server) => Math.round(server.debt()))];
    mostDebt = Math.max(mostDebt, ...debts);
    if (ms - printedAt < 60_000) return;
    printedAt = ms;
    console.log(`  ${Math.round(ms / 1000)} s: ${done} of ${total}, debt ${debts.join(' ')}. ${step}`);
  }
  await withExplorer(servers, (explorer) =>
    restoreVaults(wallet, { network }, explorer, { ...task, onProgress }),
  ).catch((error) => check(hasCode(error, 'CANCELLED'), error.message));
  const refusals = servers.flatMap(({ log }) => log).filter((line) => /timed out|over res usage/.test(line));
  check(refusals.length === 0, `A server refused: ${refusals[0]}`);
  return { ms: performance.now() - startedAt, mostDebt, found: overview(wallet).vaults.length };
}

export const fromThreeServers = () =>
  withServers(3, async ({ servers }) => {
    const stop = new AbortController();
    const { ms, mostDebt, found } = await restore(servers, {
      signal: stop.signal,
      onRoundFinished: () => stop.abort(),
    });
    check(found === LOST.length, 'The restore missed a vault.');
    show('the first round, from three servers', ms / 1000, 's');
    show('the most owed to one of them', mostDebt, `of ${REFUSAL_DEBT}`);
    atMost('the first round, against 5 minutes', ms / FIRST_ROUND_GOAL_MS, 1);
  });

export const fromOneServer = () =>
  withServers(1, async ({ node, servers, vaults: [unlocked] }) => {
    const first = await restore(servers);
    check(first.found === LOST.length, 'The restore missed a vault.');
    show('a restore from one server', first.ms / 60_000, 'minutes');
    const second = await restore(servers, { signal: AbortSignal.timeout(SECOND_RESTORE_MS) });
    const mostDebt = Math.max(first.mostDebt, second.mostDebt);
    atMost('the most owed, a second restore included, against a refusal', mostDebt / REFUSAL_DEBT, 0.6);

    const balance = async (explorer) =>
      check((await explorer.coins(unlocked.addresses)).coins.length === 1, 'The balance is wrong.');
    show(
      'a balance straight afterwards',
      (await milliseconds(() => withExplorer(servers, balance))) / 1000,
      's',
    );

    for (let count = 1; count < DEPOSITS; count++)
      await node.fund(unlocked.addresses[0].outputScript, 50_000);
    await node.mine();
    await servers[0].caughtUp();
    const request = { vaults: [unlocked], destination: REGTEST_DESTINATION, feeRate: 2 };
    const prepare = async (explorer) => {
      const { summary } = await prepareRedemption(request, explorer);
      check(summary.coinCount === DEPOSITS, 'The redemption left deposits out.');
    };
    const ms = await milliseconds(() => withExplorer(servers, prepare));
    show(`preparing to redeem ${DEPOSITS} deposits after that`, ms / 1000, 's');
  });
