import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { Delivered, Delivery, Outlet } from '../../api/messages/paper';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { CheckPrintout } from './check-printout';
import { KeptTick } from './kept-tick';
import { OutletButtons } from './outlet-buttons';
import { PAPER } from './paper-size';
import { SecretText } from './secret-text';

/** Every way to get a certificate out of the app. The host writes the files: the page never holds them. */
@Component({
  selector: 'app-certificate-actions',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CheckPrintout, ErrorNotice, KeptTick, MatButton, Notice, OutletButtons, SecretText],
  host: { class: 'stack' },
  templateUrl: './certificate-actions.html',
})
export class CertificateActions {
  readonly vault = input.required<VaultView>();
  /** A public card invites deposits, so a new vault offers none until its address may be shown. */
  readonly offersCard = input(true);
  /** The certificate is known to be saved or printed. */
  readonly kept = output();

  private readonly host = inject(HostClient);
  private readonly paper = inject(PAPER);
  protected readonly isDesktop = inject(SettingsStore).current().host === 'desktop';
  /** Their values are what to tell the user, and empty if they backed out. */
  protected readonly keeping = new Job<string>();
  protected readonly extra = new Job<string>();
  private readonly vaultId = computed(() => this.vault().vaultId);
  protected readonly isKept = linkedSignal({ source: this.vaultId, computation: () => false });

  protected async keep(delivery: Delivery): Promise<void> {
    const { vaultId, key } = this.vault();
    const advice =
      key === 'absent'
        ? t`Keep two copies, in two places.`
        : t`Keep the file out of email and shared folders.`;
    const outcome = await report(
      this.keeping,
      delivery.outlet === 'print'
        ? t`When the page is printed, check it below before anyone pays in.`
        : this.afterSaving(advice),
      () => this.host.call('certificate.deliver', { vaultId, part: 'full', ...delivery }),
    );
    if (outcome && this.isDesktop) this.markKept();
  }

  protected markKept(): void {
    this.isKept.set(true);
    this.kept.emit();
  }

  protected shareCard(outlet: Outlet): void {
    const request = { vaultId: this.vault().vaultId, part: 'public', outlet, paper: this.paper() } as const;
    void report(this.extra, t`The public card is safe to share. It does not replace the certificate.`, () =>
      this.host.call('certificate.deliver', request),
    );
  }

  protected saveCalendar(): void {
    void report(this.extra, this.afterSaving(t`Open the file to add the day to your calendar.`), () =>
      this.host.call('certificate.saveCalendar', { vaultId: this.vault().vaultId }),
    );
  }

  protected saveKit(): void {
    void report(
      this.extra,
      this.afterSaving(t`Keep the kit beside the certificate, for example on a USB stick.`),
      () => this.host.call('certificate.saveRecoveryKit', {}),
    );
  }

  /** Only the desktop knows that a file was written. */
  private afterSaving(advice: string): string {
    return this.isDesktop ? `${t`Saved.`} ${advice}` : advice;
  }
}

function report(
  job: Job<string>,
  success: string,
  work: () => Promise<Delivered>,
): Promise<string | undefined> {
  job.reset();
  return job.run(async () => ((await work()).done ? success : ''));
}
