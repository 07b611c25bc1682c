import { expect, test } from 'vitest';
import { newsOf } from './news';

const UNSURE = 'Its coins have left the vault, but the sources cannot show that this transaction moved them.';

test.each([
  ['conflicted', undefined, ['A payment did not go through']],
  ['conflicted', UNSURE, ['A payment has probably arrived']],
  ['stopped', undefined, ['A payment did not go through']],
  ['replaced', undefined, []],
])('news of a payment that is %s (%s)', (state, note, titles) => {
  const content = { vaults: [], redemptions: [{ txid: 'a', state, steps: [{ state, note }] }] };
  const news = newsOf({ content }, [{ type: 'redemption', txid: 'a', state }]);
  expect(news.map(({ title }) => title)).toEqual(titles);
});
