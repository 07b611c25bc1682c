import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { KNOWN_PROVIDERS } from '../../common/swap-providers';

@Component({
  selector: 'app-provider-name',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<ng-container i18n
    ><span translate="no">{{ name() }}</span
    >, a third party</ng-container
  >`,
  styles: `
    span {
      overflow-wrap: anywhere;
    }
  `,
})
export class ProviderName {
  readonly url = input.required<string>();
  protected readonly name = computed(
    () => KNOWN_PROVIDERS.find(({ url }) => url === this.url())?.name ?? this.url(),
  );
}
