/** A typed key whose checksum is right. */
import { isProtectedKey } from '../../bitcoin/keys/bip38';
import { ExtendedKey } from '../../bitcoin/keys/extended-key';
import { PrivateKey } from '../../bitcoin/keys/keys';
import type { Secret } from '../../bitcoin/vault/recipe';
import { attempt } from '../../common/attempt';
import type { Remains } from './remains';

export interface WholeKey {
  /** Absent while it is under a passphrase. */
  readonly secret?: Secret;
  readonly protectedKey?: string;
  readonly isTestKey?: boolean;
}

/** `text` has no gaps. */
export function wholeKeyIn(text: string): WholeKey | undefined {
  if (isProtectedKey(text)) return { protectedKey: text };
  const wif = attempt(() => PrivateKey.fromWif(text));
  if (wif) return { secret: wif.key, isTestKey: wif.isTestKey };
  const secret = attempt(() => ExtendedKey.fromXprv(text));
  return secret && { secret, isTestKey: text.startsWith('t') };
}

export function publicSideOf(keys: readonly WholeKey[]): Pick<Remains, 'publicKeys' | 'xpubs'> {
  return {
    publicKeys: keys.flatMap(({ secret }) => (secret instanceof PrivateKey ? [secret.publicKey] : [])),
    xpubs: keys.flatMap(({ secret }) => (secret instanceof ExtendedKey ? [secret.xpub] : [])),
  };
}
