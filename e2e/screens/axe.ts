/** axe's findings on a page. It is loaded once into each document, and only its findings come back. */
import type { Page } from '@playwright/test';
import type { RunOnly } from 'axe-core';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];

async function faultsOf(page: Page, runOnly: RunOnly): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(`${AXE}; undefined`);
  return page.evaluate(async (runOnly) => {
    // The app's only frames are sandboxed pictures of paper, in which axe cannot run.
    const options = { runOnly, resultTypes: ['violations'], iframes: false };
    const { violations } = await globalThis.axe.run(options);
    return violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
  }, runOnly);
}

export const wcagFaults = (page: Page) => faultsOf(page, { type: 'tag', values: WCAG_22_AA });

/** The rules among those that look at colours. */
export const colourFaults = (page: Page) =>
  faultsOf(page, { type: 'rule', values: ['color-contrast', 'link-in-text-block'] });
