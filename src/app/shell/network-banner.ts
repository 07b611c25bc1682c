import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { mdiFlaskOutline } from '@mdi/js';
import { NETWORKS } from '../../common/networks';
import { Icon } from '../ui/icon';
import { ScreenNetwork } from '../ui/screen-network';

/** In a colour that nothing else in the app has, and always in view. */
@Component({
  selector: 'app-network-banner',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon],
  template: `
    @if (testNetwork(); as info) {
      <aside aria-label="Test network" i18n-aria-label>
        <app-icon [path]="flask" />
        @if (network() === 'practice') {
          <p i18n><strong>Practice coins.</strong> Nothing here is real money.</p>
        } @else {
          <p i18n>
            <strong>Test network: {{ info.label }}.</strong> These coins are worth nothing.
          </p>
        }
      </aside>
    }
  `,
  styles: `
    :host {
      position: sticky;
      top: 0;
      z-index: 10;
      display: block;
    }
    // Under heavy zoom it would cover much of the window.
    @media (max-height: 28rem) {
      :host {
        position: static;
      }
    }
    aside {
      display: flex;
      align-items: center;
      justify-content: center;
      gap: 0.5rem;
      padding: 0.5rem 1rem;
      border-bottom: 6px solid;
      border-image: repeating-linear-gradient(-45deg, #ffd54a 0 10px, #2d1557 10px 20px) 6;
      background: #5b2ea6;
      color: #fff;
      font-size: 1rem;
      line-height: 1.3;
    }
  `,
})
export class NetworkBanner {
  protected readonly flask = mdiFlaskOutline;
  protected readonly network = inject(ScreenNetwork).current;
  protected readonly testNetwork = computed(() => {
    const network = this.network();
    return network !== 'unknown' && NETWORKS[network].isTest ? NETWORKS[network] : undefined;
  });
}
