import { expect, test } from 'vitest';
import { noteInWords, NOTES, redemptionStatusOf, tell, writeSteps } from './diary';
import { begun, DAY_MS, FASTER, NOW } from './testing/story';

const toBob = (story) => story.pay('second', 'a', { bob: 900 });

test.each([
  [() => begun(), { state: 'signed' }],
  [() => begun().seen('first'), { state: 'broadcast' }],
  [() => begun().seen('first', 9), { state: 'confirmed' }],
  [() => begun().after(14 * DAY_MS), { state: 'stopped' }],
  [() => begun().missing('first', 'coins-gone'), { state: 'conflicted', note: NOTES.unsure }],
  [() => begun().outside('x', 'a', { bob: 9 }), { state: 'conflicted', note: NOTES.coinsGone }],
  [() => begun().outside('paper', 'a', FASTER), { state: 'replaced', replacedBy: 'paper' }],
  [() => toBob(begun()), { state: 'replaced', replacedBy: 'second' }],
  [() => toBob(begun()).pay('third', 'a', { cy: 9 }), { state: 'replaced', replacedBy: 'third' }],
  [
    () => toBob(begun()).seen('second').pay('third', 'a', { cy: 9 }),
    { state: 'replaced', replacedBy: 'second' },
  ],
  [
    () => toBob(begun()).approve('ann', 'first').seen('second', 9),
    { state: 'conflicted', note: NOTES.lostToOwn },
  ],
])('the state of one transaction, case %#', (tellStory, { replacedBy, ...expected }) => {
  const story = tellStory();
  expect(redemptionStatusOf(story.ledger, story.get('first'), story.book.payments[0], story.now)).toEqual({
    ...expected,
    replacedBy: replacedBy && story.get(replacedBy).txid,
  });
});

test('a step is written for each new state or note', () => {
  const story = begun();
  const { txid, steps } = story.get('first');
  const write = (note?) => writeSteps(story.after(1).ledger, story.now, note && new Map([[txid, note]]));
  [undefined, undefined, 'No.', 'No.', undefined].forEach(write);
  for (const height of [null, 9, null]) write(story.seen('first', height) && undefined);
  write(story.seen('first', 9) && undefined);
  write(story.missing('first') && undefined);
  write(story.missing('first', 'coins-gone') && 'Ignored.');
  expect(steps.map(({ state, at, note }) => [state, at - NOW, note])).toEqual([
    ['signed', 1, undefined],
    ['signed', 3, 'No.'],
    ['broadcast', 6, undefined],
    ['confirmed', 7, undefined],
    ['broadcast', 8, NOTES.undone],
    ['confirmed', 9, undefined],
    ['signed', 10, undefined],
    ['conflicted', 11, NOTES.unsure],
  ]);
});

test('a long diary keeps its first step and its latest', () => {
  const story = begun();
  const { txid, steps } = story.get('first');
  for (let turn = 0; turn < 60; turn++) writeSteps(story.ledger, NOW, new Map([[txid, String(turn)]]));
  expect([steps.length, steps[0].note, steps[1].note, steps[49].note]).toEqual([50, '0', '11', '59']);
});

test('a note reads the same in English, and a source’s own words pass through', () => {
  for (const note of [...Object.values(NOTES), 'No.']) expect(noteInWords(note)).toBe(note);
  for (const note of Object.values(NOTES)) expect(note).toMatch(/\w\.$/);
});

test.each([
  ['sent', (story) => story.seen('first'), ['first']],
  ['paid', (story) => story.seen('first', 9), ['first']],
  ['unknown', (story) => story.missing('first', 'coins-gone'), []],
  ['failed', (story) => story.missing('first', 'deposit-gone'), []],
  ['stopped', (story) => story.after(14 * DAY_MS), []],
])('news that it is %s is told once, and decides whether it may be sent again', (state, change, resends) => {
  const story = begun();
  const news = () => tell(story.ledger, story.book.payments, story.now);
  const paymentId = story.book.payments[0].id;
  expect([news(), change(story) && news(), news()]).toEqual([
    [],
    [{ type: 'payment', paymentId, state }],
    [],
  ]);
  story.now = NOW;
  expect(story.missing('first').resends()).toEqual(resends);
});
