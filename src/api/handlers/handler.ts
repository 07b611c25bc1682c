/** A handler pairs the schema of a method's parameters with what the method does. */
import * as v from 'valibot';
import { SIMPLE_KINDS } from '../../common/kinds';
import { NETWORK_IDS } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Method } from '../messages/envelope';
import type { Session } from '../session';

export interface Call<Update = never> {
  readonly session: Session;
  readonly task: Task;
  readonly update: (update: Update) => void;
}

export interface Handler<Params, Result, Update> {
  readonly params: v.GenericSchema<unknown, Params>;
  run(params: Params, call: Call<Update>): Result | Promise<Result>;
}

export type Handlers<Methods> = {
  readonly [Name in keyof Methods]: Methods[Name] extends Method<infer Params, infer Result, infer Update>
    ? Handler<Params, Result, Update>
    : never;
};

export const text = (maxLength: number): v.GenericSchema<string> =>
  v.pipe(v.string(), v.maxLength(maxLength));

const bytes = v.custom<Uint8Array>((value) => value instanceof Uint8Array);

/** The fields that many methods share. */
export const field = {
  id: text(64),
  network: v.picklist(NETWORK_IDS),
  flag: v.optional(v.boolean()),
  address: text(8000),
  // The sizes of these two are left to the wallet, whose refusals name the limit.
  bytes,
  textOrFile: v.union([v.string(), bytes]),
  lock: v.union([v.strictObject({ until: text(200) }), v.strictObject({ height: text(200) })]),
};

export const noParams = v.strictObject({});
export const vaultRef = v.strictObject({ vaultId: field.id });
export const newVaultFields = {
  network: field.network,
  lock: field.lock,
  kind: v.optional(v.picklist(SIMPLE_KINDS)),
  allowPast: field.flag,
  allowDistant: field.flag,
};
