import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { outpointKey } from '../../bitcoin/outpoint';
import { problems } from '../../explorer/problems';
import { look, takeIn } from './look';
import { begun, DAY_MS, FASTER, NOW, PART, Story } from './testing/story';

const occasionOf = ({ now }, more = {}) => ({ network: 'btc', tipHeight: 100, now, ...more });

/**
 * `has` gives heights by name, or answers in full. The coins that `spent` transactions would take are gone, and the
 * sources show `spenders`. Returns the questions that were asked.
 */
async function lookAt(story, sources = {}, more = {}) {
  const {
    has = {},
    spent = [],
    spenders = [],
    mayBeHidden = false,
    isComplete = true,
    deposit = { known: true },
  } = sources;
  const asked = [];
  const answer = (question, reply) => {
    asked.push(question);
    return sources.failsAt === question ? Promise.reject(problems.offline()) : Promise.resolve(reply);
  };
  const ask = {
    whereIs({ txid }) {
      const [name] = story.names([txid]);
      const found = typeof has[name] === 'function' ? has[name]() : has[name];
      const status =
        found === undefined ? { known: false, mayBeHidden } : { known: true, height: found, ...found };
      return name ? answer(name, status) : answer('deposit', deposit);
    },
    unspentAround({ inputs }) {
      const gone = spent.flatMap((name) => story.get(name).inputs.map(outpointKey));
      return answer('coins', {
        coins: new Set(inputs.map(outpointKey).filter((key) => !gone.includes(key))),
        isComplete,
      });
    },
    spendersOf: () =>
      answer(
        'spenders',
        spenders.map((name) => Transaction.fromHex(story.get(name).hex)),
      ),
  };
  const before = structuredClone(story.book);
  const occasion = occasionOf(story, more);
  const answers = await look(story.book, ask, occasion);
  expect(story.book).toEqual(before);
  takeIn(story.book, before, answers, occasion);
  return asked.join(' ');
}

const withPaper = (story, pays = FASTER, spends = 'a') => (story.draft('paper', spends, pays), story);
const chained = () => begun().seen('first').pay('child', 'first:1', { bob: 780 }).seen('child');
const mined = () => begun().seen('first', 98);
const gone = { spent: ['first'] };
const byPaper = { ...gone, spenders: ['paper'], has: { paper: null } };
const hidden = { ...gone, mayBeHidden: true };

test.each([
  ['it waits', begun, { has: { first: null } }, 'sent', 'first'],
  ['it was dropped', () => begun().seen('first'), {}, 'unsent', 'first coins'],
  ['its block was undone', mined, { mayBeHidden: true }, 'unsent', 'first coins'],
  ['paper has sped it up', () => withPaper(begun()), byPaper, 'sent', 'first coins spenders paper'],
  [
    'paper has paid another',
    () => withPaper(begun(), { bob: 9 }),
    byPaper,
    'failed',
    'first coins spenders paper',
  ],
  [
    'paper has taken one of its coins',
    () => withPaper(new Story().pay('first', 'a b', PART), { bob: 9 }),
    byPaper,
    'failed',
    'first coins spenders paper',
  ],
  [
    'only one source shows the spender',
    () => withPaper(begun(), { bob: 9 }),
    { ...byPaper, has: {} },
    'unknown',
    'first coins spenders paper deposit',
  ],
  [
    'only one source has the payment itself',
    begun,
    { ...hidden, spenders: ['first'] },
    'unsent',
    'first coins spenders first',
  ],
  [
    'one of its coins is accounted for',
    () => new Story().pay('old', 'a', FASTER).pay('first', 'a b', PART),
    { ...hidden, spenders: ['old'] },
    'unknown',
    'old first coins spenders old coins spenders old',
  ],
  ['nobody can say what took its coins', begun, hidden, 'unknown', 'first coins spenders'],
  ['a node has lost sight of its block', mined, hidden, 'paid', 'first coins spenders'],
  ['explorers deny its block', mined, gone, 'unknown', 'first coins spenders deposit'],
  [
    'its deposit was withdrawn',
    begun,
    { ...gone, deposit: { known: false } },
    'failed',
    'first coins spenders deposit',
  ],
  [
    'its deposit may be hidden',
    begun,
    { ...gone, deposit: { known: false, mayBeHidden: true } },
    'unknown',
    'first coins spenders deposit',
  ],
  ['the list of coins is cut short', begun, { ...gone, isComplete: false }, 'unsent', 'first coins spenders'],
  ['nobody answers', mined, { failsAt: 'first' }, 'paid', 'first'],
  ['nobody lists coins', mined, { failsAt: 'coins' }, 'paid', 'first coins'],
  [
    'a known rival is there',
    () => begun().pay('faster', 'a', FASTER),
    { has: { faster: 99 } },
    'paid',
    'first faster',
  ],
  [
    'a rival from elsewhere is dropped',
    () => begun().outside('paper', 'a ?x', FASTER),
    { spent: [] },
    'stopped',
    'first paper coins coins',
  ],
  [
    'a parent and its child were dropped',
    chained,
    { spent: ['child'] },
    'unsent unsent',
    'first child coins coins',
  ],
  [
    'a node has lost sight of both',
    chained,
    { ...hidden, spent: ['first', 'child'] },
    'unknown unknown',
    'first child coins spenders coins',
  ],
  [
    'it has lost sight of a mined parent, and of the child',
    () => chained().seen('first', 98),
    { ...hidden, spent: ['first', 'child'] },
    'paid unknown',
    'first child coins spenders coins spenders',
  ],
  [
    'a mined child shows its parent mined',
    chained,
    { ...hidden, has: { child: 99 } },
    'paid paid',
    'first child',
  ],
  [
    'a waiting child shows its parent out',
    chained,
    { ...hidden, has: { child: null } },
    'sent sent',
    'first child',
  ],
])('%s', async (_, tell, sources, states, questions) => {
  const story = tell();
  const asked = await lookAt(story, sources);
  expect([story.states().join(' '), asked]).toEqual([states, questions]);
});

