/** A certificate shows two codes, and a picture often has both. */
import { recogniseLightning } from '../../bitcoin/lightning/recognise';
import { scanProblems } from './scan-problems';

/** `secret` is a certificate or a key. */
export type Wanted = 'secret' | 'address';

export interface Scanned {
  readonly text: string;
  /** False when the picture has only the other sort of code. */
  readonly isWanted: boolean;
}

const SECRET = /^\s*\{|\b[5KL9c6][1-9A-HJ-NP-Za-km-z]{50,57}\b|b175(?:76a9|21|41)/;
const ADDRESS = /^(?:bitcoin(?:cash)?:|bch(?:test|reg):|practice )|^\w{26,90}$/i;

export function isWanted(code: string, wanted: Wanted): boolean {
  return wanted === 'secret' ? SECRET.test(code) : ADDRESS.test(code) && !SECRET.test(code);
}

/** A certificate with no key, as on a public card. */
export function isLockCode(code: string): boolean {
  return /^\s*\{/.test(code) && !/"(?:redeemKey|key|protectedKey|otherKeys)"/.test(code);
}

export function chooseCode(codes: readonly string[], wanted: Wanted): Scanned | undefined {
  const plain = codes.filter((code) => isWanted(code, wanted));
  // A receiving screen may show an address beside its invoice, and the address is cheaper to pay.
  const fitting = wanted === 'address' && plain.length === 0 ? codes.filter(recogniseLightning) : plain;
  if (wanted === 'address' && fitting.length > 1) throw scanProblems.twoAddresses();
  // A certificate may lie beside its key backup. Two different vaults are the reader's to refuse.
  if (fitting.length > 0) return { text: fitting.join('\n'), isWanted: true };
  return codes.length > 0 ? { text: codes.join('\n'), isWanted: false } : undefined;
}
