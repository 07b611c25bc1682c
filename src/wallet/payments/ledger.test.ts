import { expect, test } from 'vitest';
import { ledgerOf } from './ledger';
import { begun, DAY_MS, FASTER, Story } from './testing/story';

const dropped = () => begun().seen('first').missing('first');
const chained = () => begun().seen('first').pay('child', 'first:1', { bob: 780 });
const stopped = (story, index = 0) => (story.stop(index), story);

test.each([
  ['signed', () => begun(), 'unsent', 'first'],
  ['in a mempool', () => begun().seen('first'), 'sent', ''],
  ['in a block', () => begun().seen('first', 9), 'paid', ''],
  ['dropped', dropped, 'unsent', 'first'],
  ['never taken, just within two weeks', () => begun().after(14 * DAY_MS - 1), 'unsent', 'first'],
  ['never taken, after two weeks', () => begun().after(14 * DAY_MS), 'stopped', ''],
  ['dropped, just within four weeks', () => dropped().after(28 * DAY_MS - 1), 'unsent', 'first'],
  [
    'dropped after four weeks, however lately it was seen',
    () =>
      begun()
        .after(28 * DAY_MS)
        .seen('first')
        .missing('first'),
    'stopped',
    '',
  ],
  ['stopped', () => stopped(begun()), 'stopped', ''],
  ['stopped, but it went out unseen', () => stopped(begun()).seen('first', 9), 'paid', ''],
  ['its coins gone', () => begun().missing('first', 'coins-gone'), 'unknown', ''],
  ['its deposit withdrawn', () => begun().missing('first', 'deposit-gone'), 'failed', ''],
  ['sped up from paper', () => dropped().outside('paper', 'a', FASTER), 'sent', ''],
  [
    'sped up from paper, and mined',
    () => dropped().outside('paper', 'a', FASTER).seen('paper', 9),
    'paid',
    '',
  ],
  [
    'its coins sent elsewhere',
    () => begun().missing('first', 'coins-gone').outside('paper', 'a', { bob: 900 }),
    'failed',
    '',
  ],
  [
    'a rival came and went',
    () => dropped().outside('paper', 'a', { bob: 900 }).missing('paper'),
    'stopped',
    '',
  ],
  [
    'approved over a rival',
    () => new Story().outside('paper', 'a', { bob: 990 }).pay('first', 'a', FASTER),
    'unsent',
    'first',
  ],
  [
    'approved over a rival that is then mined',
    () => new Story().outside('paper', 'a', { bob: 990 }).pay('first', 'a', FASTER).seen('paper', 9),
    'failed',
    '',
  ],
  ['its speed-up refused', () => begun().seen('first').pay('faster', 'a', FASTER), 'sent', 'faster'],
  ['both versions dropped', () => dropped().pay('faster', 'a', FASTER), 'unsent', 'faster'],
  ['its speed-up stopped', () => stopped(dropped().pay('faster', 'a', FASTER)), 'stopped', ''],
  [
    'the original beats its speed-up',
    () => begun().pay('faster', 'a', FASTER).seen('faster').seen('first', 9),
    'paid',
    '',
  ],
  [
    'a refused speed-up would undo a later payment',
    () => begun().seen('first').pay('faster', 'a', FASTER).pay('child', 'first:1', { bob: 780 }),
    'sent unsent',
    'child',
  ],
  [
    'replaced by a payment to another',
    () => dropped().pay('second', 'a', { bob: 900 }).seen('second'),
    'failed sent',
    '',
  ],
  [
    'replaced by one that is then stopped',
    () => stopped(dropped().pay('second', 'a', { bob: 900 }), 1),
    'stopped stopped',
    '',
  ],
  ['a parent and its child, dropped', () => chained().missing('first'), 'unsent unsent', 'first child'],
  ['the parent stopped', () => stopped(chained().missing('first')), 'stopped stopped', ''],
  ["the parent's coins gone", () => chained().missing('first', 'coins-gone'), 'unknown unknown', ''],
  ["the parent's deposit withdrawn", () => chained().missing('first', 'deposit-gone'), 'failed failed', ''],
  [
    'the parent sped up from paper',
    () => chained().missing('first').outside('paper', 'a', FASTER),
    'sent failed',
    '',
  ],
  ['paid, with the sweep of its rest unsent', () => new Story().payInTwo().seen('main', 9), 'paid', 'sweep'],
  [
    'unsent, with the sweep of its rest mined',
    () => new Story().payInTwo().seen('sweep', 9),
    'unsent',
    'main',
  ],
  ['two transactions, stopped', () => stopped(new Story().payInTwo()), 'stopped', ''],
  [
    "failed, though the sweep's coin paid the payee later",
    () => new Story().payInTwo().outside('x', 'a', { bob: 9 }).outside('y', 'b', { ann: 9 }),
    'failed',
    '',
  ],
  ['half mined, half unsent', () => new Story().sweepInTwo().seen('one', 9), 'unsent', 'two'],
  ['half mined, half waiting', () => new Story().sweepInTwo().seen('one', 9).seen('two'), 'sent', ''],
  [
    'half mined, half lost',
    () => new Story().sweepInTwo().seen('one', 9).outside('x', 'b', { bob: 9 }),
    'paid',
    '',
  ],
  [
    'half unsent, half unknown',
    () => new Story().sweepInTwo().missing('two', 'coins-gone'),
    'unknown',
    'one',
  ],
  ['half sped up', () => new Story().sweepInTwo().pay('faster', 'a', { ann: 950 }), 'unsent', 'two faster'],
  [
    'a later attempt with more coins',
    () => begun().pay('wider', 'b a', { ann: 1_900 }).pay('widest', 'c b a', { ann: 2_900 }),
    'unsent',
    'widest',
  ],
])('a payment: %s', (_, tell, states, resends) => {
  const story = tell();
  expect([story.states().join(' '), story.resends().join(' ')]).toEqual([states, resends]);
});

test('a parent is sent before its child, wherever it stands in the graph', () => {
  const story = chained().missing('first');
  story.book.graph.reverse();
  expect(story.resends()).toEqual(['first', 'child']);
});

test('a transaction is current until a later attempt takes any of its coins', () => {
  const story = new Story().pay('wide', 'a b', { ann: 1_900 }).pay('narrow', 'b', { ann: 900 });
  expect(story.names(story.ledger.currentOf(story.book.payments[0]))).toEqual(['narrow']);
});

test('a sweep that is stored without the part that paid has its own state', () => {
  const story = new Story();
  story.draft('sweep', 'b', { vault: 990 });
  expect(story.approve('ann', 'sweep').seen('sweep', 9).states()).toEqual(['paid']);
});

test('only a settled rival rules a transaction out, with its descendants', () => {
  const story = chained().missing('first').outside('paper', 'a', FASTER);
  const ruledOut = () => story.names(story.book.graph.filter((each) => story.ledger.isRuledOut(each)));
  expect([ruledOut(), story.seen('paper', 9, true) && ruledOut()]).toEqual([[], ['first', 'child']]);
});

test('each content has one ledger for each network', () => {
  const { book } = begun();
  const [btc, bch] = [ledgerOf(book, 'btc'), ledgerOf(book, 'bch')];
  expect([btc.payments.length, btc.graph.all.length, bch.payments, bch.graph.all]).toEqual([1, 1, [], []]);
  expect(ledgerOf(book, 'btc')).toBe(btc);
  expect(ledgerOf({ ...book }, 'btc')).not.toBe(btc);
});
