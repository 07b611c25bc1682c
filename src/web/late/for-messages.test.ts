import { expect, test, vi } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { classicVault } from '../../bitcoin/vault/vault';
import { writeCertificate } from '../../certificate/write';
import { withLateLibraries } from './for-messages';

vi.mock('./libraries', () => ({
  LATE_LIBRARIES: [{ isLoaded: false }],
  loadLateLibraries: () => Promise.reject(new TypeError('Failed to fetch dynamically imported module')),
}));

/** What becomes of a message while the libraries cannot be fetched. */
const fateOf = (method, params = {}) =>
  new Promise((resolve) => {
    const receive = withLateLibraries(
      () => resolve('passed on'),
      ({ error }) => resolve(error.code),
    );
    receive({ nestegg: 'request', id: 1, method, params });
  });

const certificate = writeCertificate({ vault: classicVault('btc', 2_000_000_000, testKey()) });

// The page asks once to watch, so a refusal would leave it blind to a running swap, and let its tab close unasked.
test.each(['wallet.watch', 'swap.watch', 'clipboard.copy'])('%s needs no library', async (method) => {
  expect(await fateOf(method)).toBe('passed on');
});

test('a message that is not listed never reaches the wallet without the libraries', async () => {
  expect(await fateOf('wallet.unlock')).toBe('FILE_ERROR');
});

test('a pasted certificate does without them, unless another reader will take the text', async () => {
  const open = (input) => fateOf('import.open', { input, mayResume: true });
  expect(await open(certificate)).toBe('passed on');
  expect(await open(`${certificate}\n"format": "nestegg-swap"`)).toBe('FILE_ERROR');
  expect(await open(`${certificate}\n"sweepAddress"`)).toBe('FILE_ERROR');
});
