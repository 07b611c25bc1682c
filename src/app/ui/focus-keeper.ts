import { afterEveryRender, Injectable } from '@angular/core';

const CONTROL = 'a, button, input, select, textarea, summary';

const isUsable = (element: Element): boolean =>
  element.getClientRects().length > 0 && !element.matches(':disabled');

/**
 * A control that is removed, hidden or disabled drops the focus, and someone with a keyboard or a screen reader
 * loses their place. This hands the focus to whatever stands there now. That is never another control, which a
 * held Enter key would press.
 */
@Injectable({ providedIn: 'root' })
export class FocusKeeper {
  private control?: HTMLElement;
  private standIn?: HTMLElement;
  /** Just before the control. A range stays in place while the nodes around it come and go. */
  private readonly place = document.createRange();
  /** What stood around the control when it got the focus. */
  private neighbours = new Set<Element>();

  constructor() {
    document.addEventListener('focusin', ({ target }) => {
      if (target === this.standIn || !(target instanceof HTMLElement)) return;
      this.release();
      this.control = target;
      this.place.setStartBefore(target);
      this.place.collapse(true);
      this.neighbours = new Set(blocksAround(this.place));
    });
    afterEveryRender({ read: () => this.check() });
  }

  private check(): void {
    const { control, standIn } = this;
    if (!control || ![control, standIn, document.body].includes(document.activeElement as HTMLElement))
      return;
    if (isUsable(control)) {
      // Such as a button that was disabled only while its work ran.
      if (standIn) control.focus({ preventScroll: true });
    } else if (!standIn || !isUsable(standIn)) {
      // What has just appeared is most likely the outcome of using the control.
      const blocks = blocksAround(this.place);
      const fresh = blocks.filter((block) => !this.neighbours.has(block));
      [...fresh, ...blocks].some((block) => this.standInWith(block));
    }
  }

  private standInWith(block: Element): boolean {
    const element = block.querySelector('h1, h2') ?? block;
    if (!(element instanceof HTMLElement) || element.closest(CONTROL)) return false;
    // A host with `display: contents` has no box of its own.
    if (!element.offsetHeight) return [...element.children].some((child) => this.standInWith(child));
    this.release();
    this.standIn = element;
    element.tabIndex = -1;
    element.focus({ preventScroll: true });
    return document.activeElement === element;
  }

  private release(): void {
    // The page's heading takes the focus at each new step, so it stays able to.
    if (!this.standIn?.matches('h1')) this.standIn?.removeAttribute('tabindex');
    this.standIn = undefined;
  }
}

/** What follows a place, what comes before it and what holds it; and then the same for that holder, outwards. */
function blocksAround({ startContainer, startOffset }: Range): Element[] {
  const around: Node[] = [];
  let [parent, offset] = [startContainer, startOffset];
  while (parent.parentNode && parent !== document.body) {
    const nodes = [...parent.childNodes];
    around.push(...nodes.slice(offset), ...nodes.slice(0, offset).reverse(), parent);
    offset = [...parent.parentNode.childNodes].findIndex((node) => node === parent);
    parent = parent.parentNode;
  }
  return around.filter((node) => node instanceof Element);
}
