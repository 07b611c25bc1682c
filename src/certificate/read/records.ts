/** Finds JSON certificates, ours and Open Savings', whole or as mail programs and word processors leave them. */
import { readProblems } from '../problems';
import { attempt } from '../../common/attempt';
import type { Finding } from './findings';
import { readRecord, type Fields } from './record';
import type { Match, Sheet, Span } from './sheet';

/** A descriptor's apostrophes have become quotes, so it is known by its checksum instead. */
const PAIR = '"(\\w{1,40})":("(?:wsh|tr)\\([^#]{0,10000}#\\w{8}"|"[^"]{0,2000}"|\\d{1,16}|true|false|null)';
const RUN_OF_PAIRS = new RegExp(`${PAIR}(?:,${PAIR}){0,40}`, 'g');

/** Room for the longest gift and descriptor, and for fields to come. */
const MAX_RECORD_LENGTH = 16_000;
const MAX_RECORDS = 100;

export function findRecords(sheet: Sheet): Finding[] {
  const findings: Finding[] = [];
  const isTelling = /"(?:version|blockchain|redeemKey|kind|addressType)":/;
  const accept = ({ start, end }: Span): boolean => isTelling.test(sheet.text.slice(start, end));
  for (const run of sheet.find(RUN_OF_PAIRS, { accept })) {
    if (run.start < (findings.at(-1)?.end ?? 0)) continue;
    if (findings.length === MAX_RECORDS) throw readProblems.tooCrowded();
    const { fields, end, isWhole } = parseIntact(sheet, run) ?? salvage(sheet, run);
    if ('sweepAddress' in fields && isCertificate(fields)) throw readProblems.exitPackage();
    if (isCertificate(fields))
      findings.push({ start: run.start, end, certificate: readRecord(fields, isWhole) });
  }
  return findings;
}

/** Brackets stay, as they may be an array's. */
const withoutGaps = (json: string): string => json.replace(/[\s\p{Cf}>]/gu, '');

interface Parsed {
  readonly fields: Fields;
  readonly end: number;
  readonly isWhole: boolean;
}

function isCertificate(fields: Fields): boolean {
  const has = (...names: string[]): boolean => names.some((name) => name in fields);
  return (
    has('redeemKey') ||
    (has('blockchain') && has('version', 'redeemScript')) ||
    ((has('kind', 'addressType') || Number(fields['version']) > 0) && has('network')) ||
    (has('version') && has('kind'))
  );
}

function parseIntact(sheet: Sheet, { start }: Match): Parsed | undefined {
  if (sheet.text[start - 1] !== '{') return undefined;
  const offset = sheet.offsetOf(start - 1);
  const text = sheet.original.slice(offset, offset + MAX_RECORD_LENGTH);
  let [depth, isInString] = [0, false];
  for (const { 0: token, index } of text.matchAll(/\\.|["{}]/g)) {
    if (token === '"') isInString = !isInString;
    else if (!isInString && token === '{') depth++;
    else if (!isInString && token === '}' && --depth === 0) {
      const fields = attempt(() => JSON.parse(withoutGaps(text.slice(0, index + 1))) as Fields);
      return fields && { fields, end: sheet.positionOf(offset + index + 1, start), isWhole: true };
    }
  }
  return undefined;
}

function salvage(sheet: Sheet, run: Match): Parsed {
  const pairs = [...run.text.matchAll(new RegExp(PAIR, 'g'))].map(
    ({ 0: pair, 1: name, 2: value = '', index }) => {
      if (!value.startsWith('"')) return [name, Number(value)];
      const end = run.start + index + pair.length - 1;
      const inside = { start: end - value.length + 2, end };
      return [name, name === 'descriptor' ? sheet.originalOf(inside) : value.slice(1, -1)];
    },
  );
  const fields = Object.fromEntries(pairs) as Fields;
  const brokenGift = /^,"gift[^{}|]{0,2000}/.exec(sheet.text.slice(run.end, run.end + MAX_RECORD_LENGTH));
  if (!brokenGift) return { fields, end: run.end, isWhole: sheet.text[run.end] === '}' };
  return { fields: { ...fields, gift: null }, end: run.end + brokenGift[0].length, isWhole: false };
}
