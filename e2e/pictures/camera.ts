/** Saves a part of a page in docs/images, with nothing in it that a reader could pay or scan. */
import type { Locator } from '@playwright/test';
import { inProject } from '../../scripts/lib/paths.js';

const KEYS_AND_ADDRESSES = 'app-qr-code svg path, app-address p, svg.code, code.grouped';
const MARGIN = 16;

/** Writes SAMPLE across a part of the page. */
export function stamp(part: Locator) {
  return part.evaluate((element) => {
    const word = Object.assign(document.createElement('div'), { textContent: 'SAMPLE' });
    word.style.cssText = `position:absolute;right:6%;bottom:32%;padding:0 .3em;rotate:-12deg;z-index:9;
      font:bold 44px sans-serif;color:#b3261e;border:4px solid;border-radius:8px;opacity:.75`;
    element.style.position = 'relative';
    element.append(word);
  });
}

/** The picture is as wide as `top`, and runs from there to the end of `bottom`. */
export async function shoot(file: string, top: Locator, bottom = top) {
  const page = top.page();
  await bottom.waitFor();
  await page.mouse.move(0, 0);
  await page.evaluate(async (selector) => {
    for (const each of document.querySelectorAll(selector))
      each.style.filter = `blur(${each.matches('path') ? 2 : 5}px)`;
    document.activeElement?.blur();
    scrollTo(0, 0);
    await document.fonts.ready;
  }, KEYS_AND_ADDRESSES);
  const [first, last] = [await top.boundingBox(), await bottom.boundingBox()];
  await page.screenshot({
    path: inProject('docs/images', file),
    ...(file.endsWith('.jpg') && { quality: 75 }),
    fullPage: true,
    animations: 'disabled',
    clip: {
      x: first.x - MARGIN,
      y: first.y - MARGIN,
      width: first.width + 2 * MARGIN,
      height: last.y + last.height - first.y + 2 * MARGIN,
    },
  });
}
