import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { NavigationEnd, NavigationError, Router } from '@angular/router';
import { isFailedImport, toErrorInfo } from '../../common/errors';
import { Notice } from '../ui/notice';

/** The browser app's own files: a screen that could not be fetched, or a newer version that waits its turn. */
@Component({
  selector: 'app-build-news',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, Notice],
  template: `
    @if (loadFailure(); as message) {
      <app-notice kind="error">
        <p>{{ message }}</p>
        <button matButton="outlined" type="button" (click)="reload()" i18n>Reload</button>
      </app-notice>
    } @else if (hasUpdate()) {
      <app-notice>
        <p i18n>
          A newer Nestegg is ready. It starts once you have closed all of Nestegg's tabs and windows.
        </p>
        <button matButton="outlined" type="button" (click)="hasUpdate.set(false)" i18n>Dismiss</button>
      </app-notice>
    }
  `,
  styles: `
    app-notice {
      max-width: 46rem;
      margin: 0 auto 1.5rem;
    }
    button {
      margin-top: 0.5rem;
    }
  `,
})
export class BuildNews {
  protected readonly loadFailure = signal<string | undefined>(undefined);
  protected readonly hasUpdate = signal(false);

  constructor() {
    inject(Router).events.subscribe((event) => {
      if (event instanceof NavigationEnd) this.loadFailure.set(undefined);
      if (!(event instanceof NavigationError && isFailedImport(event.error))) return;
      this.loadFailure.set(toErrorInfo(event.error).message);
      // The link that failed may be far below.
      window.scrollTo(0, 0);
    });
    // A browser that stores nothing refuses the question, and has no update either.
    this.watchForUpdate().catch(() => undefined);
  }

  protected reload(): void {
    location.reload();
  }

  private async watchForUpdate(): Promise<void> {
    // Only a page that came from the offline copy can be older than the server's.
    if (!navigator.serviceWorker?.controller) return;
    const registration = await navigator.serviceWorker.ready;
    const look = (): void => {
      this.hasUpdate.set(registration.waiting !== null);
      registration.installing?.addEventListener('statechange', look, { once: true });
    };
    registration.addEventListener('updatefound', look);
    look();
  }
}
