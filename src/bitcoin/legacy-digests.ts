/**
 * SIGHASH_ALL digests for inputs without a witness. Each digest covers the whole transaction, so the
 * transaction is serialised once and the hash of the bytes before each input is carried forward.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { Transaction } from 'bitcoinjs-lib';
import { bytesWithLength } from './sizes';

const OUTPOINT_BYTES = 36;
const EMPTY_INPUT_BYTES = OUTPOINT_BYTES + 1 + 4;
const HASH_TYPE = Uint8Array.of(Transaction.SIGHASH_ALL, 0, 0, 0);

/** `unsigned` has empty input scripts. Ask for the inputs in rising order. */
export function legacyDigester(unsigned: Transaction): (index: number, script: Uint8Array) => Uint8Array {
  const bytes = unsigned.toBuffer();
  const firstInputAt = 4 + bytesWithLength(unsigned.ins.length) - unsigned.ins.length;
  const prefix = sha256.create();
  let hashedUpTo = 0;

  return (index, script) => {
    const scriptAt = firstInputAt + index * EMPTY_INPUT_BYTES + OUTPOINT_BYTES;
    prefix.update(bytes.subarray(hashedUpTo, scriptAt));
    hashedUpTo = scriptAt;
    const { length } = script;
    const lengthBytes =
      length < 0xfd ? Uint8Array.of(length) : Uint8Array.of(0xfd, length & 0xff, length >> 8);
    const rest = bytes.subarray(scriptAt + 1);
    return sha256(prefix.clone().update(lengthBytes).update(script).update(rest).update(HASH_TYPE).digest());
  };
}
