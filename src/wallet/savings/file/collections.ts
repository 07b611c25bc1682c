/** The lists that a wallet keeps beside its vaults and payments. Versions 1 and 2 have none of them. */
import * as v from 'valibot';
import { ExitRecord } from './exits';
import { GiftRecord } from './gifts';
import { LadderRecord } from './ladders';
import { SwapRecord } from './swaps';

const listOf = <T extends v.GenericSchema>(
  record: T,
): v.OptionalSchema<v.ArraySchema<T, undefined>, () => []> => v.optional(v.array(record), () => []);

export const collectionFields = {
  ladders: listOf(LadderRecord),
  gifts: listOf(GiftRecord),
  swaps: listOf(SwapRecord),
  exits: listOf(ExitRecord),
};

type Name = keyof typeof collectionFields;
export type Collections = { [N in Name]: v.InferOutput<(typeof collectionFields)[N]> };

const NAMES = Object.keys(collectionFields) as Name[];

export function emptyCollections(): Collections {
  return { ladders: [], gifts: [], swaps: [], exits: [] };
}

function lacking<T extends { id: string }>(own: readonly T[], others: readonly T[]): T[] {
  const known = new Set(own.map(({ id }) => id));
  return others.filter(({ id }) => !known.has(id));
}

export function addsRecord(before: Collections, after: Collections): boolean {
  return NAMES.some((name) => lacking<{ id: string }>(before[name], after[name]).length > 0);
}

/** A record that both have stays as `own` has it. */
export function mergeCollections(own: Collections, others: Collections): void {
  for (const name of NAMES) {
    const records: { id: string }[] = own[name];
    records.push(...lacking(records, others[name]));
  }
}
