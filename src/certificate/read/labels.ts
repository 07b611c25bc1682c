/** Values that only a label tells apart, as `label: value` lines or as JSON. */
import { bech32, hex } from '@scure/base';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { keyProblems } from '../../bitcoin/problems';
import { readProblems } from '../problems';
import { attempt } from '../../common/attempt';
import type { Finding, Label } from './findings';
import type { Sheet } from './sheet';

/** The first that fits a label, once that is reduced to its small letters. English and Spanish are always read. */
const LABELS: readonly (readonly [Label, RegExp])[] = [
  ['server key', /(?:server|signer)(?:pub|public)?key$|clave(?:publica)?delservidor$/],
  ['delegate key', /delegat(?:es?|or)(?:pub|public)?key$|clave(?:publica)?del?delegado$/],
  ['revocation key', /revocation(?:pub|public)?key$|clavederevocacion$/],
  ['per-commitment point', /commitmentpoint$|puntodecompromiso$/],
  ['base secret', /base(?:point)?(?:secret|key)$|secretobase$/],
  ['public key', /(?:pub|public)key$|clavepublica$/],
  ['secret key', /(?:user|private|priv|secret|payment|^|my)key$|secret$|clave(?:secreta|privada)$/],
  ['delay', /delay$|espera(?:desalida|enbloques)?$/],
  ['passphrase', /passphrase$|frasedecontrasena$/],
  ['script', /script(?:hex)?$/],
  ['descriptor', /descriptor$/],
  ['address', /(?<!ip|mail)address$|direccion(?:dedeposito)?$|^bitcoincash$|^bch(?:test|reg)$/],
  ['words', /(?:words|mnemonic|phrase|palabras|palabrasderecuperacion)$/],
];

export const HEX_LABELS: readonly Label[] = [
  'server key',
  'delegate key',
  'revocation key',
  'per-commitment point',
  'base secret',
  'public key',
  'secret key',
];

const QUOTE = '["\'“”„]?';
const LABELLED = new RegExp(
  `[:=](?<=(?:^|[^a-z _-])?([a-z][a-zóú _-]{1,30})${QUOTE} ?[:=])\\s{0,9}${QUOTE}`,
  'gi',
);
/** Only a public key has 66 digits, so what follows any other value is not taken for more of it. */
const HEX_VALUE =
  /^(?:0x)?((?=0[23])(?:[0-9a-f][\s>]{0,6}){65}[0-9a-f]|(?:[0-9a-f][\s>]{0,6}){63,65}?[0-9a-f])\b/i;
/** All of the number, so that "1.008" or "1 008" is refused and not read as 1. */
const NUMBER = "\\d+(?:[.,'’_]\\d+|[^\\S\\r\\n]\\d{3}\\b)*";
const UNIT = '(?:block|bloque|second|segundo|hour|hora|day|d[ií]a|week|semana|month|mes(?:e(?=s))?|year|año)';
/** After a wider gap than one space, a word may start the next label instead, as in "Block height:". */
const GAP = [
  ' ?',
  `[^\\S\\r\\n]{1,9}(?=${UNIT}(?:s\\b|\\b(?!(?:[ -][^\\s:=]{1,20}){0,3} ?[:=])))`,
  `\\s{1,9}(?=${UNIT}(?:s?[^\\S\\r\\n]*(?:[\\r\\n.,;")]|$)|s\\b(?![^\\r\\n]*[:=])))`,
].join('|');
const DELAY_VALUE = new RegExp(`^${NUMBER}(?:(?:${GAP})[a-zíñ]+)?`, 'i');
const MAX_LABELS = 20_000;

export function findLabelled(sheet: Sheet): Finding[] {
  const findings: Finding[] = [];
  let count = 0;
  for (const { 0: separator, 1: words = '', index } of sheet.unread.matchAll(LABELLED)) {
    if (++count > MAX_LABELS) break;
    const [label, from] = [labelOf(words), index + separator.length];
    const found = label && valueOf(label, sheet.unread.slice(from, from + 400));
    if (!label || !found) continue;
    findings.push({ ...sheet.spanAt(from, from + found.length), labelled: { label, value: found.value } });
  }
  return findings;
}

function labelOf(words: string): Label | undefined {
  const name = words
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z]/g, '');
  return LABELS.find(([, pattern]) => pattern.test(name))?.[0];
}

/** As on paper, where a label has no colon, and may have a note in brackets. */
export function labelBefore(text: string, offset: number): Label | undefined {
  const before = text
    .slice(Math.max(0, offset - 100), offset)
    .replace(/(?:\([^()]{0,40}\))?[\s"“”':=]*$/, '');
  return labelOf(/[\p{L} _-]{0,40}$/u.exec(before)?.[0] ?? '');
}

/** `length` is how much of `rest` it accounts for. */
function valueOf(label: Label, rest: string): { value: string; length: number } | undefined {
  if (HEX_LABELS.includes(label)) {
    const [whole, digits] = HEX_VALUE.exec(rest) ?? [];
    return whole && digits
      ? { value: digits.replace(/[\s>]/g, '').toLowerCase(), length: whole.length }
      : undefined;
  }
  const line = /^[^"“”\r\n|]+/.exec(rest)?.[0].trim();
  const value =
    label === 'delay' ? delayIn(rest) : label === 'words' || label === 'passphrase' ? line : undefined;
  return value ? { value, length: label === 'passphrase' ? value.length : 0 } : undefined;
}

function delayIn(rest: string): string | undefined {
  // The Ark SDK writes a delay as an object with a unit and a value.
  const object = /^\{[^}]*/.exec(rest)?.[0];
  if (object) return `${/\d+/.exec(object)?.[0]} ${/block|second/.exec(object)?.[0]}`;
  return DELAY_VALUE.exec(rest)?.[0];
}

export function keyFromHex(digits: string): PrivateKey {
  if (digits.length !== 64) throw keyProblems.badPrivateKey();
  return PrivateKey.fromSecret(hex.decode(digits));
}

/** Nostr's spelling of a key, which Ark wallets use for their backups. */
export function findNsecKeys(sheet: Sheet): Finding[] {
  return sheet.find(/nsec1[a-z0-9]{58}/g).map(({ start, end, text }) => {
    const key = attempt(() => PrivateKey.fromSecret(bech32.decodeToBytes(text).bytes));
    return key ? { start, end, key: { key } } : { start, end, damage: 'key' };
  });
}

export function need(value: string | undefined, what: string, output: string): string {
  if (value === undefined) throw readProblems.incomplete({ what, output });
  return value;
}
