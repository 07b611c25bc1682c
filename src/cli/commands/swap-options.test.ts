import { expect, test } from 'vitest';
import { checkSwapOptions, finishCommand } from './swap-options';

test.each([
  ['src/wallet/swaps/fixtures/version-1-out.json', /may have been paid.*swap finish src/],
  ['package.json', /Choose a new name/],
  ['src', /Choose a new name/],
])('%s is refused as a new swap file, with the advice that fits', async (swapFile, advice) => {
  await expect(checkSwapOptions({ swapProvider: 'https://swaps.example', swapFile })).rejects.toMatchObject({
    code: 'FILE_ERROR',
    message: expect.stringMatching(advice),
  });
});

test('the command to go on with asks for the same proxy and sources, and shows neither', () => {
  const commandWith = (more) => finishCommand({ address: 'lockup' }, { swapFile: 'swap.json', ...more });
  expect(commandWith({})).toBe('nestegg swap finish swap.json --wait');
  expect(commandWith({ source: ['esplora+https://me:secret@own.example'], proxy: {} })).toBe(
    'nestegg swap finish swap.json --wait\nAdd the same --source and --proxy to it.',
  );
});
