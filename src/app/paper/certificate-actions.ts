import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { VaultView } from '../../api/messages/vaults';

@Component({
  selector: 'app-certificate-actions',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '',
})
export class CertificateActions {
  readonly vault = input.required<VaultView>();
  /** The certificate has been saved or printed. */
  readonly kept = output();
}
