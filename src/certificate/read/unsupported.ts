/** Formats that people may bring, and that deserve a better answer than "nothing found". */
import { readProblems } from '../problems';
import type { Finding } from './findings';
import type { Sheet } from './sheet';

const FORMATS = [
  [/cHNidP8|70736274ff/g, readProblems.psbt],
  [/[xyzt]pub[0-9A-Za-z]{107}/g, readProblems.extendedKeyAlone],
] as const;

export function findUnsupported(sheet: Sheet): Finding[] {
  return FORMATS.flatMap(([pattern, unsupported]) =>
    sheet.find(pattern).map(({ start, end }) => ({ start, end, unsupported })),
  );
}
