/** Finds what may be a script among hex digits. Gaps are only for reading, so where one ends is in doubt. */
import { hex } from '@scure/base';
import type { Sheet, Span } from './sheet';

export interface Reading extends Span {
  readonly bytes: Uint8Array;
}

/** The shortest script with a key is `DUP HASH160 <hash> EQUALVERIFY CHECKSIG`. */
const RUN = /[0-9a-f]{50,}/gi;
const HAS_KEY = /(?:a914|210[23]|4104).*a[c-f]/i;
/** What follows a damaged lock may be a whole script by itself, with another address. */
const ENDS_LOCK = /b[12](?:75|69)/i;
/** A word this long is not one of a row of groups. */
const LONG_WORD = 20;
/** The digits of a year, or of a word such as "a" or "fee". */
const MAX_STRAY = 6;
/** How many places to try at each end of a run. */
const MAX_CUTS = 4;

export function isLineBreak(sheet: Sheet, position: number): boolean {
  return /[\r\n]/.test(sheet.original.slice(sheet.offsetOf(position - 1), sheet.offsetOf(position)));
}

/** For each run of digits, the stretches of it that may be the script. */
export function readingsInHex(sheet: Sheet): Reading[][] {
  const accept = ({ start, end }: Span): boolean =>
    HAS_KEY.test(sheet.text.slice(start, start + Math.min(end - start, 8000)));
  return sheet.find(RUN, { accept }).map((run) => {
    const cuts = cutsIn(sheet, run);
    return cuts
      .slice(0, MAX_CUTS)
      .flatMap((start) => cuts.slice(-MAX_CUTS).map((end) => ({ start, end })))
      .filter(({ start, end }) => start < end && (end - start) % 2 === 0)
      .filter(({ start }) => !ENDS_LOCK.test(sheet.text.slice(Math.max(0, start - 4), start)))
      .map((span) => ({ ...span, bytes: hex.decode(sheet.text.slice(span.start, span.end).toLowerCase()) }));
  });
}

/** A run takes in its neighbours' letters, as of "Code" or "Address". A cut between two groups could hide damage. */
function cutsIn(sheet: Sheet, { start, end }: Span): number[] {
  const gaps = [start];
  for (let at = start + 1; at < end; at++) if (sheet.isBoundary(at)) gaps.push(at);
  gaps.push(end);
  return gaps.filter((at, index) => {
    const [before, after] = [gaps[index - 1], gaps[index + 1]];
    if (before === undefined || after === undefined || isLineBreak(sheet, at)) return true;
    if (!sheet.isBoundary(before) || !sheet.isBoundary(after)) return true;
    return after - at >= LONG_WORD
      ? at - start <= MAX_STRAY
      : at - before >= LONG_WORD && end - at <= MAX_STRAY;
  });
}
