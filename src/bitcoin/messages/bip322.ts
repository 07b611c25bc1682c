/** BIP 322: a message is signed by spending an output that cannot exist, so the signature can never move coins. */
import { sha256 } from '@noble/hashes/sha2.js';
import { base64, hex } from '@scure/base';
import { opcodes as op, Transaction } from 'bitcoinjs-lib';
import { attempt } from '../../common/attempt';
import { equalBytes } from '../bytes';
import { verifyInput } from '../verify/interpreter';
import { Signing } from '../spend/signatures';
import type { SpendPath } from '../vault/spend-path';
import { heldKey, type Vault } from '../vault/vault';
import { readWitness } from '../spend/witness';

export type Bip322Verdict =
  /** The signer could spend once this lock time and this sequence have passed. */
  | { readonly outcome: 'valid'; readonly locktime: number; readonly sequence: number }
  /** `inconclusive`: a type of address or signature that no vault has. */
  | { readonly outcome: 'invalid' | 'inconclusive' };

const utf8 = new TextEncoder();
const NO_PAYMENT = Uint8Array.of(op.OP_RETURN);

function toSpend(outputScript: Uint8Array, message: string): Transaction {
  const tag = sha256(utf8.encode('BIP0322-signed-message'));
  const hash = sha256.create().update(tag).update(tag).update(utf8.encode(message)).digest();
  const transaction = new Transaction();
  transaction.version = 0;
  transaction.addInput(new Uint8Array(32), 0xffff_ffff, 0, Uint8Array.of(op.OP_0, 32, ...hash));
  transaction.addOutput(outputScript, 0n);
  return transaction;
}

function toSign(spent: Transaction, version: number, locktime: number, sequence: number): Transaction {
  const transaction = new Transaction();
  transaction.version = version;
  transaction.locktime = locktime;
  transaction.addInput(spent.getHash(), 0, sequence);
  transaction.addOutput(NO_PAYMENT, 0n);
  return transaction;
}

/** In the "full" form, the only one that can carry a lock time. `path` is one of the first address's. */
export function signBip322(vault: Vault, path: SpendPath, message: string): string {
  const [from] = vault.addresses;
  const transaction = toSign(toSpend(from.outputScript, message), 2, path.locktime, path.sequence);
  const signing = new Signing(transaction, [{ from, valueSats: 0n }], 'BTC');
  signing.place(0, path, (signer) => {
    const key = heldKey(vault, signer, from.type);
    return key && signing.sign(0, path, key);
  });
  return `ful${base64.encode(transaction.toBuffer())}`;
}

/** Takes the simple and the full form, with their prefixes or, as before version 1 of the BIP, without. */
export function verifyBip322(outputScript: Uint8Array, message: string, signature: string): Bip322Verdict {
  if (signature.startsWith('pof') || !/^(a914.{40}87|(00|51)20.{64})$/.test(hex.encode(outputScript))) {
    return { outcome: 'inconclusive' };
  }
  try {
    const spent = toSpend(outputScript, message);
    const transaction = decode(signature, spent);
    const { version, locktime, ins, outs } = transaction;
    const [input] = ins;
    const [output] = outs;
    if (!input || !output || ins.length > 1 || outs.length > 1) return { outcome: 'invalid' };
    const spendsMessage = equalBytes(input.hash, spent.getHash()) && input.index === 0;
    if (!spendsMessage || output.value !== 0n || !equalBytes(output.script, NO_PAYMENT))
      return { outcome: 'invalid' };
    const isWrappedKey = input.witness.length > 0 && /^160014.{40}$/.test(hex.encode(input.script));
    if (isWrappedKey || (version !== 0 && version !== 2)) return { outcome: 'inconclusive' };
    verifyInput(transaction, 0, [{ outputScript, valueSats: 0n }], 'BTC');
    return { outcome: 'valid', locktime, sequence: input.sequence };
  } catch {
    return { outcome: 'invalid' };
  }
}

function decode(signature: string, spent: Transaction): Transaction {
  const [, prefix, text = ''] = /^(smp|ful)?(.*)$/.exec(signature) ?? [];
  const bytes = base64.decode(text);
  if (prefix === 'ful') return Transaction.fromBuffer(bytes);
  // The first bytes cannot tell the forms apart: a witness with empty items starts like a version number.
  const full = !prefix && attempt(() => Transaction.fromBuffer(bytes));
  if (full) return full;
  const transaction = toSign(spent, 0, 0, 0);
  transaction.setWitness(0, readWitness(bytes));
  return transaction;
}
