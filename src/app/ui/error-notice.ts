import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  input,
  viewChild,
} from '@angular/core';
import type { ErrorInfo } from '../../common/errors';
import { Notice } from './notice';

/** Shows an error if there is one. Its content, such as a button to try again, goes below the message. */
@Component({
  selector: 'app-error',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Notice],
  template: `
    @if (error(); as error) {
      <app-notice kind="error" [heading]="heading()">
        {{ error.message }}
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
  private readonly notice = viewChild<Notice, ElementRef<HTMLElement>>(Notice, { read: ElementRef });

  constructor() {
    afterRenderEffect(() => {
      if (this.scrollsIntoView()) this.notice()?.nativeElement.scrollIntoView({ block: 'nearest' });
    });
  }
}
