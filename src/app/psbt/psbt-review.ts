import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  model,
  signal,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { mdiCheckCircle, mdiCircleOutline } from '@mdi/js';
import type { PsbtView } from '../../api/messages/psbt';
import { countOf } from '../../common/counts';
import { describeWay } from '../../common/kinds';
import { t } from '../../common/locale';
import type { Task } from '../../common/task';
import { AirCode } from '../air/air-code';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import type { Received } from '../import/receiver';
import { PaymentProgress } from '../redeem/payment-progress';
import { UnsentAccount } from '../redeem/unsent-account';
import { CopyButton } from '../ui/copy-button';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { JobProgress } from '../ui/job-progress';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { Warnings } from '../ui/warnings';
import { PsbtBox } from './psbt-box';
import { PsbtSummary } from './psbt-summary';

/** `review` is absent until it has been drawn. */
export function headingFor({ outcome }: PsbtView, review?: PsbtReview): string {
  if (!outcome) return t`Check the PSBT`;
  return outcome.sent
    ? (review?.progress()?.heading() ?? t`The coins are on their way`)
    : t`The coins did not go out`;
}

/** Reviews one PSBT, and signs, saves, combines and sends it. Use a new one for another transaction. */
@Component({
  selector: 'app-psbt-review',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AirCode,
    CopyButton,
    ErrorNotice,
    Icon,
    JobProgress,
    MatButton,
    MatCheckbox,
    Notice,
    PaymentProgress,
    PsbtBox,
    PsbtSummary,
    UnsentAccount,
    Warnings,
  ],
  host: { class: 'stack' },
  templateUrl: './psbt-review.html',
})
export class PsbtReview {
  readonly psbt = model.required<PsbtView>();
  readonly progress = viewChild(PaymentProgress);

  private readonly host = inject(HostClient);
  protected readonly icons = { mdiCheckCircle, mdiCircleOutline };
  protected readonly countOf = countOf;
  protected readonly acceptsFee = signal(false);
  protected readonly signing = new Job<PsbtView>();
  protected readonly combining = new Job<PsbtView>();
  protected readonly sending = new Job<PsbtView>();
  /** Its value is what to tell the user, and empty if they backed out. */
  protected readonly exporting = new Job<string>();
  protected readonly broughtNothing = signal(false);
  protected readonly showsCode = signal(false);
  /** A new object for each change, so that the code gains each new signature. */
  protected readonly codeContent = computed(() => ({ psbtId: this.psbt().psbtId }));

  protected readonly isBusy = computed(
    () => this.signing.busy() || this.combining.busy() || this.sending.busy(),
  );
  protected readonly needed = computed(() =>
    this.psbt()
      .ways.map((way) => describeWay(way))
      .join(t`; or `),
  );
  protected readonly signers = computed(() => {
    const { ways, signedBy } = this.psbt();
    const parties = new Map(ways.flatMap((way) => way.parties).map((party) => [party.name, party]));
    return [...parties.values()].map(({ name, held }) => ({
      name: held ? t`${name} (you)` : name,
      signed: signedBy.includes(name),
    }));
  });

  constructor() {
    warnBeforeLeaving(() =>
      this.sending.busy()
        ? t`The coins are being sent. If you leave now, you will not see whether they went out.`
        : undefined,
    );
  }

  protected ignoreHeldEnter(event: KeyboardEvent): void {
    if (event.key === 'Enter' && event.repeat) event.preventDefault();
  }

  protected sign(): void {
    const params = { psbtId: this.psbt().psbtId, allowHighFee: this.acceptsFee() };
    void this.change(this.signing, (task) => this.host.call('psbt.sign', params, task));
  }

  protected async combine(received: Received): Promise<void> {
    const { psbtId, signedBy } = this.psbt();
    const combined = await this.change(this.combining, async (task) =>
      this.host.call('psbt.combine', { psbtId, input: await received() }, task),
    );
    this.broughtNothing.set(combined?.signedBy.length === signedBy.length);
  }

  protected send(): void {
    void this.change(this.sending, (task) =>
      this.host.call('psbt.send', { psbtId: this.psbt().psbtId }, task),
    );
  }

  protected save(): void {
    void this.exporting.run(async (task) => {
      const { saved } = await this.host.call('psbt.save', { psbtId: this.psbt().psbtId }, task);
      return saved ? t`Saved.` : '';
    });
  }

  protected copy(): void {
    void this.exporting.run(async () => {
      await this.host.call('psbt.copy', { psbtId: this.psbt().psbtId });
      return t`Copied.`;
    });
  }

  private async change(
    job: Job<PsbtView>,
    work: (task: Task) => Promise<PsbtView>,
  ): Promise<PsbtView | undefined> {
    if (this.isBusy()) return undefined;
    const psbt = await job.run(work);
    if (!psbt) return undefined;
    // What was saved before lacks the new signatures.
    this.exporting.reset();
    this.psbt.set(psbt);
    return psbt;
  }
}
