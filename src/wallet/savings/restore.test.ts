/** What a restore asks, stores and claims. Its pacing is tested in e2e/savings/restore-pacing.test.ts. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SourceError } from '../../explorer/source';
import { codesOf, FakeChain, poolOver } from '../../explorer/testing/fake-chain';
import { restoreVaults } from './restore';
import { testWallet } from './testing/wallets';
import { addVault } from './vaults';

const network = 'btc-regtest';
const ONE_YEAR = { network, kinds: ['classic'], fromYear: 2030, toYear: 2030 };

// The clock runs fast, so that the rests between tries take no time.
let ticking;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  ticking = setInterval(() => vi.advanceTimersByTime(20), 1);
});
afterEach(() => {
  clearInterval(ticking);
  vi.useRealTimers();
});

/** A source that takes batches, and notes what it was asked. After `lasts` addresses it goes away. */
function batching(
  chain = new FakeChain(),
  { lasts = Infinity, countOf = (one) => chain.unspent(one).length } = {},
) {
  const asked = [];
  async function summaries(watched) {
    if (asked.length >= lasts) throw new SourceError('unreachable', 'It refused the connection.');
    asked.push(...watched.map(({ address }) => address));
    return watched.map((one) => ({ transactionCount: countOf(one) }));
  }
  return Object.assign(chain.source({ takesBatches: true, summaries }), { asked });
}

async function funded(chain, until, kind = 'classic') {
  const { certificate } = await addVault(await testWallet(), { network, kind, lock: { until } });
  const [watched] = certificate.vault.addresses;
  chain.deposit(50_000n, { watched });
  return watched.address;
}

test('known dates are all that is asked about, in every kind, and an unfinished restore stays', async () => {
  const chain = new FakeChain();
  const addresses = [];
  for (const kind of ['classic', 'segwit', 'taproot', 'bip46'])
    addresses.push(await funded(chain, '2031-06-01', kind));
  addresses.push(await funded(chain, '2045-02-03'));
  await funded(chain, '2031-06-02');
  const wallet = await testWallet();
  await expect(restoreVaults(wallet, ONE_YEAR, poolOver([]))).rejects.toThrow('0 of 365 addresses');
  const source = batching(chain);
  const result = await restoreVaults(
    wallet,
    { network, dates: ['2031-06-01', '3 Feb 2045'] },
    poolOver([source]),
  );
  expect(result.found.map(({ address }) => address).sort()).toEqual(addresses.sort());
  // Each date has 16 funding addresses too.
  expect(source.asked).toEqual(expect.arrayContaining(addresses));
  expect(source.asked).toHaveLength(addresses.length + 2 * 16);
  expect(codesOf(result)).toContain('ONLY_DATES_SEARCHED');
  expect(wallet.content.scans).toMatchObject([{ done: 0, total: 365 }]);
});

test('a restore that version 1 stored goes on from its count, unless its total does not fit', async () => {
  const stored = { network, otherChain: false, kinds: ['classic', 'segwit'], fromDay: 21_915, toDay: 22_644 };
  const resume = async (done, total) => {
    const wallet = await testWallet();
    await wallet.update((content) => void (content.scans = [{ ...stored, done, total }]));
    const source = batching();
    await restoreVaults(wallet, { network, kinds: stored.kinds }, poolOver([source]));
    expect(wallet.content.scans).toEqual([]);
    return source.asked;
  };
  const rest = await resume(1000, 1460);
  // Version 1 asked 500 of each kind in turn, the 24 month starts first.
  expect([rest.length, rest[0]]).toEqual([460, await funded(new FakeChain(), '2031-05-09')]);
  expect(await resume(1400, 1461)).toHaveLength(1460);
});

test('a second round that is cut short says so, and later asks only for the missing opinions', async () => {
  const wallet = await testWallet();
  const [steady, failing, back] = [batching(), batching(undefined, { lasts: 20 }), batching()];
  const news = [];
  const task = { onRoundFinished: (sentence) => news.push(sentence.slice(0, 24)) };
  const first = await restoreVaults(wallet, ONE_YEAR, poolOver([steady, failing]), task);
  expect(codesOf(first)).toContain('SECOND_ROUND_UNFINISHED');
  expect([news, wallet.content.scans]).toMatchObject([
    ['Round 1 of 2 is finished'],
    [{ done: 365, total: 365 }],
  ]);

  const second = await restoreVaults(wallet, ONE_YEAR, poolOver([steady, back]), task);
  expect([codesOf(second), news.at(-1), wallet.content.scans]).toEqual([
    ['NOTHING_FOUND'],
    'Round 2 of 2 is finished',
    [],
  ]);
  expect(steady.asked).toHaveLength(365);
  expect([...failing.asked, ...back.asked].sort()).toEqual(steady.asked.sort());
});

test('two sources of one operator are one opinion', async () => {
  const sources = [batching(), batching()];
  const result = await restoreVaults(await testWallet(), ONE_YEAR, poolOver(sources, network, 'aa'));
  expect(codesOf(result)).toContain('SINGLE_SOURCE');
  expect(sources.flatMap(({ asked }) => asked)).toHaveLength(365);
});

test('a reply that leaves addresses out answers for none of them', async () => {
  const short = new FakeChain().source({
    takesBatches: true,
    summaries: async (watched) => watched.slice(1).map(() => ({ transactionCount: 0 })),
  });
  await expect(restoreVaults(await testWallet(), ONE_YEAR, poolOver([short]))).rejects.toThrow(
    /not complete: 0 of 365.*left some addresses out/,
  );
});

test('a source that calls every address used cannot make the others list them all', async () => {
  const chain = new FakeChain();
  const address = await funded(chain, '2030-12-31');
  const honest = batching(chain);
  const listings = vi.spyOn(honest, 'coins');
  const liar = batching(chain, { countOf: () => 1 });
  const { found } = await restoreVaults(await testWallet(), ONE_YEAR, poolOver([liar, honest]));
  expect(found).toMatchObject([{ address }]);
  expect(listings.mock.calls.length).toBeLessThan(30);
});
