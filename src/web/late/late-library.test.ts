import { expect, test, vi } from 'vitest';
import { attempt } from '../../common/attempt';
import { LateLibrary, rehearse } from './late-library';

const holding = (answer) => new LateLibrary(async () => ({ answer }));

test('a use before the load is an error', async () => {
  const library = holding(7);
  expect(() => library.get()).toThrow('could not be loaded');
  await library.load();
  expect(library.get().answer).toBe(7);
});

test('a rehearsal loads what the work asks for, even if it swallows the error, and nothing else', async () => {
  const libraries = [holding(1), holding(2), holding(4)];
  const swallowing = () => attempt(() => libraries[0].get().answer + libraries[1].get().answer) ?? 'wrong';
  expect(await rehearse(swallowing, libraries)).toBe(3);
  expect(libraries.map(({ isLoaded }) => isLoaded)).toEqual([true, true, false]);
});

test('work that needs no library is rehearsed once', async () => {
  const work = vi.fn(() => JSON.parse('not JSON'));
  expect(await rehearse(work, [holding(1), holding(2)])).toBeUndefined();
  expect(work).toHaveBeenCalledTimes(1);
});

test('a rehearsal gives no result when a library that it needs cannot be fetched', async () => {
  const library = new LateLibrary(() => Promise.reject(new Error('offline')));
  await expect(rehearse(() => attempt(() => library.get()) ?? 'wrong', [library])).rejects.toThrow('offline');
});
