import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { create } from 'qrcode';

/** The blank border that scanners need, in modules. */
const QUIET_ZONE = 4;

/** Black on white in both themes, since many scanners cannot read an inverted code. */
@Component({
  selector: 'app-qr-code',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <svg role="img" [attr.aria-label]="label()" [attr.viewBox]="drawing().viewBox">
      <rect width="100%" height="100%" fill="#fff" />
      <path [attr.d]="drawing().path" fill="#000" shape-rendering="crispEdges" />
    </svg>
  `,
  styles: `
    :host {
      display: block;
      flex: none;
      width: 14rem;
      max-width: 100%;
    }
    svg {
      display: block;
      border: 1px solid var(--mat-sys-outline-variant);
      border-radius: 0.875rem;
    }
  `,
})
export class QrCode {
  readonly text = input.required<string>();
  readonly label = input.required<string>();

  protected readonly drawing = computed(() => {
    const { size, data } = create(this.text(), { errorCorrectionLevel: 'M' }).modules;
    const squares = Array.from(data, (isDark, index) =>
      isDark ? `M${(index % size) + QUIET_ZONE} ${Math.floor(index / size) + QUIET_ZONE}h1v1h-1z` : '',
    );
    const side = size + 2 * QUIET_ZONE;
    return { viewBox: `0 0 ${side} ${side}`, path: squares.join('') };
  });
}
