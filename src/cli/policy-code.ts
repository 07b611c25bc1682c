import { toBuffer } from 'qrcode';
import { UsageError } from './command';

/** What the largest QR code holds. No plan of Nestegg's comes near it. */
const MAX_CODE_BYTES = 2953;

/** A PNG of one QR code. */
export function policyPicture(descriptor: string): Promise<Uint8Array> {
  if (descriptor.length > MAX_CODE_BYTES)
    throw new UsageError('This policy is too long for --qr. Use --out.');
  return toBuffer(descriptor, { scale: 6, errorCorrectionLevel: 'L' });
}
