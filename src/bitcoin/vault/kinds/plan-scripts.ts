/**
 * Plans past 2038. Their lock takes five bytes, which miniscript cannot hold, so they are kept as the scripts that
 * their descriptors would compile to. These are permanent.
 */
import { hex } from '@scure/base';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import type { PlanKind } from '../../../common/kinds';
import { fromNumber, instructionsOf, toNumber } from '../../script/instructions';

/** Miniscript's numbers are signed 32-bit ones. */
export const isPast2038 = (locktime: number): boolean => locktime >= 2 ** 31;

export type DatedPlanKind = Exclude<PlanKind, 'inheritance'>;

/** `A` and `B` are the keys, and `N` and `M` the locks, each in the order of the plan's roles. */
const SCRIPTS: Readonly<Record<DatedPlanKind, string>> = {
  guardian: 'A CHECKSIGVERIFY B CHECKSIG IFDUP NOTIF N CHECKLOCKTIMEVERIFY ENDIF',
  'take-back': 'A CHECKSIG NOTIF B CHECKSIGVERIFY M CHECKLOCKTIMEVERIFY ELSE N CHECKLOCKTIMEVERIFY ENDIF',
  heir: 'IF A CHECKSIGVERIFY N CHECKLOCKTIMEVERIFY ELSE B CHECKSIGVERIFY M CHECKLOCKTIMEVERIFY ENDIF',
  'dated-inheritance': 'A CHECKSIG IFDUP NOTIF B CHECKSIGVERIFY N CHECKLOCKTIMEVERIFY ENDIF',
  shared: 'THRESHOLD KEYS COUNT CHECKMULTISIGVERIFY N CHECKLOCKTIMEVERIFY',
};

export interface ScriptParts {
  readonly keys: readonly Uint8Array[];
  /** The earliest first. */
  readonly locktimes: readonly number[];
  readonly threshold?: number;
}

export function planScript(kind: DatedPlanKind, { keys, locktimes, threshold = 0 }: ScriptParts): Uint8Array {
  const pushes: Readonly<Record<string, readonly Uint8Array[]>> = {
    A: keys.slice(0, 1),
    B: keys.slice(1, 2),
    N: locktimes.slice(0, 1).map(fromNumber),
    M: locktimes.slice(1, 2).map(fromNumber),
    THRESHOLD: [fromNumber(threshold)],
    KEYS: keys,
    COUNT: [fromNumber(keys.length)],
  };
  return scripts.compile(
    SCRIPTS[kind]
      .split(' ')
      .flatMap<Uint8Array | number>((word) => pushes[word] ?? op[`OP_${word}` as keyof typeof op]),
  );
}

/** The plan whose script this is, byte for byte. With an earlier lock, a plan is a descriptor and never a script. */
export function kindOfPlanScript(script: Uint8Array): DatedPlanKind | undefined {
  const instructions = instructionsOf(script) ?? [];
  const keys = instructions.flatMap(({ data }) => (data?.length === 33 ? [data] : []));
  const locktimes = instructions
    .filter((_, at) => instructions[at + 1]?.opcode === op.OP_CHECKLOCKTIMEVERIFY)
    .map(({ data }) => (data ? toNumber(data) : 0))
    .sort((a, b) => a - b);
  const names = new Set(keys.map((key) => hex.encode(key)));
  if (!locktimes.some(isPast2038) || keys.length < 2 || names.size < keys.length) return undefined;
  const parts = { keys, locktimes, threshold: (instructions[0]?.opcode ?? 0) - op.OP_RESERVED };
  return (Object.keys(SCRIPTS) as DatedPlanKind[]).find(
    (kind) => hex.encode(planScript(kind, parts)) === hex.encode(script),
  );
}
