/** PSBTs (BIP 174 and BIP 370) as files and text. bitcoinjs-lib only holds the fields here: it neither signs nor judges. */
import { base64, hex } from '@scure/base';
import { Psbt, Transaction } from 'bitcoinjs-lib';
import { attempt } from '../../common/attempt';
import { NesteggError } from '../../common/errors';
import { MAX_FILE_BYTES } from '../../common/import-limits';
import { equalBytes } from '../bytes';
import { psbtProblems } from '../problems';
import { MAGIC } from './maps';
import { inOwnVersion, withUnsignedTransaction } from './version-2';

export type PsbtInput = Psbt['data']['inputs'][number];

export const SIGNATURE_FIELDS = [
  'partialSig',
  'tapKeySig',
  'tapScriptSig',
  'finalScriptSig',
  'finalScriptWitness',
];

/** The largest standard transaction, as hex in UTF-16. */
const MAX_TRANSACTION_TEXT = 1_600_000;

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
    return Psbt.fromBuffer(withUnsignedTransaction(bytesOf(input)));
  } catch (error) {
    throw error instanceof NesteggError ? error : psbtProblems.unreadable();
  }
}

function bytesOf(input: Uint8Array | string): Uint8Array {
  if (typeof input !== 'string' && equalBytes(input.subarray(0, MAGIC.length), MAGIC)) return input;
  const text = squeeze(typeof input === 'string' ? input : new TextDecoder().decode(input));
  const bytes = text.startsWith('7') ? hex.decode(text.toLowerCase()) : base64.decode(text);
  if (!equalBytes(bytes.subarray(0, MAGIC.length), MAGIC)) throw psbtProblems.unreadable();
  return bytes;
}

/** A raw transaction, in binary, hex or base64: some devices answer with one once they have signed last. */
export function readTransaction(input: Uint8Array | string): Transaction | undefined {
  if (input.length > MAX_TRANSACTION_TEXT) return undefined;
  const binary = typeof input !== 'string' && attempt(() => Transaction.fromBuffer(input));
  if (binary) return binary;
  const text = squeeze(typeof input === 'string' ? input : new TextDecoder().decode(input));
  return attempt(() =>
    Transaction.fromBuffer(text.startsWith('0') ? hex.decode(text.toLowerCase()) : base64.decode(text)),
  );
}

/** In the version that it was read in. One that Nestegg made is of version 0, which every signer takes. */
export function writePsbt({ data }: Psbt): Uint8Array {
  const isSigned = data.inputs.some((input) => SIGNATURE_FIELDS.some((name) => name in input));
  return inOwnVersion(Uint8Array.from(data.toBuffer()), { isSigned });
}

export function unsignedOf(psbt: Psbt): Transaction {
  return Transaction.fromBuffer(psbt.data.getTransaction());
}
