import { expect, test } from 'vitest';
import { attempt } from '../../common/attempt';
import { LateLibrary } from './late-library';

test('a use before the load is an error, and is noticed even by work that swallows it', async () => {
  const library = new LateLibrary(async () => ({ answer: 7 }));
  const swallowing = () => attempt(() => library.get());
  expect(() => library.get()).toThrow('could not be loaded');
  expect(library.isMissedBy(swallowing)).toBe(true);
  expect(library.isMissedBy(() => JSON.parse('not JSON'))).toBe(false);
  await library.load();
  expect(library.isMissedBy(swallowing)).toBe(false);
  expect(library.get().answer).toBe(7);
});
