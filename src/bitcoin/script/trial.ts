/**
 * The trial spend of a way whose keys may be other people's. The interpreter runs it with stand-ins for signatures
 * and hidden values, under the relay rules of one type of address.
 */
import { concatBytes } from '@noble/hashes/utils.js';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { hasCode } from '../../common/errors';
import type { Chain } from '../../common/networks';
import { equalBytes } from '../bytes';
import { pushBytes } from '../spend/sizes';
import { insist, runScript } from '../verify/script-machine';
import { SHORTEST_USUAL_SIGNATURE, standInSignature, type Item } from './fill';
import type { Instruction } from './instructions';
import { MAX_MULTISIG_KEYS } from './operations';
import { evaluate } from './symbols';

export interface Spend {
  readonly items: readonly Item[];
  readonly locktime: number;
  readonly sequence: number;
}

export interface Setting {
  readonly chain: Chain;
  readonly isSegwit: boolean;
}

const MAX_INPUT_SCRIPT_BYTES = 1650;
const MAX_P2SH_SIGNATURE_CHECKS = 15;
const MAX_WITNESS_ITEMS = 100;
const MAX_WITNESS_ITEM_BYTES = 80;

/** The rule that the spend breaks, or undefined if nodes would relay it. */
export function ruleBrokenBy(
  { items, locktime, sequence }: Spend,
  instructions: readonly Instruction[],
  { chain, isSegwit }: Setting,
): string | undefined {
  const stack = items.map(({ bytes }) => bytes);
  const script = withStandIns(instructions, items);
  try {
    if (isSegwit) {
      insist(stack.length <= MAX_WITNESS_ITEMS, 'the witness has too many items');
      insist(
        stack.every(({ length }) => length <= MAX_WITNESS_ITEM_BYTES),
        'a witness item is too long',
      );
    } else {
      const size = [...stack, script].reduce((sum, { length }) => sum + pushBytes(length), 0);
      insist(size <= MAX_INPUT_SCRIPT_BYTES, 'the input script is too long');
      insist(
        chain === 'BCH' || signatureChecksIn(instructions) <= MAX_P2SH_SIGNATURE_CHECKS,
        'the script has too many signature checks',
      );
    }
    runScript(script, stack, {
      version: 2,
      locktime,
      sequence,
      dialect: isSegwit ? 'segwit' : chain === 'BCH' ? 'cash' : 'legacy',
      inputBytes: leastInputBytes(items, script),
      isValid: (signature, key) => equalBytes(signature, standInSignature(key)),
    });
    return undefined;
  } catch (error) {
    if (!hasCode(error, 'INTERNAL')) throw error;
    return String(error.values['rule']);
  }
}

/** A real signature may be shorter than its stand-in, and a small number takes one byte. */
function leastInputBytes(items: readonly Item[], script: Uint8Array): number {
  const pushes = items.map(({ bytes, signatureOf }) =>
    signatureOf === undefined ? bytes : bytes.subarray(0, SHORTEST_USUAL_SIGNATURE),
  );
  return scripts.compile([...pushes, script]).length;
}

/** The same script, with the stand-ins' hashes in place of those whose preimages we lack. */
function withStandIns(instructions: readonly Instruction[], items: readonly Item[]): Uint8Array {
  const swaps = items.flatMap(({ bytes, digests }) =>
    digests.map((digest) => ({ real: digest.bytes, standIn: evaluate(bytes, digest.steps) })),
  );
  return concatBytes(
    ...instructions.map(({ bytes, data }) => {
      const swap = data && swaps.find(({ real }) => equalBytes(real, data));
      return swap ? concatBytes(bytes.subarray(0, -data.length), swap.standIn) : bytes;
    }),
  );
}

/** As Bitcoin counts them: in every branch, and a multisig as 20 unless its count of keys comes just before it. */
function signatureChecksIn(instructions: readonly Instruction[]): number {
  return instructions.reduce((sum, { opcode }, at) => {
    if (opcode === op.OP_CHECKSIG || opcode === op.OP_CHECKSIGVERIFY) return sum + 1;
    if (opcode !== op.OP_CHECKMULTISIG && opcode !== op.OP_CHECKMULTISIGVERIFY) return sum;
    const keys = (instructions[at - 1]?.opcode ?? 0) - op.OP_RESERVED;
    return sum + (keys >= 1 && keys <= 16 ? keys : MAX_MULTISIG_KEYS);
  }, 0);
}
