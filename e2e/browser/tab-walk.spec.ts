import { expect, test } from '../harness/apps';
import { controlsOf } from '../screens/controls';
import { keyboardFaults } from '../screens/tab-walk';

test('the walk finds a skipped control, an unmarked one, a trap, and what takes only clicks', async ({
  app: { page },
}) => {
  await expect(controlsOf(page).heading).toBeFocused();
  await page.evaluate(() => {
    const add = (tag, textContent, properties = {}) =>
      document
        .querySelector('main')
        .appendChild(Object.assign(document.createElement(tag), { textContent, ...properties }));
    add('button', 'Skipped', { tabIndex: -1 });
    add('button', 'Unmarked').style.outline = 'none';
    add('button', 'Trap', { onkeydown: (event) => event.preventDefault() });
    add('button', 'Beyond');
    add('div', 'Click me', { onclick: () => undefined });
  });
  expect(await keyboardFaults(page)).toEqual([
    'no visible focus: <button> Unmarked',
    'not reached by Tab: <button> Skipped',
    'not reached by Tab: <button> Beyond',
    'only for a pointer: <div></div>',
  ]);
});
