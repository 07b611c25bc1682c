import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  input,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { Title } from '@angular/platform-browser';
import { FocusKeeper } from './focus-keeper';
import { ScreenNetwork, type NamedNetwork } from './screen-network';

/** The frame of every screen. A new heading counts as a new screen: it takes the focus and the title. */
@Component({
  selector: 'app-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack', '[class.wide]': 'wide()' },
  template: `
    <div class="stack tight">
      <h1 #title tabindex="-1">{{ heading() }}</h1>
      @if (lead()) {
        <p class="lead">{{ lead() }}</p>
      }
    </div>
    <ng-content />
  `,
  styles: `
    :host {
      max-width: 46rem;
      margin-inline: auto;
    }
    :host(.wide) {
      max-width: none;
    }
  `,
})
export class Page {
  readonly heading = input.required<string>();
  readonly lead = input<string>();
  /** The network that the banner speaks of. Without one, it is the network in the settings. */
  readonly network = input<NamedNetwork>();
  readonly wide = input(false);
  private readonly title = viewChild.required<ElementRef<HTMLElement>>('title');

  constructor() {
    inject(FocusKeeper);
    const windowTitle = inject(Title);
    const screenNetwork = inject(ScreenNetwork);
    effect(() => screenNetwork.named.set(this.network()));
    afterRenderEffect(() => {
      windowTitle.setTitle(`${this.heading()} · Nestegg`);
      this.title().nativeElement.focus({ preventScroll: true });
      window.scrollTo(0, 0);
    });
  }
}
