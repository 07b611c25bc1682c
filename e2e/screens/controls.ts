import { expect, type Locator, type Page } from '@playwright/test';

/** Finds things as a person would: by what they are, and what they say. */
export function controlsOf(page: Page) {
  const named = (role) => (name: string | RegExp) => page.getByRole(role, { name, exact: true });
  /** With the Tab key alone. */
  async function reach(control: Locator) {
    await expect(control).toBeEnabled();
    for (let tabs = 0; !(await control.evaluate((it) => it === document.activeElement)); tabs++) {
      expect(tabs, `presses of Tab to reach ${control}`).toBeLessThan(40);
      await page.keyboard.press('Tab');
    }
  }
  return {
    use: (control: Locator, key = 'Enter') => reach(control).then(() => page.keyboard.press(key)),
    type: (control: Locator, text: string) => reach(control).then(() => page.keyboard.type(text)),
    button: named('button'),
    checkbox: named('checkbox'),
    field: named('textbox'),
    link: named('link'),
    radio: named('radio'),
    select: named('combobox'),
    alert: page.getByRole('alert'),
    banner: page.getByRole('complementary', { name: 'Test network' }),
    heading: page.getByRole('heading', { level: 1 }),
    goTo: (route: string) => page.evaluate((route) => (location.hash = route), route),
  };
}
