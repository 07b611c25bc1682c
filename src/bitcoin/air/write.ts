/** A PSBT or a text, as the parts of an animated code. */
import type { AirFormat } from '../../common/air';
import { writeBbqr } from './bbqr';
import { writeUr } from './ur';

export interface AirContent {
  readonly type: 'psbt' | 'text';
  readonly bytes: Uint8Array;
}

/** Either format then makes codes of about 70 squares a side, or 45 when slow, which a small camera can resolve. */
const PART_BYTES = { ur: { usual: 200, slow: 50 }, bbqr: { usual: 250, slow: 80 } };

/** To be shown in a loop. */
export function writeParts(
  { type, bytes }: AirContent,
  { format, isSlow }: { readonly format: AirFormat; readonly isSlow?: boolean },
): string[] {
  const size = PART_BYTES[format][isSlow ? 'slow' : 'usual'];
  return format === 'ur'
    ? writeUr(type === 'psbt' ? 'crypto-psbt' : 'bytes', bytes, size)
    : writeBbqr(type === 'psbt' ? 'P' : 'U', bytes, size);
}
