/** Judges whether whatever is on screen can be worked by keyboard alone. */
import { expect, type Page } from '@playwright/test';

/** A date field takes a press for each of its parts. */
const SPARE_PRESSES = 6;

/** Runs in the page, where it opens every folded section and starts watching the focus. */
function startWalk() {
  const CONTROL = 'a[href], button, input, select, textarea, summary, [tabindex="0"]';
  const dialog = document.querySelector('mat-dialog-container');
  const scope = dialog ?? document.body;
  const [start, scroll] = [document.activeElement, window.scrollY];
  const folded = [...scope.querySelectorAll('details:not([open])')];
  for (const section of folded) section.open = true;

  // Arrow keys move within these, so each is one stop.
  const stopOf = (control) => control.closest('[role=radiogroup], [role=grid]') ?? control;
  const controls = [...scope.querySelectorAll(CONTROL)].filter(
    (control) => control.checkVisibility() && !control.disabled,
  );
  const unreached = new Set(controls.map(stopOf));
  const describe = (element) => `<${element.localName}> ${element.ariaLabel ?? element.textContent.trim()}`;
  const edgesOf = (control) => {
    const widget = control.closest('mat-form-field, mat-checkbox, mat-radio-button') ?? control;
    const styles = [widget, ...widget.querySelectorAll('*')].flatMap((part) => [
      getComputedStyle(part),
      getComputedStyle(part, '::before'),
    ]);
    return styles.map((style) => [style.outlineStyle, style.borderWidth, style.content]).join();
  };
  const nextFrame = () => new Promise(requestAnimationFrame);
  const faults = [];
  const atRest = new Map();

  return {
    presses: unreached.size,
    /** Puts the focus before everything, and notes how each control looks without it. */
    async rewind() {
      scope.tabIndex = -1;
      scope.focus();
      await nextFrame().then(nextFrame);
      for (const control of controls) atRest.set(control, edgesOf(control));
    },
    /** Judges the control that has the focus, and tells whether any is still to be reached. */
    async step() {
      const control = document.activeElement;
      if (!unreached.delete(stopOf(control))) return unreached.size > 0;
      const isMarked = () => edgesOf(control) !== atRest.get(control);
      if (!isMarked()) await nextFrame().then(nextFrame);
      if (!isMarked()) faults.push(`no visible focus: ${describe(control)}`);
      const { top, bottom } = control.getBoundingClientRect();
      if (bottom <= 0 || top >= innerHeight) faults.push(`focused out of view: ${describe(control)}`);
      return unreached.size > 0;
    },
    finish() {
      if (!dialog) scope.removeAttribute('tabindex');
      start.focus();
      if (document.activeElement !== start) scope.querySelector('h1')?.focus();
      for (const section of folded) section.open = false;
      window.scrollTo(0, scroll);
      return [...faults, ...[...unreached].map((stop) => `not reached by Tab: ${describe(stop)}`)];
    },
  };
}

async function faultsOfWalk(page: Page) {
  const walk = await page.evaluateHandle(startWalk);
  let presses = SPARE_PRESSES + (await walk.evaluate((it) => it.rewind().then(() => it.presses)));
  do await page.keyboard.press('Tab');
  while ((await walk.evaluate((it) => it.step())) && --presses > 0);
  return walk.evaluate((it) => it.finish());
}

/** Runs in the page, with the debugger's own function for listing listeners. */
function findClickOnly(listenersOf) {
  const CONTROL = 'a[href], button, input, select, textarea, summary, label';
  // These listen on behalf of the controls inside them.
  const WIDGET = 'mat-form-field, mat-checkbox, mat-radio-button, mat-calendar';
  const takesClicks = (element) =>
    ['click', 'dblclick', 'mousedown'].some((type) => listenersOf(element)[type]) ||
    getComputedStyle(element).cursor === 'pointer';
  return [...document.querySelectorAll('app-shell *, mat-dialog-container *')]
    .filter((element) => element.checkVisibility() && takesClicks(element))
    .filter((element) => !element.closest(`${CONTROL}, ${WIDGET}`))
    .map((element) => `only for a pointer: ${element.cloneNode().outerHTML}`);
}

async function faultsOfPointer(page: Page) {
  const session = await page.context().newCDPSession(page);
  const { result } = await session.send('Runtime.evaluate', {
    expression: `(${findClickOnly})(getEventListeners)`,
    includeCommandLineAPI: true,
    returnByValue: true,
  });
  await session.detach();
  return result.value;
}

export async function expectFocusKept(page: Page, when: string) {
  const isKept = () => document.activeElement !== document.body && document.activeElement.checkVisibility();
  await expect.poll(() => page.evaluate(isKept), `something has the focus ${when}`).toBe(true);
}

/** Controls that Tab does not reach, or reaches unseen, and anything else that takes a click. */
export async function keyboardFaults(page: Page) {
  return [...(await faultsOfWalk(page)), ...(await faultsOfPointer(page))];
}
