/** Scripts and descriptors that a page may have held, each with the hashes that its addresses would hold. */
import { checksum } from '@bitcoinerlab/descriptors-core';
import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import { pointCompress } from 'tiny-secp256k1';
import { taprootKeyOf } from '../../bitcoin/search/taproot-key';
import { LAST_MINISCRIPT_LOCK } from '../../bitcoin/search/template';
import { isBip46Date } from '../../bitcoin/vault/kinds/script';
import { fillTemplate } from '../../bitcoin/vault/kinds/templates';
import { attempt } from '../../common/attempt';
import type { SimpleKind } from '../../common/kinds';
import { readCertificate } from '../read';
import { hashIn, type HashesOf } from './typed-address';
import { isDescriptor, pushOf } from './values';

export interface Candidate {
  /** A function, as only the one that fits is ever needed. */
  text(): string;
  readonly hashesOf: HashesOf;
  readonly kind?: SimpleKind;
}

/** A SegWit script may also be wrapped in P2SH. */
function scriptHashes(digits: string, mayBeWrapped: boolean): HashesOf {
  return (type) => {
    if (type === 'p2tr' || digits.length % 2 === 1) return [];
    const witnessHash = crypto.sha256(hex.decode(digits));
    if (type === 'p2wsh') return [witnessHash];
    const wrapped = mayBeWrapped ? [crypto.hash160(Uint8Array.of(0, 32, ...witnessHash))] : [];
    return [crypto.ripemd160(witnessHash), ...wrapped];
  };
}

/** For what only the reader can compile: a descriptor, or an Ark output. Far slower than a hash. */
export function fromReader(text: string): Candidate {
  const addresses = attempt(() => readCertificate(text).vault.addresses) ?? [];
  const hashes = addresses.flatMap(({ outputScript }) => hashIn(outputScript) ?? []);
  return {
    text: () => text,
    hashesOf: (wanted) => hashes.filter(({ type }) => type === wanted).map(({ hash }) => hash),
  };
}

/** `text` has no `?`. A descriptor without a checksum is given one. */
export function candidateOf(text: string, arkLines = ''): Candidate {
  if (isDescriptor(text)) return fromReader(text.includes('#') ? text : `${text}#${checksum(text)}`);
  return arkLines
    ? fromReader(`${arkLines}\n${text}`)
    : { text: () => text, hashesOf: scriptHashes(text, true) };
}

export const bothFormsOf = (publicKey: Uint8Array): Uint8Array[] => [
  publicKey,
  pointCompress(publicKey, publicKey.length !== 33),
];

/** Returns every vault of this one key, for any lock. */
export function fromKey(publicKey: Uint8Array): (locktime: number) => Candidate[] {
  const [key, keyHash] = [hex.encode(publicKey), hex.encode(crypto.hash160(publicKey))];
  const xOnly = key.slice(2);
  const isCompressed = publicKey.length === 33;
  const plain = (digits: string, kind?: SimpleKind): Candidate => ({
    text: () => digits,
    hashesOf: scriptHashes(digits, false),
    kind,
  });
  return (locktime) => {
    const push = pushOf(locktime);
    const scripts = [
      plain(`${push}b17576a914${keyHash}88ac`, 'classic'),
      plain(
        `${push}b175${publicKey.length.toString(16)}${key}ac`,
        isCompressed && isBip46Date(locktime) ? 'bip46' : undefined,
      ),
    ];
    if (!isCompressed || locktime > LAST_MINISCRIPT_LOCK) return scripts;
    const leafKey = (): Uint8Array[] =>
      [taprootKeyOf(hex.decode(`20${xOnly}ad${push}b1`))].filter((hash) => hash !== undefined);
    return [
      ...scripts,
      {
        kind: 'segwit',
        text: () => fillTemplate('segwit', [key, locktime]),
        hashesOf: (type) => (type === 'p2wsh' ? [crypto.sha256(hex.decode(`21${key}ad${push}b1`))] : []),
      },
      {
        kind: 'taproot',
        text: () => fillTemplate('taproot', [xOnly, locktime]),
        hashesOf: (type) => (type === 'p2tr' ? leafKey() : []),
      },
    ];
  };
}
