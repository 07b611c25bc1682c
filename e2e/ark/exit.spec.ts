import { notRun } from '../../scripts/lib/not-run.js';
import { lackOfBitcoind } from '../../scripts/lib/peers.js';
import { arkadeUser, SECONDS_DELAY } from '../../src/wallet/exit/testing/arkade';
import { expect, test } from '../journeys/chains';
import * as user from '../journeys/steps';
import { audit } from '../screens/audit';
import { controlsOf } from '../screens/controls';

test.skip(Boolean(lackOfBitcoind()), notRun(lackOfBitcoind()));

test('an exit package goes from the import box through its stages to its address', async ({
  btc,
  launch,
}) => {
  const { chain, destination } = btc;
  const exportPackage = await arkadeUser((script, sats) => chain.fund(script, sats));
  await chain.mine();
  const validUntil = Math.floor(Date.now() / 1000) + 86_400;
  const text = await exportPackage({ sweepAddress: destination.address, validUntil });
  const sweeps = JSON.parse(text).steps.filter(({ kind }) => kind === 'sweep');

  const app = await launch(btc.connected);
  const { page } = app;
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  async function open() {
    await controlsOf(page).goTo('/open');
    await page
      .locator('input[type=file]')
      .first()
      .setInputFiles({ name: 'exit.json', mimeType: 'application/json', buffer: Buffer.from(text) });
    await expect(user.heading(app, 'Take your coins out of Ark')).toBeVisible();
  }
  await open();
  await expect(page.getByTestId('destination')).toHaveText(destination.address);
  await expect(page.getByText('These coins expire soon')).toBeVisible();
  await audit(page, 'exit-review');
  expect(await chain.rpc('getrawmempool')).toEqual([]);

  await press('Start the exit');
  const progress = page.getByTestId('exit-progress');
  await expect(progress).toContainText('0 of 5');
  if (app.kind === 'desktop')
    expect((await app.confirmations()).at(-1).detail).toContain(destination.address);
  async function afterBlock(words) {
    await chain.mine();
    const waiting = async () => (await chain.rpc('getrawmempool')).length;
    await press('Check now');
    await expect(progress).toContainText(words);
    await expect.poll(waiting).toBeGreaterThan(0);
  }
  for (const words of ['0 of 5', '1 of 5', '3 of 5']) await afterBlock(words);
  await page.getByText('Its transactions').click();
  await audit(page, 'exit-running');
  for (const words of ['4 of 5', 'Exit delay left']) await afterBlock(words);
  await chain.setMedianTimePast((await chain.tip()).medianTimePast + 2 * SECONDS_DELAY);
  await afterBlock('The delay is over');
  await chain.mine();
  await press('Check now');
  await expect(user.heading(app, 'Your coins have left Ark')).toBeVisible();
  for (const { txid } of sweeps) expect(await chain.confirmations(txid)).toBeGreaterThan(0);
});
