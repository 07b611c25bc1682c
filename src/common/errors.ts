/**
 * Errors and warnings: a stable code, the values involved, and a sentence for people. Each folder keeps its
 * sentences in a `problems.ts`. Neither values nor sentences ever hold a secret.
 */

import { t } from './locale';

export type ErrorCode =
  | 'BAD_ADDRESS'
  | 'BAD_AMOUNT'
  | 'BAD_CERTIFICATE'
  | 'BAD_DATE'
  | 'BAD_FEE_RATE'
  | 'BAD_INPUT'
  | 'BAD_KEY'
  | 'BAD_MESSAGE'
  | 'BAD_PSBT'
  | 'BAD_SIGNATURE'
  | 'BAD_SOURCE'
  | 'BAD_SWAP'
  | 'BROADCAST_FAILED'
  | 'CANCELLED'
  | 'EXPIRED'
  | 'FEE_TOO_HIGH'
  | 'FILE_ERROR'
  | 'INTERNAL'
  | 'KEY_MISMATCH'
  | 'LOCK_IN_PAST'
  | 'LOCK_TOO_FAR'
  | 'NEEDS_SIGNATURES'
  | 'NO_FUNDS'
  | 'NO_KEY'
  | 'NO_RANDOM'
  | 'NOT_FOUND'
  | 'SOURCES_UNAVAILABLE'
  | 'STILL_LOCKED'
  | 'TOO_LARGE'
  | 'UNSPENDABLE_SCRIPT'
  | 'UNSUPPORTED'
  | 'VAULT_EXISTS'
  | 'WALLET_BUSY'
  | 'WALLET_DAMAGED'
  | 'WRONG_NETWORK'
  | 'WRONG_PASSWORD';

export type Values = Readonly<Record<string, unknown>>;

/** An error as plain data, which survives the trip between a host and the page. */
export interface ErrorInfo {
  readonly code: ErrorCode;
  readonly message: string;
  readonly values: Values;
}

/** Why no source answered. These are the values of such a `SOURCES_UNAVAILABLE`. */
export type Outage = {
  readonly cause: 'unreachable' | 'bad-answers';
  /** A sentence for each server. */
  readonly details: readonly string[];
};

export interface Warning {
  readonly code: string;
  readonly message: string;
  readonly outage?: Outage;
}

export class NesteggError extends Error implements ErrorInfo {
  override readonly name = 'NesteggError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly values: Values = {},
  ) {
    super(message);
  }
}

/** A function, so that it is translated when it is needed. */
type Sentence<V> = (values: V) => string;
type Arguments<V> = [V] extends [undefined] ? [] : [values: V];

/** Declares one cause of an error. The result builds the error from its values. */
export function problem<V extends Values | undefined = undefined>(
  code: ErrorCode,
  sentence: Sentence<V>,
): (...values: Arguments<V>) => NesteggError {
  return (...[values]) => new NesteggError(code, sentence(values as V), values);
}

export function warning<V extends Values | undefined = undefined>(
  code: string,
  sentence: Sentence<V>,
): (...values: Arguments<V>) => Warning {
  return (...[values]) => ({ code, message: sentence(values as V) });
}

export function distinctWarnings(warnings: readonly Warning[]): Warning[] {
  return [...new Map(warnings.map((each) => [each.message, each])).values()];
}

export const cancelled = problem('CANCELLED', () => t`Cancelled.`);

/** The browser app fetches its parts as they are needed: the connection may be gone, or a newer build on the server. */
export const partNotLoaded = problem(
  'FILE_ERROR',
  () =>
    t`A part of Nestegg could not be loaded. Check your connection, then reload the page or open Nestegg again. Your coins are not affected.`,
);

/** Only the words tell this from other type errors: first Chromium's and Firefox's, then Safari's. */
export function isFailedImport(error: unknown): boolean {
  return error instanceof TypeError && /dynamically imported module|module script failed/.test(error.message);
}

export function hasCode(error: unknown, code: ErrorCode): error is NesteggError {
  return error instanceof NesteggError && error.code === code;
}

/** A library's message can quote its input, which may be a key, so only our own messages get through. */
export function toErrorInfo(error: unknown): ErrorInfo {
  if (error instanceof NesteggError) {
    return { code: error.code, message: error.message, values: error.values };
  }
  if (isFailedImport(error)) return toErrorInfo(partNotLoaded());
  const kind = error instanceof Error ? error.name : typeof error;
  if (kind === 'AbortError') return toErrorInfo(cancelled());
  return { code: 'INTERNAL', message: t`Nestegg ran into a fault of its own (${kind}).`, values: {} };
}
