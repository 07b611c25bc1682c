import { expect, test } from 'vitest';
import { begun, DAY_MS, FASTER, PART, Story } from './testing/story';

const sent = () => begun().seen('first');
const stopped = () => {
  const story = begun();
  story.stop();
  return story;
};
const lost = () => begun().outside('paper', 'a', { bob: 900 });
const [SECOND, PERHAPS, NOTHING] = [{ paid: [0], perhapsPaid: [0] }, { perhapsPaid: [0] }, {}];

test.each([
  ['unsent', begun, SECOND],
  ['waiting', sent, SECOND],
  [
    'paid within a day',
    () =>
      begun()
        .seen('first', 9)
        .after(DAY_MS - 1),
    { paid: [0] },
  ],
  ['paid a day ago', () => begun().seen('first', 9).after(DAY_MS), NOTHING],
  ['paid from paper', () => begun().outside('paper', 'a', FASTER).seen('paper', 9, true), { paid: [0] }],
  [
    'paid a day ago by its speed-up',
    () => begun().pay('faster', 'a', FASTER).seen('faster', 9).after(DAY_MS),
    NOTHING,
  ],
  ['stopped', stopped, PERHAPS],
  [
    'dropped lately, and too old to resend',
    () =>
      begun()
        .after(30 * DAY_MS)
        .seen('first')
        .missing('first'),
    PERHAPS,
  ],
  [
    'unknown for a year',
    () =>
      begun()
        .missing('first', 'coins-gone')
        .after(365 * DAY_MS),
    PERHAPS,
  ],
  ['failed, but not for good', () => lost().seen('paper', 9), PERHAPS],
  ['failed for good', () => lost().seen('paper', 9, true), NOTHING],
  [
    'half paid long ago, half stopped',
    () =>
      new Story()
        .sweepInTwo()
        .seen('one', 9)
        .after(30 * DAY_MS),
    PERHAPS,
  ],
])('paying from other coins after a payment that is %s', (_, tell, expected) => {
  expect(tell().review('ann', ['c', PART])).toEqual(expected);
  expect(tell().review('cy', ['c', { cy: 900 }])).toEqual(NOTHING);
});

test.each([
  ['again, after a refusal', begun, 'ann', [['a', FASTER]], NOTHING],
  ['again with more coins', begun, 'ann', [['c a', { ann: 200, vault: 1_700 }]], NOTHING],
  ['again after a stop', stopped, 'ann', [['a', FASTER]], NOTHING],
  ['another amount in its place', sent, 'ann', [['a', { ann: 300, vault: 600 }]], { replaced: [0] }],
  ['everything in place of a part', sent, 'ann', [['a', { ann: 900 }]], { replaced: [0] }],
  [
    'a part in place of everything',
    () => new Story().pay('all', 'a', { ann: 990 }),
    'ann',
    [['a', PART]],
    { replaced: [0] },
  ],
  ['from its change', sent, 'ann', [['first:1', { ann: 700 }]], SECOND],
  [
    'from its coin and its change',
    sent,
    'ann',
    [
      ['a', { ann: 900 }],
      ['first:1', { ann: 700 }],
    ],
    { ...SECOND, replaced: [0] },
  ],
  [
    'from a coin that it has spent in a block',
    () => begun().seen('first', 9),
    'ann',
    [['a', FASTER]],
    { paid: [0] },
  ],
  [
    "from the coin of its rest's sweep",
    () => new Story().payInTwo().seen('main'),
    'ann',
    [['b', PART]],
    SECOND,
  ],
  [
    'where only a sweep takes its coin',
    begun,
    'ann',
    [
      ['c', PART],
      ['a', { vault: 900 }],
    ],
    { ...SECOND, replaced: [0] },
  ],
  [
    'from the change of what has beaten it',
    () => begun().outside('paper', 'a', { vault: 900 }),
    'ann',
    [['paper:0', { ann: 800 }]],
    NOTHING,
  ],
  [
    'someone else with its coins',
    () => sent().missing('first'),
    'bob',
    [['a', { bob: 900 }]],
    { replaced: [0] },
  ],
  ['someone else with the coins of a stopped one', stopped, 'bob', [['a', { bob: 900 }]], NOTHING],
  [
    "someone else with the coin of its rest's sweep",
    () => new Story().payInTwo(),
    'bob',
    [['b', { bob: 900 }]],
    NOTHING,
  ],
  [
    'faster, under a later payment',
    () => sent().pay('child', 'first:1', { bob: 700 }),
    'ann',
    [['a', FASTER]],
    { undone: [1] },
  ],
  [
    'faster, the second of two to one payee',
    () => sent().pay('second', 'c', PART).seen('second'),
    'ann',
    [['c', FASTER]],
    NOTHING,
  ],
  ['again, the unsent second of two', () => sent().pay('second', 'c', PART), 'ann', [['c', FASTER]], SECOND],
  [
    'faster, and from other coins too',
    () => sent().pay('second', 'c', { ann: 9 }).seen('second'),
    'ann',
    [
      ['c', { ann: 8 }],
      ['d', { ann: 8 }],
    ],
    SECOND,
  ],
  [
    'faster, one half',
    () => new Story().sweepInTwo().seen('one').seen('two'),
    'ann',
    [['b', { ann: 900 }]],
    NOTHING,
  ],
  [
    'from coins that an earlier attempt lacks',
    () => begun().pay('wider', 'a b', { ann: 200, vault: 1_700 }),
    'ann',
    [['b', PART]],
    { ...PERHAPS, replaced: [0] },
  ],
])('paying %s', (_, tell, payee, drafts, expected) => {
  expect(tell().review(payee, ...drafts)).toEqual(expected);
});

test.each([
  ['a b', 'a', 'c', { ...SECOND, replaced: [0] }],
  ['a b', 'a', 'b', NOTHING],
  ['a', 'a b', 'c', NOTHING],
])('everything from %s, and then again in two parts, from %s and from %s', (before, one, two, expected) => {
  const parts = [one, two].map((spends) => [spends, { ann: 900 }]);
  expect(new Story().pay('all', before, { ann: 990 }).review('ann', ...parts)).toEqual(expected);
});

test('the latest of several payments is the one that is named', () => {
  expect(sent().pay('second', 'b', PART).review('ann', ['c', PART])).toEqual({ paid: [1], perhapsPaid: [1] });
});

test('a twin has the same coins, in any order, and the same addresses', () => {
  const story = () => sent().pay('second', 'c d', { ann: 200, vault: 1_700 }).seen('second');
  expect(story().review('ann', ['d c', { ann: 200, vault: 1_600 }])).toEqual(NOTHING);
  expect(story().review('ann', ['d c', { ann: 200, other: 1_600 }])).toEqual(SECOND);
  expect(story().review('ann', ['c', FASTER])).toEqual(SECOND);
});
