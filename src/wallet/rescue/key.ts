/** The key that a rescue starts from. Whatever surrounds it is ignored, even what is left of a certificate. */
import { hex } from '@scure/base';
import type { PrivateKey } from '../../bitcoin/keys/keys';
import { itemsOf } from '../../certificate/read/findings';
import { decodeText } from '../../certificate/read/decode';
import { findDamagedKeys, findKeys } from '../../certificate/read/keys';
import { Sheet } from '../../certificate/read/sheet';
import { unwrap } from '../../certificate/read/unwrap';
import { problems } from './problems';

/** A protected key is returned as its text. */
export function readKey(input: string | Uint8Array): PrivateKey | string {
  // People copy a key by hand in groups, with dashes between.
  const sheet = Sheet.of(unwrap(decodeText(input)).text.replace(/\p{Pd}/gu, ' '));
  const findings = findKeys(sheet);
  const keys = [...itemsOf(findings, 'key').map(({ key }) => key), ...itemsOf(findings, 'protectedKey')];
  const [first] = keys;
  if (!first) throw findDamagedKeys(sheet).length > 0 ? problems.damagedKey() : problems.noKey();
  if (new Set(keys.map(identity)).size > 1) throw problems.severalKeys();
  return first;
}

/** The same for both compressions of one key. */
function identity(key: PrivateKey | string): string {
  return typeof key === 'string' ? key : hex.encode(key.withCompression(true).publicKey);
}
