// Every path of every kind, before the real node: refused one step early, and taken at the first moment it may be.
import { Transaction } from 'bitcoinjs-lib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import { checkSigned } from '../../src/bitcoin/verify/check';
import { inputByPath } from '../../src/bitcoin/spend/inputs';
import { verifyInput } from '../../src/bitcoin/verify/interpreter';
import { simpleVault } from '../../src/bitcoin/vault/kinds/simple';
import { draftSpend } from '../../src/bitcoin/spend/drafts';
import { signTransaction } from '../../src/bitcoin/spend/sign';
import { REGTEST_DESTINATION, testKey } from '../../src/bitcoin/testing/spends';
import {
  testArk,
  testDelegatedArk,
  testLightning,
  testPlan,
  testXprv,
  unspendableXpub,
  vaultFromDescriptor,
} from '../../src/bitcoin/testing/vaults';
import { openExplorer } from '../../src/explorer';
import { createNodeTransport } from '../../src/node/network';
import { countdownFor, findHoldings } from '../../src/wallet/redeem/holdings';
import { startNode } from '../harness/node';
import { startElectrum } from '../harness/stand-ins';

const network = 'btc-regtest';
let node, server, explorer;
beforeAll(async () => {
  node = await startNode({ medianTimePast: Date.UTC(2027, 0, 5) / 1000 });
  server = await startElectrum(node);
  const transport = createNodeTransport({ pins: undefined });
  explorer = openExplorer({
    network,
    mode: 'own',
    sources: [{ url: server.source }],
    transport,
    now: Date.now,
  });
});
afterAll(async () => {
  explorer?.close();
  await server?.stop();
  await node?.stop();
});

const wif = (n) => testKey(n).revealWif(network);
const ranged = (n, branches = '<0;1>') => `${testXprv(n)}/${branches}/*`;
const blocks = (value) => ({ unit: 'blocks', value });

/** Each takes a near and a far lock, and the same for delays. */
const WITH_LOCKS = {
  classic: (near) => simpleVault('classic', network, near, testKey()),
  segwit: (near) => simpleVault('segwit', network, near, testKey()),
  taproot: (near) => simpleVault('taproot', network, near, testKey()),
  guardian: (near) => testPlan({ kind: 'guardian', locktime: near }),
  'take-back': (near, far) => testPlan({ kind: 'take-back', locktime: near, takeBackLocktime: far }),
  heir: (near, far) => testPlan({ kind: 'heir', locktime: near, heirLocktime: far }),
  'dated-inheritance': (near) => testPlan({ kind: 'dated-inheritance', heirLocktime: near }),
  shared: (near) => testPlan({ kind: 'shared', locktime: near, threshold: 2 }, { parties: 3 }),
};
const WITH_DELAYS = {
  inheritance: (delay) => testPlan({ kind: 'inheritance', delay }),
  ark: (delay) => testArk(delay),
  'ark with a delegate': testDelegatedArk,
};
const BY_BLOCKS = {
  lightning: () => testLightning(17),
  'Liana, simple': () =>
    vaultFromDescriptor(`wsh(or_d(pk(${ranged(1)}),and_v(v:pkh(${ranged(2)}),older(3))))`),
  'Liana, decaying multisig': () =>
    vaultFromDescriptor(
      `wsh(or_d(multi(2,${ranged(1)},${ranged(2)}),and_v(v:thresh(2,pkh(${ranged(1, '<2;3>')}),a:pkh(${ranged(2, '<2;3>')}),a:pkh(${ranged(3)})),older(4))))`,
    ),
  'Liana, Taproot with a key path': () =>
    vaultFromDescriptor(`tr(${ranged(1)},and_v(v:pk(${ranged(2)}),older(3)))`),
  'Liana, Taproot multisig': () =>
    vaultFromDescriptor(
      `tr(${unspendableXpub()}/<0;1>/*,{and_v(v:multi_a(1,${ranged(1, '<2;3>')},${ranged(3)}),older(5)),multi_a(2,${ranged(1)},${ranged(2)})})`,
    ),
  'a sorted multisig': () => vaultFromDescriptor(`wsh(sortedmulti(2,${wif(3)},${wif(1)},${wif(2)}))`),
  'a threshold that decays': () =>
    vaultFromDescriptor(`wsh(thresh(2,pk(${wif(1)}),s:pk(${wif(2)}),sln:older(3)))`),
};

