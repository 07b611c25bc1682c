/** Every way to spend a script. One becomes a spend path only if its trial spend passes. */
import { hex } from '@scure/base';
import type { NesteggError } from '../../common/errors';
import { isHeightLock } from '../../common/locks';
import type { Chain } from '../../common/networks';
import { fromSequence } from '../locks/delays';
import { scriptProblems } from '../problems';
import {
  NO_WAIT_SEQUENCE,
  type OtherPath,
  type Signer,
  type SpendPath,
  type StackItem,
} from '../vault/spend-path';
import type { Branch } from './branch';
import { Filler, type Item, type Key } from './fill';
import { instructionsOf, type Instruction } from './instructions';
import { walkProblems } from './problems';
import { ruleBrokenBy, type Spend } from './trial';
import { walk } from './walk';

export const MAX_P2SH_SCRIPT_BYTES = 520;
export const MAX_SCRIPT_BYTES = 3600;
const MAX_SPENDS = 1000;

export interface FoundPaths {
  readonly paths: readonly [SpendPath, ...SpendPath[]];
  readonly otherPaths: readonly OtherPath[];
}

/** A run that succeeded, before any trial. */
interface Candidate extends Spend {
  readonly keys: readonly Key[];
  /** The ids of its keys, and the hashes of its hidden values. */
  readonly needs: readonly string[];
  readonly hasZeroLock: boolean;
  readonly hasLeftovers: boolean;
}

interface Judged extends Candidate {
  readonly brokenRule?: string;
}

export class WalkedScript {
  private readonly instructions: readonly Instruction[];
  private readonly candidates: Candidate[] = [];
  private readonly signers: ReadonlyMap<string, Signer>;
  private readonly fault?: () => NesteggError;

  /** `publicKeys` are those that we hold, which the script may name only by their hashes. */
  constructor(
    private readonly script: Uint8Array,
    private readonly chain: Chain,
    publicKeys: readonly Uint8Array[],
  ) {
    if (script.length > MAX_SCRIPT_BYTES) throw walkProblems.tooLong({ limit: MAX_SCRIPT_BYTES });
    if (/^00(14.{40}|20.{64})$/.test(hex.encode(script))) throw walkProblems.wrapperAlone();
    const instructions = instructionsOf(script);
    if (!instructions?.length) throw scriptProblems.unknown();
    this.instructions = instructions;
    const pushes = instructions.flatMap(({ data }) => data ?? []);
    const filler = new Filler([...pushes, ...publicKeys]);
    const untidy = new Set<string>();
    this.fault = walk(instructions, chain, (branch) => {
      const candidate = candidateOf(branch, filler.fill(branch));
      // A script that counts its items may succeed with hundreds of different leftovers.
      if (candidate.hasLeftovers && untidy.has(demandsKey(candidate))) return;
      if (candidate.hasLeftovers) untidy.add(demandsKey(candidate));
      if (this.candidates.push(candidate) > MAX_SPENDS) throw walkProblems.tooManyBranches();
    });
    this.signers = numbered(this.candidates, pushes);
  }

  /** Throws, with the cause, unless keys alone can spend it in a way that nodes relay. */
  pathsIn(isSegwit: boolean): FoundPaths {
    if (!isSegwit && this.script.length > MAX_P2SH_SCRIPT_BYTES)
      throw walkProblems.tooLong({ limit: MAX_P2SH_SCRIPT_BYTES });
    // Only in Bitcoin's P2SH may a miner leave items on the stack.
    const allowsLeftovers = !isSegwit && this.chain === 'BTC';
    const judged = this.candidates
      .filter(({ hasLeftovers }) => allowsLeftovers || !hasLeftovers)
      .map((candidate): Judged => ({
        ...candidate,
        brokenRule: candidate.hasLeftovers
          ? 'items are left on the stack'
          : ruleBrokenBy(candidate, this.instructions, { chain: this.chain, isSegwit }),
      }));
    const kept = withoutNeedless(judged);
    const [first, ...rest] = kept.filter(isBuildable).map((each) => this.toSpendPath(each));
    if (!first) throw this.whyNoPath(judged, isSegwit);
    return {
      paths: [first, ...rest],
      otherPaths: kept
        .filter((each) => !isBuildable(each))
        .map(({ keys, needs, locktime, sequence, brokenRule }) => ({
          signers: keys.map((key) => this.signerFor(key)),
          locktime,
          sequence,
          needsHiddenValue: needs.length > keys.length,
          needsMiner: brokenRule !== undefined,
        })),
    };
  }

