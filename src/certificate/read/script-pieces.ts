/** A piece of a script can be a whole script by itself, at another address. What stands beside it gives it away. */
import type { Finding } from './findings';
import type { Sheet } from './sheet';

/** In characters: a key and a comment. */
const REACH = 160;

/** A heading may name the lock's own opcode, and prose may say "IF" or "CSV". */
const OPCODE =
  /\bOP_(?!CHECKLOCKTIMEVERIFY|CLTV|HODL|NOP2)[A-Z\d]|\b(?:CHECK(?:MULTI|DATA)?SIG|CHECKSEQ|ENDIF|EQUALVERIFY)|\d\W{1,3}(?:OP_)?(?:CSV|CLTV|CHECKLOCK)/;
/** However far off, these belong to some script: a branch, a verify, or an opcode after its lock, key or hash. */
const TELLING_OPCODE =
  /\b(?:OP_(?:IF|ELSE)|(?:OP_)?(?:NOTIF|ENDIF|(?:CHECK\w{0,5}SIG|EQUAL)VERIFY)|OP_VERIFY)\b|\d\W{1,3}(?:OP_)?(?:CSV|CLTV|CHECK(?:LOCK|SEQ))|[\w?]{20}\W{1,3}(?:OP_|CHECK)/;
/** The end of a sentence, an empty line, or a line of ordinary words. */
const BREAK = /\.\s|\n[ \t\r>]*\n|\n[ \t>]*\p{L}?\p{Ll}+(?: \p{Ll}+)*[ \t\r.:]*(?=\n)/u;
/** What speaks of a script, and is no part of one. */
const MENTIONS = [
  // Opcodes in the middle of a sentence. A branch may be the script itself, told in words.
  /(?<=(?<![\w<])\p{L}?\p{Ll}{1,15},? [("`]?)(?:(?!OP_(?:IF|NOTIF|ELSE|ENDIF))(?:OP_|CHECK|EQUAL)[A-Z\d]+[,/ ]{0,2}){1,6}(?=[)"`]?(?:[.:;?!]| ?\p{Ll}{1,15}\b))/gu,
  // The usual script's outline.
  /<[^<>\r\n]{1,30}> (?:OP_)?(?:CHECKLOCKTIMEVERIFY|CLTV) (?:OP_)?DROP [A-Z\d_ ]{0,20}<[^<>\r\n]{1,30}> (?:(?:OP_)?EQUALVERIFY )?(?:OP_)?CHECKSIG\b/g,
  // The output that pays a script.
  /^[ \t]*(?:OP_0 (?:OP_\w+ )?[0-9a-f]{64}|OP_HASH160 (?:OP_\w+ )?[0-9a-f]{40} OP_EQUAL)[ \t\r]*$/gm,
];
/** It starts another field, such as the output's script. */
const LABEL = /[\r\n][ \t>"]{0,9}[a-z][\w ()]{1,30}"?:/i;
const PLACEHOLDER = /<[^<>\r\n|]{1,30}>\s*$/;
const TAKES_OPERAND = /^(?:OP_)?(?:CHECK|CSV|CLTV)/i;

/** A verify, a drop or a branch leads into more script. */
const LEADS_ON = /(?:.{10}(?:6[34789]|75|88|9d|a[df]|bb)|b[12](?:69|75))$/i;
/** A branch, a verify, a drop or a sum takes up the result of a check. Fewer digits may be "750 added". */
const GOES_ON = /^(?:6[34789]|7[35c]|9[3ab]).{10}/;
/** Of a hash, a key in hex and a public key, which may well stand beside a script. */
const FIELD_LENGTHS = [40, 64, 66, 130];

/** Marks each of `scripts` that more script seems to lead into or go on from. */
export function markPieces(sheet: Sheet, scripts: readonly Finding[]): Finding[] {
  if (scripts.length === 0) return [];
  const { unread } = sheet.without(scripts);
  return scripts.map((finding) => {
    const [from, to] = [sheet.offsetOf(finding.start), sheet.offsetOf(finding.end - 1) + 1];
    const [before, after] = [unread.slice(Math.max(0, from - REACH), from), unread.slice(to, to + REACH)];
    const isInHex = /^[0-9a-f]+$/i.test(sheet.text.slice(finding.start, finding.end));
    const isPiece = isInHex
      ? isAmidHex(before, after)
      : isAmidOpcodes(before, sheet.originalOf(finding), after);
    return isPiece ? { ...finding, piece: true } : finding;
  });
}

/** One copy that stands clear shows that the script is whole. */
export function isOnlyInPieces(findings: readonly Finding[]): boolean {
  const recipes = findings.filter(
    ({ script, descriptor, certificate }) => script ?? descriptor ?? certificate,
  );
  return recipes.length > 0 && recipes.every(({ piece }) => piece);
}

function isAmidOpcodes(before: string, own: string, after: string): boolean {
  const lacksOperand = TAKES_OPERAND.test(own) && (PLACEHOLDER.test(before) || /[\w?]{20}\s+$/.test(before));
  // As in "4 320", of which only the last group was read.
  const cutsNumber = /\b\d{1,3}[ .'’\u00a0\u202f]$/.test(before) && /^\d{3}\s/.test(own);
  const [earlier = '', later = ''] = [before.split(LABEL).at(-1), after.split(LABEL)[0]].map(withoutMentions);
  const nearest = [earlier.split(BREAK).at(-1), later.split(BREAK)[0]];
  return (
    lacksOperand ||
    cutsNumber ||
    nearest.some((text = '') => OPCODE.test(text)) ||
    [earlier, later].some((text) => TELLING_OPCODE.test(text))
  );
}

function withoutMentions(text = ''): string {
  return MENTIONS.reduce((rest, mention) => rest.replace(mention, '…'), text);
}

function isAmidHex(before: string, after: string): boolean {
  const earlier = /(?<![\w?])[0-9a-f?][0-9a-f?\s>]*[\s>]$/i.exec(before)?.[0] ?? '';
  const later = /^[\s>][0-9a-f?\s>]*[0-9a-f?](?![\w?])/i.exec(after)?.[0] ?? '';
  return LEADS_ON.test(strayDigits(earlier, /\w*(?=\W*$)/)) || GOES_ON.test(strayDigits(later, /\w+/));
}

/** Empty where they are only numbers, keys or hashes. */
function strayDigits(text: string, nearestWord: RegExp): string {
  if (FIELD_LENGTHS.includes(nearestWord.exec(text)?.[0].length ?? 0)) return '';
  const digitsOf = (part: string): string => part.replace(/[\s>]/g, '').toLowerCase();
  const isField = (part: string): boolean =>
    /^\d*$/.test(digitsOf(part)) || FIELD_LENGTHS.includes(digitsOf(part).length);
  return isField(text) || text.split(/[\r\n]/).every(isField) ? '' : digitsOf(text);
}
