import { expect, it, vi } from 'vitest';
import { timed, useFakeClock } from '../testing/fake-chain';
import { rateLimited } from './rate-limit';

useFakeClock();

const fakeTransport = () => ({
  http: vi.fn(async () => ({ status: 200, headers: {}, body: '' })),
  socketSchemes: [],
  connect: vi.fn(),
});

function flood(transport, url: string, count: number) {
  const request = { url, method: 'GET' as const, maxBytes: 1, signal: new AbortController().signal };
  return timed(
    Promise.allSettled(Array.from({ length: count }, () => rateLimited(transport, Date.now).http(request))),
  );
}

it("spaces out a public operator's requests after a burst, across pools", async () => {
  expect((await flood(fakeTransport(), 'https://api.haskoin.com/btc/block/best', 20)).ms).toBe(2000);
});

it('leaves other servers unlimited', async () => {
  expect((await flood(fakeTransport(), 'http://127.0.0.1:3000/api', 500)).ms).toBe(0);
});

it('fails as throttled rather than queue for long, and refills', async () => {
  const transport = fakeTransport();
  const { result } = await flood(transport, 'https://blockstream.info/api', 110);
  expect(transport.http).toHaveBeenCalledTimes(101);
  expect(result.at(-1)).toMatchObject({ reason: { fault: 'throttled', retryAfterMs: expect.any(Number) } });
  vi.advanceTimersByTime(3_600_000);
  expect((await flood(transport, 'https://blockstream.info/api', 100)).ms).toBe(0);
});
