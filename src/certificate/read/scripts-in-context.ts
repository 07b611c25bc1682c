/** Settles where each script begins and ends. Only an address proves that, so without one any doubt is kept. */
import { opcodes as op } from 'bitcoinjs-lib';
import { instructionsOf } from '../../bitcoin/script/instructions';
import { assembleVault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { itemsOf, type Finding } from './findings';
import { cutCopiesOf, repeatsItself } from './script-copies';
import { markPieces } from './script-pieces';
import { typesOf } from './script-reading';
import { findScripts, findTemplates } from './scripts';
import { overlaps } from './scripts-general';
import { Sheet } from './sheet';

const LOCKS: readonly number[] = [op.OP_CHECKLOCKTIMEVERIFY, op.OP_CHECKSEQUENCEVERIFY];
/** A key, a hash or a lock. */
const TERMS = /[\da-f]{20}|b[12] ?(?:75|69)|CHECK(?:LOCK|SEQ)|CLTV|CSV|NOP[23]/i;
/** Comparing takes time, and a text with more scripts than this quotes itself or is refused. */
const MAX_COMPARED = 20;

export function findScriptsInContext(whole: Sheet, earlier: readonly Finding[]): Finding[] {
  const addresses = itemsOf(earlier, 'address');
  const isConfirmed = ({ script }: Finding): boolean =>
    addresses.length > 0 && Boolean(script?.readings.some((bytes) => typesOf(bytes, addresses).length > 0));
  const asWritten = findScripts(whole);
  const copies = cutCopiesOf(whole, [...asWritten, ...findTemplates(whole)].slice(0, MAX_COMPARED)).filter(
    (copy) => !asWritten.some((script) => overlaps(script, copy) && isConfirmed(script)),
  );
  const sheet = copies.length > 0 ? whole.without(copies) : whole;
  const templates = findTemplates(sheet);
  const scripts = markPieces(sheet, copies.length > 0 ? findScripts(sheet) : asWritten);
  return [
    ...scripts.map((finding, at) => (at < MAX_COMPARED ? withDoubts(sheet, finding, templates) : finding)),
    ...copies.map((copy): Finding => ({ ...copy, damage: 'script' })),
  ];
}

function withDoubts(sheet: Sheet, finding: Finding, templates: readonly Finding[]): Finding {
  const { start, script } = finding;
  const [bytes] = script?.readings ?? [];
  if (!script || !bytes) return finding;
  const line = lineAmidStrays(sheet.originalOf(finding), bytes);
  const mayBeJoined = line !== undefined || repeatsItself(sheet, finding) || locksTwice(bytes);
  const inner = mayBeJoined ? templates.filter((each) => overlaps(each, finding)) : [];
  const parts = [...(line ?? []), ...itemsOf(inner, 'script').flatMap(({ readings }) => readings)];
  const followsDigits = /[\d?][\w?]{0,5}$/.test(sheet.text.slice(Math.max(0, start - 12), start));
  return {
    ...finding,
    script: { ...script, readings: [...script.readings, ...parts], followsDigits, mayBeJoined },
  };
}

/** Of two such locks in a row one is idle, so it is likelier to be left over from another script. */
function locksTwice(bytes: Uint8Array): boolean {
  const opcodes = (instructionsOf(bytes) ?? []).map(({ opcode }) => opcode);
  return opcodes.some(
    (opcode, at) => LOCKS.includes(opcode) && opcodes[at + 1] === op.OP_DROP && opcodes[at + 3] === opcode,
  );
}

/** The readings of a line that is a whole script, where the other lines add no key, hash or lock, or make nonsense of it. */
function lineAmidStrays(written: string, joined: Uint8Array): readonly Uint8Array[] | undefined {
  const [longest = '', ...others] = written.split(/[\r\n]+/).sort((a, b) => b.length - a.length);
  if (others.length === 0) return undefined;
  const addsTerms = others.some((line) => TERMS.test(line));
  if (addsTerms && opens(joined)) return undefined;
  const line = Sheet.of(longest);
  const whole = [...findScripts(line), ...findTemplates(line)].find(
    ({ start, end }) => start === 0 && end === line.text.length,
  );
  const readings = whole && (whole.script?.readings ?? []);
  return readings?.slice(0, 1).every((bytes) => opens(bytes) && !endsInKey(bytes)) ? readings : undefined;
}

/** Such a line still lacks the check of that key, so the line after it is no stray. */
const endsInKey = (script: Uint8Array): boolean => (instructionsOf(script)?.at(-1)?.data?.length ?? 0) >= 32;

const opens = (script: Uint8Array): boolean =>
  attempt(() => assembleVault({ network: 'btc', script })) !== undefined;
