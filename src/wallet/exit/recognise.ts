/** Tells an exit package from a certificate, without loading the code that reads one. */
import { decodeText } from '../../certificate/read/decode';
import { attempt } from '../../common/attempt';

/** Undefined for any other input, and for one past the reader's size limit. */
export function exitPackageText(input: string | Uint8Array): string | undefined {
  const text = attempt(() => decodeText(input));
  return text && /["“”]sweepAddress["“”]/.test(text.replace(/[\s>\p{Cf}]/gu, '')) ? text : undefined;
}
