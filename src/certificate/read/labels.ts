/** Values that only a label tells apart, as `label: value` lines or as JSON. Ark and Lightning need these. */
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
  ['revocation key', /revocation(?:pub|public)?key$|clavederevocacion$/],
  ['per-commitment point', /commitmentpoint$|puntodecompromiso$/],
  ['base secret', /base(?:point)?(?:secret|key)$|secretobase$/],
  ['public key', /(?:pub|public)key$|clavepublica$/],
  ['secret key', /(?:user|private|priv|secret|payment|^|my)key$|secret$|clave(?:secreta|privada)$/],
  ['delay', /delay$|espera(?:desalida|enbloques)?$/],
  ['words', /(?:words|mnemonic|phrase|palabras|palabrasderecuperacion)$/],
];

const QUOTE = '["\'“”„]?';
const LABELLED = new RegExp(
  `[:=](?<=(?:^|[^a-z _-])?([a-z][a-zóú _-]{1,30})${QUOTE} ?[:=])\\s{0,9}${QUOTE}`,
  'gi',
);
const HEX_VALUE = /^(?:0x)?((?:[0-9a-f][\s>]{0,6}){63,65}[0-9a-f])\b/i;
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
  for (const { 0: separator, 1: words = '', index } of sheet.original.matchAll(LABELLED)) {
    if (++count > MAX_LABELS) break;
    const name = words
      .normalize('NFD')
      .toLowerCase()
      .replace(/[^a-z]/g, '');
    const [label] = LABELS.find(([, pattern]) => pattern.test(name)) ?? [];
    const rest = sheet.original.slice(index + separator.length, index + separator.length + 400);
    const value = label && valueOf(label, rest);
    if (label && value) findings.push({ start: 0, end: 0, labelled: { label, value } });
  }
  return findings;
}

function valueOf(label: Label, rest: string): string | undefined {
  if (label === 'words') return /^[^"“”\r\n]+/.exec(rest)?.[0];
  if (label !== 'delay') return HEX_VALUE.exec(rest)?.[1]?.replace(/[\s>]/g, '').toLowerCase();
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
