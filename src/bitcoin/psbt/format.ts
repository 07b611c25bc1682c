/** PSBTs (BIP 174) as files and text. bitcoinjs-lib only holds the fields here: it neither signs nor judges. */
import { base64, hex } from '@scure/base';
import { Psbt, Transaction } from 'bitcoinjs-lib';
import { MAX_FILE_BYTES } from '../../common/import-limits';
import { equalBytes } from '../bytes';
import { psbtProblems } from '../problems';

export type PsbtInput = Psbt['data']['inputs'][number];

const MAGIC = hex.decode('70736274ff');

export function isPsbt(input: Uint8Array | string): boolean {
  if (typeof input !== 'string' && equalBytes(input.subarray(0, MAGIC.length), MAGIC)) return true;
  const start =
    typeof input === 'string' ? input.slice(0, 200) : new TextDecoder().decode(input.subarray(0, 400));
  return /^(cHNidP8|70736274ff)/i.test(squeeze(start));
}

/** Drops what saving and mailing add: line breaks, quoting, a byte-order mark, UTF-16's zero bytes. */
function squeeze(text: string): string {
  return text.replace(/[\s\p{Cf}\p{Cc}\uFFFD>"“”]/gu, '');
}

/** Binary, base64 or hex. */
export function readPsbt(input: Uint8Array | string): Psbt {
  if (input.length > MAX_FILE_BYTES) throw psbtProblems.tooLarge();
  try {
    if (typeof input !== 'string' && equalBytes(input.subarray(0, MAGIC.length), MAGIC))
      return Psbt.fromBuffer(input);
    const text = squeeze(typeof input === 'string' ? input : new TextDecoder().decode(input));
    return Psbt.fromBuffer(text.startsWith('7') ? hex.decode(text.toLowerCase()) : base64.decode(text));
  } catch {
    throw psbtProblems.unreadable();
  }
}

export function writePsbt(psbt: Psbt): Uint8Array {
  return Uint8Array.from(psbt.data.toBuffer());
}

export function unsignedOf(psbt: Psbt): Transaction {
  return Transaction.fromBuffer(psbt.data.getTransaction());
}
