import { OpcodesBCH2023 } from '@bitauth/libauth/build/lib/vm/instruction-sets/bch/2023/bch-2023-opcodes.js';
import { opcodes as op } from 'bitcoinjs-lib';
import type { Chain } from '../../common/networks';

/** The chains give some opcodes different meanings. One that has no name goes by its number. */
export function opcodeName(opcode: number, chain: Chain): string {
  // The first of a number's names: bitcoinjs-lib lists the locks' old ones last.
  const name =
    chain === 'BCH' ? OpcodesBCH2023[opcode] : Object.entries(op).find(([, value]) => value === opcode)?.[0];
  return name && !name.includes('UNKNOWN') ? name : `0x${opcode.toString(16)}`;
}
