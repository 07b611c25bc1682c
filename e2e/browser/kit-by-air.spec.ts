import { bbqrWithGaps, cameraPlaying, film, readScreen, showUnsigned, trimmedReply } from '../air/device';
import { expect, test } from '../harness/apps';

test('the kit shows an animated code, and films the reply', async ({ launch }, testInfo) => {
  const screen = testInfo.outputPath('device.mjpeg');
  const kit = await launch({ kind: 'kit', settings: { mode: 'offline' }, args: await cameraPlaying(screen) });
  await showUnsigned(kit);
  await film(screen, bbqrWithGaps(trimmedReply((await readScreen(kit.page)).bytes, 0)));
  await kit.page.getByRole('button', { name: 'Scan a code' }).click();
  await expect(kit.page.getByText('Key 2 has signed')).toBeVisible();
});
