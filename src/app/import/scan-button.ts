import { ChangeDetectionStrategy, Component, output } from '@angular/core';

@Component({ selector: 'app-scan-button', changeDetection: ChangeDetectionStrategy.OnPush, template: '' })
export class ScanButton {
  readonly scanned = output<string>();
}