  private whyNoPath(judged: readonly Judged[], isSegwit: boolean): NesteggError {
    if (judged.some(({ brokenRule }) => !brokenRule)) return walkProblems.needsMoreThanKeys();
    const [first] = judged;
    if (!first?.brokenRule) return (this.fault ?? walkProblems.neverSucceeds)();
    const isUncompressed = isSegwit && first.keys.some(({ publicKey }) => publicKey?.length === 65);
    return isUncompressed
      ? scriptProblems.uncompressedSegwit()
      : walkProblems.notRelayed({ rule: first.brokenRule });
  }

  private signerFor(key: Key): Signer {
    return this.signers.get(key.id) ?? { ...key, position: 0 };
  }

  private toSpendPath({ items, locktime, sequence, hasZeroLock }: Candidate): SpendPath {
    const stack = items.map(({ bytes, signatureOf, publicKeyOf }): StackItem => {
      if (signatureOf) return { signatureOf: this.signerFor(signatureOf) };
      return publicKeyOf ? { publicKeyOf: this.signerFor(publicKeyOf) } : bytes;
    });
    return { stack, script: this.script, locktime, sequence, ...(hasZeroLock && { hasZeroLock }) };
  }
}

function candidateOf({ locktime, sequence, hasLeftovers }: Branch, items: readonly Item[]): Candidate {
  const keys = new Map(items.flatMap(({ signatureOf: key }) => (key ? [[key.id, key] as const] : [])));
  const hidden = items.flatMap(({ digests, publicKeyOf }) => (publicKeyOf ? [] : digests));
  return {
    items,
    keys: [...keys.values()],
    needs: [...new Set([...keys.keys(), ...hidden.map(({ bytes }) => `#${hex.encode(bytes)}`)])].sort(),
    locktime: locktime ?? 0,
    sequence: sequence === 0 ? NO_WAIT_SEQUENCE : (sequence ?? 0),
    hasZeroLock: locktime === 0,
    hasLeftovers,
  };
}

const demandsKey = ({ needs, locktime, sequence }: Candidate): string =>
  `${locktime} ${sequence} ${needs.join()}`;

/** Keys take their places in the order in which the script first names them. */
function numbered(candidates: readonly Candidate[], pushes: readonly Uint8Array[]): Map<string, Signer> {
  const named = pushes.map((data) => hex.encode(data));
  const placeOf = ({ id, publicKey }: Key): number =>
    named.findIndex((data) => data === id || (publicKey && data === hex.encode(publicKey)));
  const keys = new Map(candidates.flatMap(({ keys }) => keys).map((key) => [key.id, key]));
  return new Map(
    [...keys.values()]
      .map((key) => ({ key, place: placeOf(key) }))
      .sort((a, b) => a.place - b.place)
      .map(({ key }, position) => [key.id, { ...key, position }]),
  );
}

function isBuildable({ items, keys, needs, brokenRule }: Judged): boolean {
  return (
    !brokenRule && needs.length === keys.length && items.every(({ signatureOf }) => signatureOf !== null)
  );
}

/** Whether whoever can take `harder` can take `easier` too, as soon and as surely. */
function covers(easier: Judged, harder: Judged): boolean {
  if (!easier.needs.every((need) => harder.needs.includes(need))) return false;
  const [delay, longer] = [fromSequence(easier.sequence), fromSequence(harder.sequence)];
  const isSameType = isHeightLock(easier.locktime) === isHeightLock(harder.locktime);
  return (
    (easier.locktime === 0 || (isSameType && easier.locktime <= harder.locktime)) &&
    (delay.value === 0 || (delay.unit === longer.unit && delay.value <= longer.value)) &&
    (!easier.brokenRule || harder.brokenRule !== undefined) &&
    (isBuildable(easier) || !isBuildable(harder))
  );
}

/** Leaves out each way that another covers, unless one of its keys would then have no way at all. */
function withoutNeedless(judged: readonly Judged[]): Judged[] {
  const isNeeded = (way: Judged, at: number): boolean =>
    !judged.some((other, index) => index !== at && covers(other, way) && (index < at || !covers(way, other)));
  const needed = new Set(judged.filter(isNeeded));
  const served = new Set([...needed].flatMap(({ needs }) => needs));
  return judged.filter((way) => {
    const servesMore = !way.brokenRule && way.keys.some(({ id }) => !served.has(id));
    if (servesMore) for (const { id } of way.keys) served.add(id);
    return servesMore || needed.has(way);
  });
}
