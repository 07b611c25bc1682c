import type { Page } from '@playwright/test';

/** Finds things as a person would: by what they are, and what they say. */
export function controlsOf(page: Page) {
  const named = (role) => (name: string | RegExp) => page.getByRole(role, { name, exact: true });
  return {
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
