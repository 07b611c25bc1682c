/** The audit is worth only as much as it finds, so it is shown some faults. */
import { expect, test } from '../harness/apps';
import { colourFaults, wcagFaults } from '../screens/axe';

test('axe finds faint text and a nameless button, also after the page has loaded again', async ({ app }) => {
  const { page } = app;
  const rulesOf = (faults: string[]) => faults.map((fault) => fault.split(':')[0]);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(() => wcagFaults(page)).toEqual([]);

  await page.reload();
  await page.getByRole('heading', { level: 1 }).evaluate((heading) => {
    const faint = Object.assign(document.createElement('p'), { textContent: 'Faint' });
    faint.style.color = '#ccc';
    heading.closest('main').append(faint, document.createElement('button'));
  });
  expect(rulesOf(await colourFaults(page))).toEqual(['color-contrast']);
  expect(rulesOf(await wcagFaults(page))).toEqual(expect.arrayContaining(['button-name', 'color-contrast']));
});
