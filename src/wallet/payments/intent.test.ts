import { expect, test } from 'vitest';
import { findPayment } from './intent';
import { begun, DAY_MS, FASTER, NOW, PART, scriptOf, Story } from './testing/story';

test('a payment holds what was approved, and when sending ends', () => {
  const story = begun();
  const { txid } = story.get('first');
  const attempts = [{ approvedAt: NOW, resendUntil: NOW + 28 * DAY_MS, txids: [txid], overrides: [] }];
  const terms = { network: 'btc', destination: 'ann', payeeScript: scriptOf('ann') };
  expect(story.book.payments).toEqual([
    { id: txid.slice(0, 16), ...terms, approvedAt: NOW, attempts, told: 'unsent' },
  ]);
});

test.each([
  ['a speed-up', () => begun().seen('first').pay('faster', 'a', FASTER), [['first', 'faster']]],
  ['the same again', () => begun().approve('ann', 'first'), [['first']]],
  [
    'the same after another',
    () => begun().pay('faster', 'a', FASTER).approve('ann', 'first'),
    [['faster', 'first']],
  ],
  ['more coins', () => begun().pay('wider', 'b a', { ann: 1_900 }), [['first', 'wider']]],
  ['other coins', () => begun().pay('second', 'b', PART), [['first'], ['second']]],
  ['another payee', () => begun().pay('second', 'a', { bob: 200, vault: 790 }), [['first'], ['second']]],
  [
    'other coins, after a payment that failed for good',
    () => begun().outside('x', 'a', { bob: 9 }).seen('x', 9, true).pay('second', 'b', PART),
    [['first'], ['second']],
  ],
  [
    'the same as a stranger',
    () => new Story().outside('x', 'a', PART).pay('faster', 'a', FASTER),
    [['faster']],
  ],
  [
    'a speed-up of the sweep alone',
    () => new Story().payInTwo().pay('faster', 'b', { vault: 900 }),
    [['main+sweep', 'faster']],
  ],
  [
    "the sweep's coin to the payee",
    () => new Story().payInTwo().pay('second', 'b', PART),
    [['main+sweep'], ['second']],
  ],
  [
    'coins that an earlier attempt lacks',
    () => begun().pay('wider', 'a b', { ann: 1_900 }).pay('third', 'b', PART),
    [['first', 'wider'], ['third']],
  ],
])('%s', (_, tell, attempts) => {
  const story = tell();
  expect(story.attempts()).toEqual(attempts);
  expect(new Set(story.book.graph.map(({ txid }) => txid)).size).toBe(story.book.graph.length);
});

test('one speed-up of two payments gives each its own attempt', () => {
  const story = begun().pay('second', 'b', PART);
  ['a', 'b'].forEach((coin) => story.draft(`fast-${coin}`, coin, FASTER));
  expect(story.approve('ann', 'fast-a', 'fast-b').attempts()).toEqual([
    ['first', 'fast-a'],
    ['second', 'fast-b'],
  ]);
});

test('a sweep that is signed again for another payee goes with that payment, and stops with it', () => {
  const story = new Story().payInTwo();
  story.stop();
  story.draft('toBob', 'a', { bob: 200, vault: 790 });
  story.approve('bob', 'toBob', 'sweep');
  expect([story.attempts(), story.resends()]).toEqual([
    [['main'], ['toBob+sweep']],
    ['sweep', 'toBob'],
  ]);
  story.stop(1);
  expect(story.resends()).toEqual([]);
});

test('a payment that gives up its only transaction goes, and no two share an id', () => {
  const story = new Story().pay('sweep', 'b', { vault: 990 }).payInTwo();
  expect(story.attempts()).toEqual([['main+sweep']]);

  const other = new Story().sweepInTwo();
  other.draft('three', 'c', { ann: 970 });
  other.approve('ann', 'one', 'three');
  expect(other.book.payments.map(({ id }) => id)).toEqual(
    ['two', 'one'].map((name) => other.get(name).txid.slice(0, 16)),
  );
});

test('of two rivals, the one approved last is sent', () => {
  const story = begun().pay('second', 'a', { bob: 900 });
  expect([story.resends(), story.approve('ann', 'first').resends()]).toEqual([['second'], ['first']]);
});

test('a new approval lifts a stop for its own transactions only', () => {
  const story = new Story().payInTwo();
  story.stop();
  story.book.payments[0].told = 'stopped';
  expect(story.pay('faster', 'a', FASTER).resends()).toEqual(['faster']);
  expect(story.book.payments).toMatchObject([{ told: 'unsent', stoppedAt: undefined }]);
});

test('approving it again sets a doubt aside, and unsays no sighting', () => {
  expect(begun().missing('first', 'coins-gone').approve('ann', 'first').states()).toEqual(['unsent']);
  expect(begun().seen('first').approve('ann', 'first').states()).toEqual(['sent']);
});

test('a stop keeps its first time, and is refused once everything is out', () => {
  const story = new Story().payInTwo().seen('main');
  expect([story.stop(), story.after(5).stop(), story.book.payments[0].stoppedAt]).toEqual([true, true, NOW]);
  const out = begun().seen('first');
  expect([out.stop(), out.missing('first').resends()]).toEqual([false, ['first']]);
});

test('a payment is found by its id or any txid', () => {
  const story = begun().pay('faster', 'a', FASTER).pay('second', 'b', PART);
  const { payments } = story.book;
  const found = [payments[1].id, story.get('faster').txid, 'other'].map((id) => findPayment(story.book, id));
  expect(found).toEqual([payments[1], payments[0], undefined]);
});
