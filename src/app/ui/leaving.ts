/** Asks before the user leaves a screen that holds something they cannot get back. */
import { DestroyRef, inject, InjectionToken, Injector } from '@angular/core';

/** Says what leaving would lose right now, if anything. */
type Loss = () => string | undefined;

const LOSSES = new InjectionToken('losses', { factory: () => new Set<Loss>() });

/** Call it in a component's constructor. It covers links, the back button and closing the window. */
export function warnBeforeLeaving(loss: Loss): void {
  const losses = inject(LOSSES).add(loss);
  const onUnload = (event: BeforeUnloadEvent): void => {
    if (!loss()) return;
    event.preventDefault();
    // Chromium before 119 asks only if this is set.
    event.returnValue = true;
  };
  window.addEventListener('beforeunload', onUnload);
  inject(DestroyRef).onDestroy(() => {
    losses.delete(loss);
    window.removeEventListener('beforeunload', onUnload);
  });
}

export async function mayLeave(): Promise<boolean> {
  const injector = inject(Injector);
  const loss = [...inject(LOSSES)].map((each) => each()).find(Boolean);
  // The first screen has this guard too, and should not wait for Material's dialogs.
  return !loss || (await import('./leave-dialog')).askToLeave(injector, loss);
}
