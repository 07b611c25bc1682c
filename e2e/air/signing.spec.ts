import { expect, test } from '../harness/apps';
import { audit } from '../screens/audit';
import { controlsOf } from '../screens/controls';
import {
  bbqrWithGaps,
  cameraPlaying,
  codesOn,
  film,
  readScreen,
  showUnsigned,
  trimmedReply,
  urWithGaps,
} from './device';

test('two stand-in devices sign by air, in UR and in BBQr, through dropped frames', async ({
  launch,
}, testInfo) => {
  test.slow();
  const screen = testInfo.outputPath('device.mjpeg');
  const app = await launch({ args: await cameraPlaying(screen) });
  const { page } = app;
  const { button, checkbox, radio } = controlsOf(page);
  await showUnsigned(app);

  // Under reduced motion the code waits to be played.
  await expect(button('Play')).toBeVisible();
  await audit(page, 'air-code');
  const first = await readScreen(page);
  expect(first.type).toBe('crypto-psbt');

  const reply = urWithGaps(trimmedReply(first.bytes, 0));
  await film(screen, [reply[0], 'A shop’s address']);
  await button('Scan a code').click();
  await expect(page.getByText(/^1 of \d parts read/)).toBeVisible();
  await expect(page.getByText('does not hold a PSBT')).toBeVisible();
  await expect(page.getByRole('progressbar', { name: 'Parts read' })).toBeVisible();
  await audit(page, 'air-scan');
  await button('Close').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await film(screen, reply);
  await button('Scan a code').click();
  await expect(page.getByText('Key 2 has signed')).toBeVisible();

  await radio(/BBQr/).check();
  await checkbox(/Slower/).check();
  await expect.poll(() => codesOn(page)).toEqual([expect.stringMatching(/^B\$2P.{4,132}$/)]);
  const second = await readScreen(page);
  expect(second.type).toBe('P');
  // The code has gained the first device's signature.
  expect(second.bytes.length).toBeGreaterThan(first.bytes.length + 100);
  const counter = page.getByText(/^Part \d+ of/);
  const paused = await counter.innerText();
  await button('Play').click();
  await expect(counter).not.toHaveText(paused);

  await film(screen, bbqrWithGaps(trimmedReply(second.bytes, 1)));
  await button('Scan a code').click();
  await button('Send the coins').click();
  await expect(page.getByText('The payment is confirmed')).toBeVisible();
});
