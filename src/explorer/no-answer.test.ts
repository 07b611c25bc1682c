import { expect, test } from 'vitest';
import { SourceError } from './source';
import { dead, FakeChain, poolOver, settled, useFakeClock } from './testing/fake-chain';

useFakeClock();

const failing = (fault, message) =>
  new FakeChain().source({ tip: () => Promise.reject(new SourceError(fault, message)) });
const broken = () => failing('server-error', 'It answered HTTP 502.');
const errorOf = (sources) => settled(poolOver(sources).tip()).catch((error) => error);

test('six servers out of reach make one sentence, with the hosts in the values', async () => {
  const { code, message, values } = await errorOf(Array.from({ length: 6 }, dead));
  expect([code, message]).toEqual([
    'SOURCES_UNAVAILABLE',
    'No server could be reached; your coins are not affected.',
  ]);
  expect(values.cause).toBe('unreachable');
  expect(values.details).toHaveLength(6);
});

test('servers that answer wrongly are not called unreachable', async () => {
  expect(await errorOf([broken(), broken(), dead()])).toMatchObject({
    message: 'No server gave a usable answer; your coins are not affected.',
    values: { cause: 'bad-answers', details: { length: 3 } },
  });
});

test('the fault of the one server that answered stays in sight', async () => {
  const { message } = await errorOf([dead(), failing('untrusted', 'Its TLS certificate has changed.')]);
  expect(message).toMatch(/not affected\. b: Its TLS certificate has changed\.$/);
});
