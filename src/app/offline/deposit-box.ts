import {
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  model,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { mdiFileOutline } from '@mdi/js';
import type { DepositsView, GivenDeposits } from '../../api/messages/offline';
import type { VaultView } from '../../api/messages/vaults';
import { countOf } from '../../common/counts';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { readFile } from '../import/read-file';
import { Receiver, type Received } from '../import/receiver';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { JobProgress } from '../ui/job-progress';
import { Verbatim } from '../ui/verbatim';
import { Warnings } from '../ui/warnings';

/** Gathers receipts and raw transactions, and shows what they leave in the vault. What cannot be read is not kept. */
@Component({
  selector: 'app-deposit-box',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Address,
    Amount,
    ErrorNotice,
    Icon,
    JobProgress,
    MatButton,
    MatInputModule,
    Receiver,
    Verbatim,
    Warnings,
  ],
  styleUrl: '../import/receiver.scss',
  templateUrl: './deposit-box.html',
})
export class DepositBox {
  readonly vault = input.required<VaultView>();
  readonly deposits = model.required<GivenDeposits['deposits']>();

  private readonly host = inject(HostClient);
  private readonly box = viewChild.required<ElementRef<HTMLTextAreaElement>>('box');
  private turn: Promise<unknown> = Promise.resolve();
  protected readonly fileIcon = mdiFileOutline;
  protected readonly countOf = countOf;
  protected readonly reading = new Job<DepositsView>();

  protected addChosen(picker: HTMLInputElement): void {
    const files = [...(picker.files ?? [])];
    // Or choosing the same file again would go unnoticed.
    picker.value = '';
    if (files.length > 0) void this.add(...files.map((file) => () => readFile(file)));
  }

  protected async addText(box: HTMLTextAreaElement): Promise<void> {
    const text = box.value;
    if (await this.add(() => Promise.resolve(text))) box.value = '';
  }

  /** Additions wait their turn, so that a quick second one does not drop the first. */
  protected add(...received: Received[]): Promise<boolean> {
    const added = this.turn.then(async () => {
      let deposits = this.deposits();
      const view = await this.reading.run(async (task) => {
        deposits = [...deposits, ...(await Promise.all(received.map((read) => read())))];
        return this.host.call('offline.read', { vaultId: this.vault().vaultId, deposits }, task);
      });
      if (view) this.deposits.set(deposits);
      return view !== undefined;
    });
    this.turn = added;
    return added;
  }

  /** Text that was pasted and not yet added would otherwise be passed over. False if it cannot be read. */
  async settle(): Promise<boolean> {
    const box = this.box().nativeElement;
    await this.turn;
    if (box.value.trim() || this.deposits().length === 0) await this.addText(box);
    return !box.value.trim() && this.deposits().length > 0;
  }

  protected clear(): void {
    this.reading.reset();
    this.deposits.set([]);
  }
}
