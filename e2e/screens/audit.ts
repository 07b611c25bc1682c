/** Judges whatever is on screen. With SCREENSHOTS set to a folder, it also leaves pictures there to look at. */
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { join } from 'node:path';
import { expectFocusKept, keyboardFaults } from './tab-walk';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
const WINDOW = { width: 1080, height: 800 };
/** A 1280-pixel window at 200% zoom. */
const ZOOMED = { width: 640, height: 400 };
/** A small phone, and also a 1280-pixel window at 400% zoom. */
const NARROW = { width: 320, height: 640 };

async function photograph(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  await page.evaluate(() => window.scrollTo(0, 0));
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

/** Checks WCAG 2.2 AA in both themes, the keyboard, and that nothing sticks out sideways under zoom or on a phone. */
export async function audit(page: Page, name: string) {
  await page.setViewportSize(WINDOW);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    // The legacy mode needs no second window, which Electron would not open.
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().withTags(WCAG_22_AA).analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect.soft(found, `${name}, ${colorScheme}`).toEqual([]);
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
  // The screens are the same in both apps, so the browser's walk stands for the desktop too.
  if (page.url().startsWith('app:')) return;
  // The notice that Nestegg could not start is no screen, and takes no focus.
  if (await page.locator('app-page').count()) await expectFocusKept(page, `on ${name}`);
  // A screen that is still loading can change under a walk, which is then made again.
  await expect.soft
    .poll(() => keyboardFaults(page), { message: `${name}, keyboard`, timeout: 60_000 })
    .toEqual([]);
}
