import { expect, test } from 'vitest';
import { atRest, mergeBook } from './copies';
import { begun, FASTER, NOW, PART, Story } from './testing/story';

test('a copy at rest sends nothing, and keeps what is in a block or in doubt', () => {
  const story = begun().pay('waiting', 'b', PART).seen('waiting').pay('paid', 'c', PART).seen('paid', 9);
  story.pay('doubtful', 'd', PART).missing('doubtful', 'coins-gone');
  const copy = atRest(story.book);
  expect(story.states()).toEqual(['unsent', 'sent', 'paid', 'unknown']);
  Object.assign(story.book, copy);
  expect([story.states(), story.resends()]).toEqual([['stopped', 'stopped', 'paid', 'unknown'], []]);
});

test('a merge adds the payments that are lacking, in order and at rest, and stops no other', () => {
  const story = begun().after(2).pay('third', 'c', { cy: 9 });
  const copy = begun().after(1).pay('second', 'b', { bob: 9 });
  story.draft('second', 'b', { bob: 9 });
  for (let turn = 0; turn < 2; turn++) mergeBook(story.book, copy.book);
  expect([story.attempts(), story.resends()]).toEqual([
    [['first'], ['second'], ['third']],
    ['first', 'third'],
  ]);
  expect(story.book.graph).toHaveLength(3);
});

test('an attempt that only the copy has takes its place in time', () => {
  const story = new Story().after(-1).pay('first', 'a', PART);
  story.draft('faster', 'a', FASTER);
  mergeBook(
    story.book,
    new Story().after(-1).pay('first', 'a', PART).after(1).pay('faster', 'a', FASTER).book,
  );
  expect([story.attempts(), story.resends()]).toEqual([[['first', 'faster']], []]);
});

test('a stop in either holds, unless the payment was approved again since', () => {
  const stopped = () => {
    const story = begun();
    story.stop();
    return story;
  };
  const merged = (story, copy) => (mergeBook(story.book, copy.book), story);
  expect(merged(stopped(), begun()).book.payments[0].stoppedAt).toBe(NOW);
  expect(merged(begun(), stopped()).resends()).toEqual([]);
  expect(merged(stopped().after(1).pay('faster', 'a', FASTER), stopped()).resends()).toEqual(['faster']);
});
