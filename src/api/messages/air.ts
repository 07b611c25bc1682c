import type { AirFormat, WantedByAir } from '../../common/air';
import type { Method } from './envelope';
import type { CameraFrame } from './import';
import type { PsbtRef } from './psbt';

export type AirSubject = PsbtRef | { readonly psbt: Uint8Array } | { readonly text: string };

export interface AirScan {
  /** Of an animated code's parts. Both are 0 until one has been seen. */
  readonly have: number;
  readonly count: number;
  /** Once all has been seen: a key's text, or a PSBT in a form that `psbt.open` and `psbt.combine` take. */
  readonly text?: string;
  /** Why the code in view is of no use. The scan can go on. */
  readonly refusal?: string;
}

export interface AirMethods {
  /** The texts of an animated code's frames, to show in a loop. */
  'air.write': Method<
    { readonly content: AirSubject; readonly format: AirFormat; readonly isSlow?: boolean },
    { readonly parts: readonly string[] }
  >;
  /** Adds a camera frame, or a PNG or a JPEG, to a scan. The page names the scan, and a new name starts afresh. */
  'air.scan': Method<
    { readonly scanId: string; readonly wanted: WantedByAir; readonly image: CameraFrame | Uint8Array },
    AirScan
  >;
}
