/** Judges whatever is on screen. With SCREENSHOTS set to a folder, it also leaves pictures there to look at. */
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { join } from 'node:path';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];
const WINDOW = { width: 1080, height: 800 };
/** A small phone, and also a 1280-pixel window at 400% zoom. */
const NARROW = { width: 320, height: 640 };

async function photograph(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  await page.evaluate(() => window.scrollTo(0, 0));
  await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

/** Checks WCAG 2.2 AA in both themes, and that nothing sticks out sideways in a narrow window. */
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

  await page.setViewportSize(NARROW);
  await expect.soft
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth), `${name}, narrow`)
    .toBeLessThanOrEqual(NARROW.width);
  await photograph(page, `${name}.narrow`);
  await page.setViewportSize(WINDOW);
}
