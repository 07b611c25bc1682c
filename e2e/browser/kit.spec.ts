import { expect, test } from '../harness/apps';

test('the kit starts from a file', async ({ launch }) => {
  const app = await launch({ kind: 'kit' });
  await expect(app.page.getByRole('link', { name: 'Nestegg' }).first()).toBeVisible();
  expect(await app.call('settings.get', {})).toMatchObject({ network: 'btc-regtest' });
});
