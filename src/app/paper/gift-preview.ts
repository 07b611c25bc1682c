import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  signal,
} from '@angular/core';
import type { Gift } from '../../common/gift';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';

interface TrustedTypes {
  createPolicy(
    name: string,
    rules: { createHTML(html: string): string },
  ): { createHTML(html: string): string };
}

/** Only ever given the host's own page, for a frame that may run nothing. */
const policy = (window as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy('nestegg-paper', {
  createHTML: (html) => html,
});

/** The preview page's 198 by 134 mm, in CSS pixels. */
const WIDTH = 749;
const HEIGHT = 507;
const TYPING_PAUSE_MS = 150;

/** The card as it will print, drawn by the same template. */
@Component({
  selector: 'app-gift-preview',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[style.--scale]': 'scale()' },
  template: '',
  styles: `
    :host {
      position: relative;
      display: block;
      aspect-ratio: 749 / 507;
      overflow: hidden;
      border-radius: 0.75rem;
      background: #fff;
      box-shadow: var(--mat-sys-level2);
    }
  `,
})
export class GiftPreview {
  readonly gift = input.required<Gift>();
  readonly network = input.required<NetworkId>();
  readonly locktime = input<number>();

  private readonly host = inject(HostClient);
  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly drawing = new Job<{ readonly html: string }>();
  protected readonly scale = signal(1);

  constructor() {
    const observer = new ResizeObserver(() => this.scale.set(this.element.clientWidth / WIDTH));
    observer.observe(this.element);
    inject(DestroyRef).onDestroy(() => observer.disconnect());

    effect((onCleanup) => {
      const draft = { gift: this.gift(), network: this.network(), locktime: this.locktime() };
      const pause = setTimeout(async () => {
        const page = await this.drawing.run(() => this.host.call('gift.preview', draft));
        if (page) this.show(page.html);
      }, TYPING_PAUSE_MS);
      onCleanup(() => clearTimeout(pause));
    });
  }

  /** A new frame each time: reloading one would flicker, and add a step to the browser's Back button. */
  private show(html: string): void {
    const frame = document.createElement('iframe');
    frame.setAttribute('sandbox', '');
    frame.title = t`Preview of the gift card`;
    frame.tabIndex = -1;
    frame.srcdoc = policy?.createHTML(html) ?? html;
    frame.style.cssText = `position:absolute;inset:0;width:${WIDTH}px;height:${HEIGHT}px;border:0;opacity:0;
      transform:scale(var(--scale));transform-origin:0 0;pointer-events:none;color-scheme:light`;
    frame.addEventListener('load', () => {
      frame.style.opacity = '1';
      while (frame.previousSibling) frame.previousSibling.remove();
    });
    this.element.append(frame);
  }
}
