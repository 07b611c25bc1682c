/** Judges whatever is on screen. With SCREENSHOTS set to a folder, it also leaves pictures there to look at. */
import { expect, type Page } from '@playwright/test';
import { join } from 'node:path';
import { colourFaults, wcagFaults } from './axe';
import { expectFocusKept, keyboardFaults } from './tab-walk';

const WINDOW = { width: 1080, height: 800 };
/** A 1280-pixel window at 200% zoom. */
const ZOOMED = { width: 640, height: 400 };
/** A small phone, and also a 1280-pixel window at 400% zoom. */
const NARROW = { width: 320, height: 640 };
/** The parts that ask which app they are in. For any other state, the browser's audit stands for the desktop too. */
const DIFFERENT_ON_DESKTOP = 'app-settings-screen, app-certificate-actions, app-outlet-buttons, app-make-key';

async function photograph(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  await page.evaluate(() => window.scrollTo(0, 0));
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

/** A field's error fades in, and half-way it has too little contrast. Spinners have no end. */
function finishAnimations(page: Page) {
  return page.evaluate(() => {
    for (const animation of document.getAnimations())
      if (Number.isFinite(animation.effect?.getComputedTiming().endTime)) animation.finish();
  });
}

/** Checks WCAG 2.2 AA in both themes, the keyboard, and that nothing sticks out sideways under zoom or on a phone. */
export async function audit(page: Page, name: string) {
  await page.setViewportSize(WINDOW);
  const isDesktop = page.url().startsWith('app:');
  if (isDesktop && (await page.locator(DIFFERENT_ON_DESKTOP).count()) === 0) {
    return page.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' });
  }

  // The themes differ only in their colours.
  for (const [colorScheme, faultsOf] of [
    ['dark', colourFaults],
    ['light', wcagFaults],
  ] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await finishAnimations(page);
    expect.soft(await faultsOf(page), `${name}, ${colorScheme}`).toEqual([]);
    await photograph(page, `${name}.${colorScheme}`);
  }

  for (const [size, viewport] of Object.entries({ zoomed: ZOOMED, narrow: NARROW })) {
    await page.setViewportSize(viewport);
    await expect.soft
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth), `${name}, ${size}`)
      .toBeLessThanOrEqual(viewport.width);
    await photograph(page, `${name}.${size}`);
  }
  await page.setViewportSize(WINDOW);
  // Both apps have the same kinds of control, so the browser's walk stands for the desktop too.
  if (isDesktop) return;
  // The notice that Nestegg could not start is no screen, and takes no focus.
  if (await page.locator('app-page').count()) await expectFocusKept(page, `on ${name}`);
  // A screen that is still loading can change under a walk, which is then made again.
  await expect.soft
    .poll(() => keyboardFaults(page), { message: `${name}, keyboard`, timeout: 60_000 })
    .toEqual([]);
}
