/** What travels by `postMessage`. The `nestegg` field tells our messages, and their direction, from others. */
import type { ErrorInfo } from '../../common/errors';
import type { Progress } from '../../common/task';

/** One thing that the page can ask. `Update` is a partial answer, sent ahead of the result. */
export interface Method<Params, Result, Update = never> {
  readonly params: Params;
  readonly result: Result;
  readonly update: Update;
}

export type NoParams = Record<string, never>;

export type PageMessage =
  | { readonly nestegg: 'request'; readonly id: number; readonly method: string; readonly params: unknown }
  | { readonly nestegg: 'cancel'; readonly id: number };

export type HostMessage =
  | { readonly nestegg: 'result'; readonly id: number; readonly result: unknown }
  | { readonly nestegg: 'error'; readonly id: number; readonly error: ErrorInfo }
  | { readonly nestegg: 'progress'; readonly id: number; readonly progress: Progress }
  | { readonly nestegg: 'update'; readonly id: number; readonly update: unknown };
