/** Tells a swap file from whatever else people bring, without loading the code that reads one. */
import { decodeText } from '../../certificate/read/decode';
import { SWAP_FILE_MARK } from '../../certificate/read/unsupported';
import { attempt } from '../../common/attempt';

export function isSwapFile(input: string | Uint8Array): boolean {
  return (attempt(() => decodeText(input)) ?? '').search(SWAP_FILE_MARK) >= 0;
}
