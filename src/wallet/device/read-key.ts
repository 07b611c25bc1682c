import { isAirText } from '../../bitcoin/air/is-air-text';
import { decodeText } from '../../certificate/read/decode';

/** What a hardware wallet exported, as a file or as the parts of a code, in text that `parsePartyKey` takes. */
export async function keyTextOf(input: string | Uint8Array): Promise<string> {
  const text = decodeText(input);
  return isAirText(text) ? (await import('../../bitcoin/air/read')).readKeyText(text) : text;
}