test('a parent is explained before its child, wherever it stands in the graph', async () => {
  const story = chained().seen('first', 98);
  story.book.graph.reverse();
  await lookAt(story, { ...hidden, spent: ['first', 'child'] });
  expect(story.states()).toEqual(['paid', 'unknown']);
});

test('a spender is stored once, with the coins that were ours', async () => {
  const story = withPaper(begun(), FASTER, 'a ?x');
  await lookAt(story, byPaper);
  await lookAt(story, { ...byPaper, has: {} });
  expect(story.names(story.book.graph)).toEqual(['first', 'paper']);
  expect(story.get('paper').inputs.map(({ coin }) => coin?.valueSats)).toEqual([1_000n, undefined]);
});

test.each(['first', 'faster'])('a search for spenders may bring %s back into sight', async (name) => {
  const story = begun().pay('faster', 'a', FASTER);
  const heights = [undefined, 99];
  await lookAt(story, { ...hidden, spenders: [name], has: { [name]: () => heights.shift() } });
  expect([story.states(), story.get(name).height, story.get(name).absence]).toEqual([
    ['paid'],
    99,
    undefined,
  ]);
});

test.each([
  [96, false],
  [95, true],
  [{ height: 5, isUnchecked: true }, false],
  [null, false],
])('at height %j, being settled is %s', async (first, settled) => {
  const story = begun();
  await lookAt(story, { has: { first } });
  expect([story.get('first').settled, await lookAt(story, { has: { first } })]).toEqual([
    settled,
    settled ? '' : 'first',
  ]);
});

test.each([95, { height: 95, isUnchecked: true }])(
  'a hidden parent settles only with its child',
  async (child) => {
    const story = chained();
    await lookAt(story, { ...hidden, has: { child } });
    expect(story.get('first')).toMatchObject({ height: 95, settled: child === 95 });
  },
);

test('one that has lost for good is not asked about', async () => {
  expect(await lookAt(begun().outside('paper', 'a', FASTER).seen('paper', 9, true))).toBe('');
});

test('after six quiet weeks it is looked up daily, or when the user asks', async () => {
  const story = begun();
  const isAsked = async (ms, more?) => (await lookAt(story.after(ms), {}, more)) !== '';
  const asked = [
    await isAsked(42 * DAY_MS - 2),
    await isAsked(1),
    await isAsked(1),
    await isAsked(0, { thorough: true }),
  ];
  expect([...asked, await isAsked(DAY_MS - 1), await isAsked(1)]).toEqual([
    true,
    true,
    false,
    true,
    false,
    true,
  ]);
  story.seen('first');
  expect(await isAsked(1)).toBe(true);
});

test('one in a block is watched until it is settled, however long that takes', async () => {
  const story = mined().after(44 * DAY_MS);
  await lookAt(story, { has: { first: 98 } });
  await lookAt(story);
  expect(story.states()).toEqual(['stopped']);
});

test('an absence gives way to a sending that was noted meanwhile, and a sighting does not', () => {
  for (const [answer, state] of [
    [{ absence: 'coins-gone' }, 'sent'],
    [{ height: 99, lastSeen: NOW }, 'paid'],
  ]) {
    const story = begun();
    const asked = structuredClone(story.book);
    takeIn(story.seen('first').book, asked, [{ ...asked.graph[0], ...answer }], occasionOf(story));
    expect(story.states()).toEqual([state]);
  }
});

test('a failure that is not the sources’ is not passed over', async () => {
  const ask = { whereIs: () => Promise.reject(new Error('bug')) };
  await expect(look(begun().book, ask, occasionOf({ now: NOW }))).rejects.toThrow('bug');
});
