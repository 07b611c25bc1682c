import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  inject,
  input,
  output,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { CameraFrame, WantedCode } from '../../api/messages/import';
import { hasCode } from '../../common/errors';
import { t } from '../../common/locale';
import type { Task } from '../../common/task';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { framesOf, listCameras } from './camera-frames';

/** `text` ends the filming. `hint` stays on screen until a frame `isOnTrack`. */
export type FrameReader = (
  frame: CameraFrame,
  task: Task,
) => Promise<{ text?: string; hint?: string; isOnTrack?: boolean }>;

/** Films for as long as it is on screen, until it sees the wanted sort of code. */
@Component({
  selector: 'app-camera',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton],
  host: { class: 'stack tight' },
  template: `
    <video
      #video
      muted
      playsinline
      aria-label="What the camera sees"
      i18n-aria-label
      [hidden]="scanning.error()"
    ></video>
    @if (!scanning.error()) {
      <div class="row">
        <p class="muted grow" role="status">{{ hint() }}</p>
        @if (cameras().length > 1) {
          <button matButton type="button" (click)="switchCamera()" i18n>Switch camera</button>
        }
      </div>
    }
    <app-error [error]="scanning.error()">
      <button matButton="outlined" type="button" (click)="start()" i18n>Try again</button>
    </app-error>
  `,
  styles: `
    video {
      width: 100%;
      max-height: 45vh;
      aspect-ratio: 4 / 3;
      border-radius: 0.875rem;
      background: var(--mat-sys-inverse-surface);
    }
  `,
})
export class Camera {
  readonly wanted = input<WantedCode>('address');
  /** In place of looking for the one `wanted` code. */
  readonly reader = input<FrameReader>();
  readonly scanned = output<string>();

  private readonly hints = {
    starting: t`Starting the camera…`,
    looking: t`Hold the code flat and steady, about a hand’s length from the camera.`,
    secret: t`That code is public. Show the one on the secret part.`,
    address: t`That code is not an address. Show the code of an address.`,
  };
  protected readonly scanning = new Job<string | undefined>();
  protected readonly hint = signal(this.hints.starting);
  protected readonly cameras = signal<readonly string[]>([]);
  private readonly host = inject(HostClient);
  private readonly video = viewChild.required<ElementRef<HTMLVideoElement>>('video');

  constructor() {
    afterNextRender(() => void this.start());
  }

  protected async start(cameraId?: string): Promise<void> {
    this.hint.set(this.hints.starting);
    const text = await this.scanning.run((task) => this.watch(cameraId, task));
    if (text) this.scanned.emit(text);
  }

  protected switchCamera(): void {
    const [track] = (this.video().nativeElement.srcObject as MediaStream | null)?.getVideoTracks() ?? [];
    const cameras = this.cameras();
    void this.start(cameras[(cameras.indexOf(track?.getSettings().deviceId ?? '') + 1) % cameras.length]);
  }

  private async watch(cameraId: string | undefined, { signal }: Task): Promise<string | undefined> {
    const read = this.reader() ?? this.readWanted;
    for await (const frame of framesOf(this.video().nativeElement, cameraId, signal)) {
      if (this.hint() === this.hints.starting) {
        this.hint.set(this.hints.looking);
        this.cameras.set(await listCameras());
      }
      const { text, hint, isOnTrack } = await read(frame, { signal });
      if (text) return text;
      if (hint || isOnTrack) this.hint.set(hint ?? this.hints.looking);
    }
    return undefined;
  }

  private readonly readWanted: FrameReader = async (frame, task) => {
    const wanted = this.wanted();
    try {
      const code = await this.host.call('scan.frame', { frame, wanted }, task);
      if (!code) return {};
      return code.isWanted ? { text: code.text } : { hint: this.hints[wanted] };
    } catch (error) {
      if (!hasCode(error, 'BAD_ADDRESS')) throw error;
      return { hint: error.message };
    }
  };
}
