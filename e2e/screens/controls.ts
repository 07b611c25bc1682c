import { expect, type Locator, type Page } from '@playwright/test';
import { expectFocusKept } from './tab-walk';

/** Finds things as a person would: by what they are, and what they say. `use`, `type`, `pick` and `give` work them by keyboard. */
export function controlsOf(page: Page) {
  const named = (role) => (name: string | RegExp) => page.getByRole(role, { name, exact: true });
  const press = (key: string) => page.keyboard.press(key);
  const heading = page.getByRole('heading', { level: 1 });
  async function pressUntilFocused(key: string, part: Locator) {
    for (let presses = 0; !(await part.evaluate((it) => it.contains(document.activeElement))); presses++) {
      expect(presses, `presses of ${key} to reach ${part}`).toBeLessThan(60);
      await press(key);
    }
  }
  /** With the Tab key alone. The step before must not have dropped the focus. */
  async function reach(control: Locator) {
    await expect(control).toBeEnabled({ timeout: 60_000 });
    await expectFocusKept(page, `before ${control}`);
    await pressUntilFocused('Tab', control);
  }
  return {
    press,
    reach,
    use: (control: Locator, key = 'Enter') => reach(control).then(() => press(key)),
    /** In place of what a field holds. */
    async type(control: Locator, text: string) {
      await reach(control);
      await press('ControlOrMeta+a');
      await page.keyboard.type(text);
    },
    async pick(radio: Locator) {
      await reach(page.getByRole('radiogroup').filter({ has: radio }));
      await pressUntilFocused('ArrowDown', radio);
      await press('Space');
    },
    /** Hands a file to the dialog that a button opens. */
    async give(button: Locator, file: Parameters<Locator['setInputFiles']>[0]) {
      await reach(button);
      const chooser = page.waitForEvent('filechooser');
      // This round trip also lets the browser start catching file dialogs.
      await expect(button).toBeFocused();
      await press('Enter');
      await (await chooser).setFiles(file);
    },
    /** Waits for a screen or a step, which must start at its heading. */
    async on(title: string | RegExp) {
      await expect(heading).toHaveText(title, { timeout: 60_000 });
      await expect(heading).toBeFocused();
    },
    button: named('button'),
    checkbox: named('checkbox'),
    field: named('textbox'),
    link: named('link'),
    radio: named('radio'),
    select: named('combobox'),
    alert: page.getByRole('alert'),
    banner: page.getByRole('complementary', { name: 'Test network' }),
    heading,
    summary: (hasText: string) => page.locator('summary', { hasText }),
    goTo: (route: string) => page.evaluate((route) => (location.hash = route), route),
  };
}
