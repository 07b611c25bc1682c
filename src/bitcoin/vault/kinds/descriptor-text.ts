/** Descriptors as text (BIP 380). Secret keys come out here, so that no library or error message sees them. */
import { checksum } from '@bitcoinerlab/descriptors-core';
import { hex } from '@scure/base';
import { attempt } from '../../../common/attempt';
import { ExtendedKey } from '../../keys/extended-key';
import { PrivateKey } from '../../keys/keys';
import { inBip32Spelling } from '../../keys/slip132';
import { descriptorProblems } from '../../problems';
import type { Secret } from '../recipe';

export const MAX_DESCRIPTOR_LENGTH = 10_000;

const BASE58 = '[1-9A-HJ-NP-Za-km-z]';
const WIF = new RegExp(`(?<=[(,\\]])[5KL9c]${BASE58}{50,51}(?=[,)])`, 'g');
/** An origin, the key, its steps up to the last hardened one, and the rest. */
const XPRV = new RegExp(
  `(?:\\[([^\\]]*)\\])?\\b([xt]prv${BASE58}{100,112})((?:/\\d+['hH]?)*/\\d+['hH])?([^,)]*)`,
  'g',
);
const BRANCHES = /<([\d;]+)>/g;

export interface SplitDescriptor {
  /** With a checksum, and public keys in place of secret ones. */
  readonly descriptor: string;
  readonly secrets: readonly Secret[];
  /** Undefined when no key tells. */
  readonly isTest?: boolean;
}

export function withChecksum(body: string): string {
  const sum = checksum(body);
  if (!sum) throw descriptorProblems.unreadable();
  return `${body}#${sum}`;
}

/** Checks the checksum if there is one. */
export function withoutChecksum(text: string): string {
  if (text.length > MAX_DESCRIPTOR_LENGTH) throw descriptorProblems.tooLong({ limit: MAX_DESCRIPTOR_LENGTH });
  const [body = '', ...sums] = text.split('#');
  if (sums.length > 0 && withChecksum(body) !== text) throw descriptorProblems.badChecksum();
  return body;
}

export function splitDescriptor(text: string): SplitDescriptor {
  const secrets: Secret[] = [];
  const plain = respell(text);
  let isTest = /[(,\]]tp(ub|rv)/.test(plain) || (/[(,\]]xp(ub|rv)/.test(plain) ? false : undefined);
  const body = plain
    .replace(WIF, (wif) => {
      const { key, isTestKey } = PrivateKey.fromWif(wif);
      secrets.push(key);
      isTest ??= isTestKey;
      return hex.encode(key.publicKey);
    })
    .replace(XPRV, (_, origin: string | undefined, xprv: string, hardened: string = '', rest: string) => {
      if (/['hH]/.test(rest)) throw descriptorProblems.hardenedRange();
      // An xpub cannot take hardened steps, so they move into the origin.
      const master = ExtendedKey.fromXprv(xprv);
      const account = descend(master, hardened);
      secrets.push(account);
      return `${origin || hardened ? `[${origin ?? master.fingerprint}${hardened}]` : ''}${account.xpub}${rest}`;
    });
  return { descriptor: withChecksum(body), secrets, isTest };
}

/** A wallet that shows zpubs may have taken the checksum before it respelled them, or after. */
function respell(text: string): string {
  const body = attempt(() => withoutChecksum(text)) ?? withoutChecksum(inBip32Spelling(text));
  return inBip32Spelling(body);
}

function descend(key: ExtendedKey, path: string): ExtendedKey {
  try {
    return key.descend(path);
  } catch {
    throw descriptorProblems.unreadable();
  }
}

/** BIP 389: the nth descriptor takes the nth number from every `<a;b>`. Liana mixes `<0;1>` with `<2;3>`. */
export function branchesOf(body: string): string[] {
  const spelled = body.replaceAll('/**', '/<0;1>/*');
  const counts = new Set([...spelled.matchAll(BRANCHES)].map(([numbers]) => numbers.split(';').length));
  const [count = 1] = counts;
  if (counts.size > 1 || count > 4) throw descriptorProblems.unevenBranches();
  return Array.from({ length: count }, (_, branch) =>
    spelled.replace(BRANCHES, (_, numbers: string) => numbers.split(';')[branch] ?? ''),
  );
}
