import { expect, test } from 'vitest';
import { newsOf } from './news';

test.each([
  ['paid', ['A payment is confirmed']],
  ['failed', ['A payment did not go through']],
  ['unknown', ['A payment has probably arrived']],
  ['stopped', ['A payment did not go through']],
  ['sent', []],
  ['unsent', []],
])('news of a payment that is %s', (state, titles) => {
  const news = newsOf({ content: { vaults: [] } }, [{ type: 'payment', paymentId: 'a', state }]);
  expect(news.map(({ title }) => title)).toEqual(titles);
});
