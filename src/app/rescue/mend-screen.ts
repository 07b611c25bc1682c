import { ChangeDetectionStrategy, Component, computed, effect, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ImportInput } from '../../api/messages/import';
import type { MendedVault } from '../../api/messages/rescue';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { TYPED_FIELD_NAMES, type FieldVerdict, type TypedField } from '../../common/typed-fields';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { isPlainLock } from '../plans/access';
import { Address } from '../ui/address';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { warnBeforeLeaving } from '../ui/leaving';
import { LockTime } from '../ui/lock-time';
import { NetworkSelect } from '../ui/network-select';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { PassphraseField } from '../ui/passphrase-field';
import { Warnings } from '../ui/warnings';
import { NewCertificate } from './new-certificate';
import { WornField } from './worn-field';
import { WornText } from './worn-text';

/** Long enough that a word is not judged letter by letter. */
const CHECK_AFTER_MS = 250;

/** In the page's order, with an empty field for each line that is missing. */
function asPrinted(fields: readonly TypedField[]): TypedField[] {
  return TYPED_FIELD_NAMES.flatMap((name) => {
    const typed = fields.filter((field) => field.name === name);
    return typed.length > 0 ? typed : [{ name, text: '' }];
  });
}

@Component({
  selector: 'app-mend-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Address,
    ErrorNotice,
    JobProgress,
    LockTime,
    MatButton,
    NetworkSelect,
    NewCertificate,
    Notice,
    Page,
    PassphraseField,
    RouterLink,
    Warnings,
    WornField,
  ],
  templateUrl: './mend-screen.html',
})
export class MendScreen {
  private readonly host = inject(HostClient);
  private input: ImportInput = '';

  protected readonly isPlainLock = isPlainLock;
  protected readonly fields = signal<readonly TypedField[]>(asPrinted([]));
  protected readonly passphrase = signal('');
  protected readonly needsPassphrase = signal(false);
  protected readonly isNetworkOpen = signal(false);
  protected readonly isKept = signal(false);

  protected readonly splitting = new Job<void>();
  protected readonly checking = new Job<readonly FieldVerdict[]>();
  protected readonly mending = new Job<MendedVault>();

  protected readonly hasFaults = computed(() =>
    this.checking.value()?.some(({ state }) => state === 'faulty'),
  );
  /** What was mended is good news once an address confirms it, and a warning until then. */
  private readonly provenRepairs = computed(() => {
    const mended = this.mending.value();
    return mended?.isConfirmed ? mended.warnings.filter(({ code }) => code === 'MENDED') : [];
  });
  protected readonly repairs = computed(() =>
    this.provenRepairs()
      .map(({ message }) => message)
      .join(' '),
  );
  protected readonly warnings = computed(
    () => this.mending.value()?.warnings.filter((each) => !this.provenRepairs().includes(each)) ?? [],
  );

  constructor() {
    const received = inject(WornText).take();
    if (received) {
      void this.splitting.run(async (task) => {
        const input = await received();
        this.fields.set(asPrinted(await this.host.call('rescue.split', { input }, task)));
        this.input = input;
      });
    }
    effect((onCleanup) => {
      const fields = this.fields();
      const timer = setTimeout(() => this.check(fields), CHECK_AFTER_MS);
      onCleanup(() => clearTimeout(timer));
    });
    warnBeforeLeaving(() => {
      if (this.mending.busy()) return t`The search is still running, and would have to start again.`;
      if (!this.mending.value() || this.isKept()) return undefined;
      return t`The new certificate has not been saved or printed. Without it, the old one must be mended again.`;
    });
  }

  protected setText(index: number, text: string): void {
    this.fields.update((fields) => fields.map((field, at) => (at === index ? { ...field, text } : field)));
  }

  protected async start(network?: NetworkId): Promise<void> {
    const request = { input: this.input, fields: this.fields(), passphrase: this.passphrase(), network };
    const mended = await this.mending.run((task) => this.host.call('rescue.mend', request, task));
    if (this.mending.error()?.code === 'WRONG_PASSWORD') this.needsPassphrase.set(true);
    if (!mended) return;
    this.isKept.set(false);
    if (!network) this.isNetworkOpen.set(mended.warnings.some(({ code }) => code === 'NETWORK_ASSUMED'));
  }

  private check(fields: readonly TypedField[]): void {
    void this.checking.run((task) => this.host.call('rescue.check', { input: this.input, fields }, task));
  }
}
