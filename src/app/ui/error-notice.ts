import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  input,
  viewChild,
} from '@angular/core';
import type { ErrorInfo } from '../../common/errors';
import { outageOf } from '../../common/outage';
import { Notice } from './notice';
import { OutageDetails } from './outage-details';

/** Shows an error if there is one. Its content, such as a button to try again, goes below the message. */
@Component({
  selector: 'app-error',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Notice, OutageDetails],
  template: `
    @if (error(); as error) {
      <app-notice [kind]="kind()" [heading]="heading()">
        {{ error.message }}
        <app-outage-details [message]="error.message" [outage]="outage()" />
        <div class="actions"><ng-content /></div>
      </app-notice>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    .actions:not(:empty) {
      margin-top: 0.75rem;
    }
  `,
})
export class ErrorNotice {
  readonly error = input.required<ErrorInfo | undefined>();
  readonly heading = input<string>();
  /** Off for work that the user did not just ask for. */
  readonly scrollsIntoView = input(true);
  protected readonly outage = computed(() => {
    const error = this.error();
    return error && outageOf(error);
  });
  /** Red would say that something has gone wrong with the coins. */
  protected readonly kind = computed(() =>
    this.error()?.code === 'SOURCES_UNAVAILABLE' ? 'outage' : 'error',
  );
  private readonly notice = viewChild<Notice, ElementRef<HTMLElement>>(Notice, { read: ElementRef });

  constructor() {
    afterRenderEffect(() => {
      if (this.scrollsIntoView()) this.notice()?.nativeElement.scrollIntoView({ block: 'nearest' });
    });
  }
}
