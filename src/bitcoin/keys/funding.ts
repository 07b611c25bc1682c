/**
 * The address that a ladder is paid at: `sh(pk(K))`, with K at `m/65'/coin'/100'/slot'`. It has no lock. The script,
 * the path and the slots of each day are permanent.
 *
 * A restore must ask about every slot, so there are only 256. A ladder's first day picks 16 of them, which is all that
 * a restore by date asks about, and its other dates pick among those.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { DAY } from '../../common/locks';

const GROUPS = 16;
export const SLOTS_PER_DAY = 16;

export const fundingParentPath = (coin: number): string => `m/65'/${coin}'/100'`;

export const isFundingPath = (path: string | undefined): boolean => /^m\/65'\/\d+'\/100'\//.test(path ?? '');

/** P2SH, because both chains have it and every exchange can pay it. */
export const fundingScript = (publicKey: Uint8Array): Uint8Array =>
  scripts.compile([publicKey, op.OP_CHECKSIG]);

export const isFundingScript = (script: Uint8Array): boolean =>
  script.length === 35 && script[0] === 33 && script[34] === op.OP_CHECKSIG;

function slotsOfDay(day: number, first = 0): number[] {
  const start = (day % GROUPS) * SLOTS_PER_DAY;
  return Array.from({ length: SLOTS_PER_DAY }, (_, step) => start + ((first + step) % SLOTS_PER_DAY));
}

/** The slots of ladders that start on one of these days since 1970, less any spare ones. Each once, in order. */
export function fundingSlotsOfDays(days: readonly number[]): number[] {
  const groups = [...new Set(days.map((day) => day % GROUPS))].sort((a, b) => a - b);
  return groups.flatMap((group) => slotsOfDay(group));
}

/** A ladder takes the first of these that no other ladder has. So the same dates get the same address anywhere. */
export function fundingSlotsOfLadder(locktimes: readonly number[]): number[] {
  const [first = 0] = sha256(utf8ToBytes(locktimes.join()));
  return slotsOfDay(Math.floor((locktimes[0] ?? 0) / DAY), first);
}

/** For when other ladders have all of `own`. Only a restore by years asks about these. */
export function spareFundingSlots(own: readonly number[]): number[] {
  return [...Array(GROUPS * SLOTS_PER_DAY).keys()].filter((slot) => !own.includes(slot));
}
