/** The keys of a vault's parties: those that they bring, and those that are made for them here. */
import { hex } from '@scure/base';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { base58check } from '../addresses';
import { ExtendedKey } from '../keys/extended-key';
import { parsePublicKey, PrivateKey } from '../keys/keys';
import { randomBytes } from '../keys/random';
import { planProblems } from '../problems';
import type { Secret } from '../vault/recipe';
import { keyInExport } from './key-export';

export interface PartyKey {
  /** As a descriptor holds it. */
  readonly expression: string;
  /** Only for a key that was made here. */
  readonly secret?: Secret;
}

const XPUB_VERSION = { main: hex.decode('0488b21e'), test: hex.decode('043587cf') };

export const isExtended = (expression: string): boolean => expression.startsWith('[');

/** `null` asks for a fresh key. Once anyone brings an xpub the fresh ones are xpubs too, or no device could sign. */
export function keysForParties(texts: readonly (string | null)[], network: NetworkId): PartyKey[] {
  const brought = texts.map((text) => (text === null ? null : parsePartyKey(text, network)));
  const hasXpub = brought.some((expression) => expression !== null && isExtended(expression));
  return brought.map((expression) =>
    expression === null ? (hasXpub ? freshXpub(network) : freshKey()) : { expression },
  );
}

function freshKey(): PartyKey {
  const secret = PrivateKey.generate();
  return { expression: hex.encode(secret.publicKey), secret };
}

/** Some devices want an origin on every key, so it is a BIP 48 account of a seed that is not kept. */
function freshXpub(network: NetworkId): PartyKey {
  const { isTest } = NETWORKS[network];
  const master = ExtendedKey.fromSeed(randomBytes(32), isTest);
  const path = `/48h/${isTest ? 1 : 0}h/0h/2h`;
  const secret = master.descend(path);
  return { expression: `[${master.fingerprint}${path}]${secret.xpub}/0/0`, secret };
}

/** Another party's key as a descriptor holds it: a public key, or an xpub with its origin, fixed to one child. */
export function parsePartyKey(text: string, network: NetworkId): string {
  const clean = (keyInExport(text) ?? text).replace(/[\s\p{Cf}]/gu, '').replace(/[‘’]/g, "'");
  if (/^(\[.*\])?([a-zA-Z]prv|[5KL9c]\w{50,51}$)/.test(clean)) throw planProblems.secretKey();
  if (!/[xyzYZtuvUV]pub/.test(clean)) return hex.encode(parsePublicKey(clean));

  const pattern =
    /^(\[[\da-fA-F]{8}(?:\/\d+['hH]?)*\])(([xyzYZtuvUV])pub\w{100,112})((?:\/(?:\d+|\*\*?|<\d+(?:;\d+)+>))*)$/;
  const [, origin, xpub = '', letter = '', steps = ''] = pattern.exec(clean) ?? [];
  if (!origin) throw planProblems.xpubWithoutOrigin();
  const { isTest } = NETWORKS[network];
  if (/[tuv]/i.test(letter) !== isTest) throw planProblems.xpubNetwork({ network });
  const child =
    steps
      .replace('**', '0/0')
      .replace(/<(\d+)[^>]*>/g, '$1')
      .replaceAll('*', '0') || '/0/0';
  return `${origin.toLowerCase()}${asPlainXpub(xpub, isTest)}${child}`;
}

/** Some wallets export the same key as ypub or zpub (SLIP 132), which descriptors do not take. */
function asPlainXpub(xpub: string, isTest: boolean): string {
  try {
    const bytes = base58check.decode(xpub);
    bytes.set(isTest ? XPUB_VERSION.test : XPUB_VERSION.main);
    return base58check.encode(bytes);
  } catch {
    throw planProblems.damagedXpub();
  }
}
