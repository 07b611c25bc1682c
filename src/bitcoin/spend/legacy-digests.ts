/**
 * SIGHASH_ALL digests for inputs without a witness. Each digest covers the whole transaction, so the
 * transaction is serialised once and the hash of the bytes before each input is carried forward.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { Transaction } from 'bitcoinjs-lib';
import { lengthPrefix } from './sizes';

const OUTPOINT_BYTES = 36;
const EMPTY_INPUT_BYTES = OUTPOINT_BYTES + 1 + 4;
const HASH_TYPE = Uint8Array.of(Transaction.SIGHASH_ALL, 0, 0, 0);

/** `unsigned` has empty input scripts. It is fastest when asked for the inputs in rising order. */
export function legacyDigester(unsigned: Transaction): (index: number, script: Uint8Array) => Uint8Array {
  const bytes = unsigned.toBuffer();
  const firstInputAt = 4 + lengthPrefix(unsigned.ins.length).length;
  let prefix = sha256.create();
  let hashedUpTo = 0;

  return (index, script) => {
    const scriptAt = firstInputAt + index * EMPTY_INPUT_BYTES + OUTPOINT_BYTES;
    if (scriptAt < hashedUpTo) [prefix, hashedUpTo] = [sha256.create(), 0];
    prefix.update(bytes.subarray(hashedUpTo, scriptAt));
    hashedUpTo = scriptAt;
    const preimage = prefix.clone().update(lengthPrefix(script.length)).update(script);
    return sha256(
      preimage
        .update(bytes.subarray(scriptAt + 1))
        .update(HASH_TYPE)
        .digest(),
    );
  };
}
