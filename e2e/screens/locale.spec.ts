import { expect, test } from '../harness/apps';

test("the app follows the system's language and region", async ({ launch }) => {
  const app = await launch({ locale: 'es-MX' });
  await expect(app.page.locator('html')).toHaveAttribute('lang', 'es');
  expect((await app.call('settings.get', {})).locale.numberTag).toMatch(/^es-MX/);
});
