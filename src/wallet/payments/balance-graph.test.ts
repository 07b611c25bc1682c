import { hex } from '@scure/base';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outpointKey } from '../../bitcoin/outpoint';
import { NesteggError } from '../../common/errors';
import { coinsOfOneHistory, MAX_ANCESTORS } from './balance-graph';
import { scriptOf, Story } from './testing/story';

const VAULT = scriptOf('vault');
const DEPOSITS = ['a', 'b', 'c'];

/** Three deposits of 1,000, and transactions that may contradict each other. */
class World {
  readonly story = new Story();
  readonly all = new Map();
  readonly asked: string[] = [];

  constructor() {
    for (const name of DEPOSITS) this.add(name, `?${name}`, { vault: 1_000 });
  }

  add(name: string, spends: string, pays: Record<string, number>) {
    this.all.set(name, this.story.draft(name, spends, pays));
    return this;
  }

  /** The vault's unspent outputs after the deposits and these transactions. */
  coinsAfter(names: string[]) {
    const history = [...DEPOSITS, ...names].map((name) => this.all.get(name));
    const spent = new Set(history.flatMap(({ inputs }) => inputs.map(outpointKey)));
    return history
      .flatMap(({ txid, outputs }) => outputs.map((output, vout) => ({ ...output, txid, vout })))
      .filter((coin) => coin.outputScript === VAULT && !spent.has(outpointKey(coin)))
      .map((coin) => ({ ...coin, outputScript: hex.decode(VAULT), height: null, seenByOneSource: false }));
  }

  /** Every set of transactions that could all be mined. */
  histories(): string[][] {
    let histories = [[]];
    for (const [name, { inputs }] of [...this.all].slice(DEPOSITS.length)) {
      const fits = (history) => {
        const unspent = this.coinsAfter(history).map(outpointKey);
        return inputs.every((input) => unspent.includes(outpointKey(input)));
      };
      histories = [...histories, ...histories.filter(fits).map((history) => [...history, name])];
    }
    return histories;
  }

  /** `seenAt` has the wallet's transactions, each with when it was last seen, if ever. */
  async balance(listed: string[], seenAt: Record<string, number | undefined>, ancestry = {}) {
    const recent = Object.entries(seenAt).map(([name, lastSeen]) => ({ ...this.all.get(name), lastSeen }));
    const coins = await coinsOfOneHistory(this.coinsAfter(listed), recent, {
      find: async (txid) => {
        const [name] = this.story.names([txid]);
        this.asked.push(name ?? '?');
        const found = this.all.get(name);
        return found && { ...found, inputs: found.inputs.map(({ txid, vout }) => ({ txid, vout })) };
      },
      isSettled: () => false,
      isOwn: (script) => script === VAULT,
      ...ancestry,
    });
    return this.named(coins.filter(({ outputScript }) => hex.encode(outputScript) === VAULT));
  }

  named(coins): string {
    return this.story.names(coins).sort().join(' ');
  }
}

test('the balance is the unspent outputs of one history, whichever transactions the wallet knows', async () => {
  const spend = fc.record({
    picks: fc.array(fc.nat(20), { minLength: 1, maxLength: 2 }),
    walletHas: fc.constantFrom('nothing', 'nothing', undefined, 1, 1, 2),
  });
  const spends = fc.array(spend, { minLength: 3, maxLength: 6 });
  const property = fc.asyncProperty(spends, fc.nat(100), async (spends, view) => {
    const world = new World();
    const coins = [...DEPOSITS];
    const seenAt = {};
    for (const [at, { picks, walletHas }] of spends.entries()) {
      const inputs = new Set(picks.map((pick) => coins[pick % coins.length]));
      world.add(`t${at}`, [...inputs].join(' '), { ann: 1 + at, vault: 800 - 100 * at });
      coins.push(`t${at}:1`);
      if (walletHas !== 'nothing') seenAt[`t${at}`] = walletHas;
    }
    const histories = world.histories();
    const balance = await world.balance(histories[view % histories.length], seenAt);
    expect(histories.map((history) => world.named(world.coinsAfter(history)))).toContain(balance);
  });
  await fc.assert(property, { numRuns: 150, seed: 1 });
});

/** `paper` replaces `first`, and `sweep` spends its rest together with deposit b. */
const spedUpFromPaper = () =>
  new World()
    .add('first', 'a', { ann: 200, vault: 790 })
    .add('paper', 'a', { ann: 200, vault: 750 })
    .add('sweep', 'b paper:1', { bob: 1, vault: 1_700 });

test.each([
  ['the original was seen last', ['first'], { first: 2, sweep: 1 }, 'b c first'],
  ['the sweep was seen last', ['first'], { first: 1, sweep: 2 }, 'c sweep'],
  ['the lists have the replacement', ['paper'], { first: 2, sweep: 1 }, 'b c first'],
  ['the lists have a sweep that lost', ['paper', 'sweep'], { first: 2, paper: 1, sweep: 1 }, 'b c first'],
])('a rest and its replacement never both count, when %s', async (_, listed, seenAt, expected) => {
  expect(await spedUpFromPaper().balance(listed, seenAt)).toBe(expected);
});

test('lists that agree with the wallet cost no request', async () => {
  const world = spedUpFromPaper();
  expect(await world.balance(['first'], { first: 1 })).toBe('b c first');
  expect(world.asked).toEqual([]);
});

test("the walk ends at a settled transaction, and at a stranger's", async () => {
  const world = spedUpFromPaper()
    .add('theirs', '?x', { zoe: 500 })
    .add('gift', 'theirs', { zoe: 1, vault: 400 });
  const isSettled = (txid) => DEPOSITS.includes(world.story.names([txid])[0]);
  expect(await world.balance(['gift'], { first: 1 }, { isSettled })).toBe('b c first gift');
  expect(world.asked.sort()).toEqual(['a', 'gift', 'theirs']);
});

test('the lists stand when the ancestry cannot be had, and another error is not hidden', async () => {
  const failing = (code) => ({ find: () => Promise.reject(new NesteggError(code, 'No answer.')) });
  const balance = (code) => spedUpFromPaper().balance(['first'], { first: 1, sweep: 2 }, failing(code));
  expect(await balance('SOURCES_UNAVAILABLE')).toBe('b c first');
  await expect(balance('INTERNAL')).rejects.toThrow('No answer.');
});

test('the lists stand when the ancestry is too long', async () => {
  const world = spedUpFromPaper().add('link0', 'c', { vault: 900 });
  const links = Array.from({ length: MAX_ANCESTORS }, (_, at) => `link${at + 1}`);
  links.forEach((name, at) => world.add(name, `link${at}`, { vault: 900 }));
  expect(await world.balance(['link0', ...links], { first: 1 })).toBe(`a b ${links.at(-1)}`);
  expect(world.asked.length).toBeLessThanOrEqual(MAX_ANCESTORS);
});
