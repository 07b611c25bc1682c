// Arkade's SDK makes each package, and Knots judges it. No round knows more than the file, the wallet and the chain.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { unless } from '../../scripts/lib/not-run.js';
import { lackOfBitcoind, lackOfElectrumX } from '../../scripts/lib/peers.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { testKey } from '../../src/bitcoin/testing/spends';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { openExplorer } from '../../src/explorer';
import { createNodeTransport } from '../../src/node/network';
import { advanceExit, inspectExit } from '../../src/wallet/exit/advance';
import { inGraphMode } from '../../src/wallet/exit/format';
import { readExit } from '../../src/wallet/exit/read';
import { arkadeUser, SECONDS_DELAY } from '../../src/wallet/exit/testing/arkade';
import { buildCommand, refused } from '../harness/command';
import { startElectrumX } from '../harness/electrumx';
import { startNode } from '../harness/node';
import { startElectrum, startEsplora, startHaskoin } from '../harness/stand-ins';

const network = 'btc-regtest';

unless(lackOfBitcoind(), describe)('an exit from Ark', () => {
  let nestegg, node, esplora;
  let vaults = 0;
  beforeAll(async () => {
    [nestegg, node] = await Promise.all([buildCommand(), startNode({ medianTimePast: 1_780_000_000 })]);
    esplora = await startEsplora(node);
  });
  afterAll(async () => {
    await Promise.all([esplora?.stop(), node?.stop()]);
    nestegg?.remove();
  });

  /** A package that sweeps into a new vault. */
  async function newPackage(chain, options = {}) {
    const [payee] = simpleVault('segwit', network, 2e9 + ++vaults, testKey()).addresses;
    const exportPackage = await arkadeUser((script, sats) => chain.fund(script, sats));
    await chain.mine();
    const text = await exportPackage({ sweepAddress: payee.address, ...options });
    const arrived = async () =>
      (await chain.coins(payee.outputScript)).reduce((sum, { sats }) => sum + Number(sats), 0);
    const again = (more) => exportPackage({ sweepAddress: payee.address, ...more });
    return { text, payee, arrived, again, expected: JSON.parse(text).totals.recoveredSats };
  }

  const passDelay = async (chain) =>
    chain.setMedianTimePast((await chain.tip()).medianTimePast + 2 * SECONDS_DELAY);

  /** One round from nothing, as after a restart. */
  async function round(text, source, payer = undefined) {
    const sources = [].concat(source).map((each) => (typeof each === 'string' ? { url: each } : each));
    const explorer = openExplorer({
      network,
      mode: 'own',
      sources,
      transport: createNodeTransport({}),
      now: Date.now,
    });
    const ports = { explorer, now: Date.now };
    try {
      const { progress, sent, warnings, feeVault } = await advanceExit(
        await inspectExit({ exit: await readExit(text), payer }, ports),
        ports,
      );
      const kinds = sent.flatMap(({ kind }) => (kind === 'fee-child' ? [] : kind));
      return {
        brief: [progress.stage, ...kinds].join(' '),
        codes: warnings.map(({ code }) => code),
        warnings,
        feeVault,
      };
    } finally {
      explorer.close();
    }
  }

  /** Each step goes out once. */
  async function runThrough(chain, { text, arrived, expected }, source) {
    const briefs = [];
    async function step(move) {
      await move();
      briefs.push((await round(text, source)).brief);
    }
    await step(async () => {});
    for (let block = 0; block < 4; block++) {
      await step(() => chain.mine());
      await step(async () => {});
    }
    await step(() => chain.mine());
    await step(() => passDelay(chain));
    await step(() => chain.mine());
    expect(briefs).toEqual([
      'unrolling funding',
      ...['unrolling level', 'unrolling', 'unrolling level level', 'unrolling'],
      ...['unrolling level', 'unrolling', 'unrolling level', 'unrolling'],
      // The first coin's three blocks have passed, and the second's delay is in seconds.
      ...['waiting sweep', 'sweeping sweep', 'done'],
    ]);
    expect(await arrived()).toBe(expected);
  }

  test('runs through a node with no index', async () => {
    const bare = await startNode({ txindex: false, medianTimePast: 1_780_000_000 });
    try {
      await runThrough(bare, await newPackage(bare), { url: bare.source, ...bare.login });
    } finally {
      await bare.stop();
    }
  });

  unless(lackOfElectrumX(), test)('a level goes out through real ElectrumX', async () => {
    const { text } = await newPackage(node);
    const [funding, level] = JSON.parse(text).steps;
    await node.send(funding.hex);
    await node.mine();
    // It holds each reply for a second, so a whole exit would take minutes.
    const server = await startElectrumX(node, { costLimits: 'none' });
    try {
      expect((await round(text, server.sources.tcp)).brief).toBe('unrolling level');
      expect(await node.confirmations(level.childTxid)).toBe(0);
    } finally {
      await server.stop();
    }
  });

  test('says so when no source relays packages, and survives an empty mempool and a reorganisation', async () => {
    const { text } = await newPackage(node);
    await round(text, esplora.source);
    await node.mine();
    const unable = await Promise.all([
      startHaskoin(node),
      startElectrum(node),
      startEsplora(node, { flavour: 'bch-explorer' }),
    ]);
    const { brief, warnings } = await round(
      text,
      unable.map(({ source }) => source),
    );
    await Promise.all(unable.map((server) => server.stop()));
    expect([brief, warnings.at(-1).message]).toEqual([
      'unrolling',
      expect.stringMatching(/None of your sources can/),
    ]);

    expect((await round(text, esplora.source)).brief).toBe('unrolling level');
    await node.restart();
    expect((await round(text, esplora.source)).brief).toBe('unrolling level');
    await node.mine();
    await node.reorganise();
    await round(text, esplora.source);
    await node.mine();
    expect((await round(text, esplora.source)).brief).toBe('unrolling level level');
    await node.mine();
  });

  test('names a spent fee coin, and a graph package then finishes from a fee vault', async () => {
    const { text, again, arrived } = await newPackage(node);
    await node.send(JSON.parse(await again({ feeRate: 3 })).steps[0].hex);
    await node.mine();
    expect(await round(text, esplora.source)).toMatchObject({
      brief: 'unrolling',
      codes: ['EXIT_COIN_GONE', 'EXIT_NOT_SENT'],
    });

    const graph = await again({ mode: 'graph' });
    const payer = { vault: simpleVault('taproot', network, 1, testKey(2)), feeRate: 3 };
    const { feeVault } = await round(graph, esplora.source, payer);
    await node.fund(payer.vault.addresses[0].outputScript, feeVault.lacksSats);
    for (let level = 0; level < 5; level++) {
      await node.mine();
      const { brief, codes } = await round(graph, esplora.source, payer);
      expect([brief, codes.includes('EXIT_NEEDS_FEES')]).toEqual([
        expect.stringMatching(/^unrolling( sweep)? level$/),
        false,
      ]);
    }
    await node.mine();
    await passDelay(node);
    await round(graph, esplora.source, payer);
    await node.mine();
    expect([(await round(graph, esplora.source)).brief, await arrived()]).toEqual([
      'done',
      JSON.parse(graph).totals.recoveredSats,
    ]);
  });

  test('a fee vault replaces the child of a level that waits', async () => {
    const { text } = await newPackage(node);
    const [, { parentTxid, childTxid }] = JSON.parse(text).steps;
    const payer = { vault: simpleVault('classic', network, 1, testKey(3)), feeRate: 20 };
    await node.fund(payer.vault.addresses[0].outputScript, 50_000);
    await round(text, esplora.source);
    await node.mine();
    await round(text, esplora.source);
    await round(inGraphMode(text), esplora.source, payer);
    expect(await node.rpc('getrawmempool')).not.toContain(childTxid);
    const { fees, descendantsize } = await node.rpc('getmempoolentry', parentTxid);
    expect((fees.descendant * 1e8) / descendantsize).toBeCloseTo(20, 0);
    await node.mine();
  });

  test('the command checks, refuses, and waits to the end', async () => {
    const { text, payee, arrived, expected, again } = await newPackage(node, { validUntil: 1_700_000_000 });
    const exit = (file, ...more) => nestegg.json(['ark', 'exit', file, '--source', esplora.source, ...more]);
    const file = nestegg.file('exit.json', text);
    const dry = await exit(file, '--dry-run');
    expect(dry).toMatchObject({
      status: 0,
      broadcast: false,
      amountSats: expected,
      stage: 'unrolling',
      transactions: [{ kind: 'funding' }],
    });
    expect(dry.warnings[0].code).toBe('EXIT_EXPIRED');
    const other = simpleVault('segwit', network, 5, testKey()).addresses[0].address;
    expect(await exit(file, '--yes', '--to', other)).toMatchObject(refused('BAD_ADDRESS'));
    expect(await exit(nestegg.file('graph.json', await again({ mode: 'graph' })), '--yes')).toMatchObject(
      refused('NO_FUNDS'),
    );
    expect(await node.rpc('getrawmempool')).toEqual([]);

    let result;
    const waiting = exit(file, '--yes', '--wait', '--to', payee.address).then((given) => (result = given));
    while (!result) {
      await passDelay(node);
      await Promise.race([waiting, new Promise((resolve) => setTimeout(resolve, 500))]);
    }
    expect([result.status, result.stage, result.transactions.length, await arrived()]).toEqual([
      0,
      'done',
      13,
      expected,
    ]);
  });

  test('a wallet stores a graph package, adds a vault for its fees, and its sync sends the next level', async () => {
    const { text } = await newPackage(node, { mode: 'graph' });
    const wallet = ['--wallet', 'savings', '--password-file', nestegg.file('password', 'pass word')];
    const online = [...wallet, '--source', esplora.source];
    await nestegg.json(['wallet', 'init', ...wallet]);
    const { id, feeVault, steps } = await nestegg.json([
      'ark',
      'exit',
      nestegg.file('stored.json', text),
      '--yes',
      '--fee-rate',
      '2',
      ...online,
    ]);
    await node.fund(parseAddress(feeVault.address, network).outputScript, feeVault.lacksSats);
    await node.mine();
    expect(await nestegg.json(['wallet', 'sync', ...online])).toMatchObject({
      vaults: [{ address: feeVault.address, label: 'Fees for an Ark exit' }],
    });
    expect(await node.confirmations(steps[0].txid)).toBe(0);

    await node.mine();
    expect(await nestegg.json(['ark', 'stop', id, ...wallet])).toMatchObject({
      exits: [{ id, stopped: true }],
    });
    await nestegg.json(['wallet', 'sync', ...online]);
    expect(await node.rpc('getrawmempool')).toEqual([]);
  });
});