/** Funds the vault and signs one spend by each path. `startTime` is what a delay in seconds counts from. */
async function spendsOf(vault) {
  const from = vault.addresses.at(-1);
  const startTime = (await node.tip()).medianTimePast;
  await node.fund(from.outputScript, 100_000);
  await node.mine();
  const coin = (await findHoldings([{ ...vault, addressesAt: undefined }], explorer)).coins.find(
    ({ height }) => height > 0,
  );
  const spends = [];
  for (const path of from.paths) {
    const groups = [{ inputs: [inputByPath(vault, from, path, coin)] }];
    const [draft] = draftSpend({
      network,
      groups,
      sweepTo: parseAddress(REGTEST_DESTINATION, network),
      feeRate: 2,
    }).transactions;
    const signed = await signTransaction(draft);
    await checkSigned(signed, draft);
    expect(Number(signed.feeSats) / signed.vsize).toBeLessThanOrEqual(2.04);
    spends.push({ path, hex: signed.hex });
  }
  return { coin, spends, startTime };
}

/** `opensAt` is in blocks or in seconds. The wallet's own countdown must agree with the node at every step. */
async function expectEachToOpenOnTime({ coin, spends }, opensAt, advanceTo) {
  const moments = [...new Set(spends.map(({ path }) => opensAt(path)))].sort((a, b) => a - b);
  for (const now of moments.flatMap((moment) => (moment > 0 ? [moment - 1, moment] : [0]))) {
    if (now > 0) await advanceTo(now);
    const countdown = await countdownFor([coin], await explorer.tip(), explorer, {});
    for (const { path, hex } of spends) {
      const isOpen = opensAt(path) <= now;
      expect(await node.testAccept(hex)).toEqual(
        isOpen ? { allowed: true } : { allowed: false, reason: expect.stringMatching(/^non-(BIP68-)?final/) },
      );
      expect(countdown(path, coin) === 0).toBe(isOpen);
    }
  }
  for (const spend of spends) await expectEverySignatureToMatter(spend, coin);
  await node.send(spends.at(-1).hex);
  await node.mine();
}

async function expectEverySignatureToMatter({ path, hex }, coin) {
  for (const [index, item] of path.stack.entries()) {
    if (!('signatureOf' in item) || coin.from.type === 'p2sh') continue;
    const transaction = Transaction.fromHex(hex);
    transaction.ins[0].witness[index] = new Uint8Array();
    expect((await node.testAccept(transaction.toHex())).allowed).toBe(false);
    expect(() => verifyInput(transaction, 0, [coin], 'BTC')).toThrow();
  }
}

const mineTo = async (height) => node.mine(height - (await node.tip()).height);
const passTime = (time) => node.setMedianTimePast(time);

describe.each(Object.entries(WITH_LOCKS))('%s', (_, make) => {
  test('by height', async () => {
    const { height } = await node.tip();
    await expectEachToOpenOnTime(
      await spendsOf(make(height + 4, height + 7)),
      ({ locktime }) => locktime,
      mineTo,
    );
  });

  test('by date', async () => {
    const { medianTimePast: now } = await node.tip();
    await expectEachToOpenOnTime(
      await spendsOf(make(now + 1000, now + 2000)),
      ({ locktime }) => locktime && locktime + 1,
      passTime,
    );
  });
});

const inBlocks = (funded) =>
  expectEachToOpenOnTime(funded, ({ sequence }) => sequence && funded.coin.height + sequence - 1, mineTo);

describe.each(Object.entries(WITH_DELAYS))('%s', (_, make) => {
  test('after blocks', async () => inBlocks(await spendsOf(make(blocks(4)))));

  test('after a time', async () => {
    const funded = await spendsOf(make({ unit: 'seconds', value: 5120 }));
    await expectEachToOpenOnTime(funded, ({ sequence }) => sequence && funded.startTime + 5120, passTime);
  });
});

test.each(Object.entries(BY_BLOCKS))('%s', async (_, make) => inBlocks(await spendsOf(make())));

const byDate = async (vault) =>
  expectEachToOpenOnTime(await spendsOf(vault), ({ locktime }) => locktime && locktime + 1, passTime);

test('a take-back gift, on either side of the last second that miniscript holds', () =>
  byDate(WITH_LOCKS['take-back'](2 ** 31 - 10, 2 ** 31)));

test.each(['guardian', 'take-back', 'heir', 'dated-inheritance', 'shared'])(
  '%s, after 2038',
  async (kind) => {
    const now = Math.max(2 ** 31, (await node.tip()).medianTimePast);
    const vault = WITH_LOCKS[kind](now + 1000, now + 2000);
    expect(vault).toMatchObject({ kind, recipe: { type: 'script' } });
    await byDate(vault);
  },
);

test('bip46, after 2038', async () => {
  const vault = simpleVault('bip46', network, Date.UTC(2040, 0) / 1000, testKey());
  await byDate(vault);
});
