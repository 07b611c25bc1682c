/** Formats that people may bring, and that deserve a better answer than "nothing found". */
import { descriptorProblems } from '../../bitcoin/problems';
import { readProblems } from '../problems';
import type { Finding } from './findings';
import type { Sheet } from './sheet';

export const SWAP_FILE_MARK = /format\W{1,8}nestegg-swap\b/g;

const FORMATS = [
  [/cHNidP8|70736274ff/g, readProblems.psbt],
  [/\b(?:ur:(?:crypto-)?psbt\/|B\$[H2Z]P)[\w/-]{20,}/gi, readProblems.psbt],
  [/QkVCA(?=[\w+/]{60})/g, readProblems.encryptedDescriptor],
  [/\{[^{}]{0,200}"format":"nestegg-deposit-receipt"[^}]{0,60000}/g, readProblems.depositReceipt],
  [SWAP_FILE_MARK, readProblems.swapFile],
  // Only the opening, so that a key inside is still found.
  [
    /(?<![a-z_,:(])(?:(?:sh\()?wpkh|pkh|combo|sh\((?:sorted)?multi)\((?=\w{8}|\d,)/g,
    descriptorProblems.unsupportedType,
  ],
] as const;

export function findUnsupported(sheet: Sheet): Finding[] {
  return FORMATS.flatMap(([pattern, unsupported]) =>
    sheet.find(pattern).map(({ start, end }) => ({ start, end, unsupported })),
  );
}
