import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SecretClipboard } from './clipboard';

let text, clipboard;
beforeEach(() => {
  vi.useFakeTimers();
  clipboard = new SecretClipboard({
    readText: async () => text,
    writeText: async (written) => (text = written),
    clear: () => (text = ''),
  });
});
afterEach(() => vi.useRealTimers());

test('a secret is cleared a minute after it was last copied', async () => {
  await clipboard.copy('key', true);
  await vi.advanceTimersByTimeAsync(30_000);
  await clipboard.copy('key', true);
  await vi.advanceTimersByTimeAsync(59_999);
  expect(text).toBe('key');
  await vi.advanceTimersByTimeAsync(1);
  expect(text).toBe('');
});

test('what was copied since stays', async () => {
  await clipboard.copy('key', true);
  text = 'from another program';
  await vi.runAllTimersAsync();
  expect(text).toBe('from another program');
});

test('quitting clears a secret at once, and leaves an address', async () => {
  await clipboard.copy('address', false);
  await clipboard.clearSecret();
  expect(text).toBe('address');
  await clipboard.copy('key', true);
  await clipboard.clearSecret();
  expect(text).toBe('');
});
