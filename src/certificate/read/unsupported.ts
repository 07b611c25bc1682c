/** Formats that people may bring, and that deserve a better answer than "nothing found". */
import type { Finding } from './clues';
import type { Sheet } from './sheet';

const FORMATS: readonly (readonly [RegExp, string])[] = [
  [/(?:wsh|tr)\((?:\w{2,12}\(|[0-9a-f]{8})/g, 'an output descriptor'],
  [/cHNidP8/g, 'a partly signed transaction (PSBT)'],
  [/[xyzt]p(?:rv|ub)[0-9A-Za-z]{107}/g, 'a wallet’s extended key'],
  [/t?ark1[a-z0-9]{100}/g, 'an Ark address'],
];

export function findUnsupported(sheet: Sheet): Finding[] {
  return FORMATS.flatMap(([pattern, unsupported]) =>
    sheet.find(pattern).map(({ start, end }) => ({ start, end, unsupported })),
  );
}
