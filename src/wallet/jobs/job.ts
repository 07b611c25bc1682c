/** What a job is, and the messages that carry one to a worker and back. */
import type { ErrorInfo } from '../../common/errors';
import type { Catalogue, Locale } from '../../common/locale';
import type { Progress } from '../../common/task';

/** Input and output must survive a structured clone. A job may block: cancelling ends its whole thread. */
export type Job = (input: never, report: (progress: Progress) => void) => unknown;

/** Names start with their group: `rescue.search`. */
export type JobGroup<Group extends string> = Readonly<Record<`${Group}.${string}`, Job>>;

export interface JobRequest {
  readonly name: string;
  readonly input: unknown;
  /** With a worker's first job, so that its errors and progress are in the user's language. */
  readonly language?: { readonly locale: Locale; readonly catalogue: Catalogue };
}

export type JobReply =
  { readonly progress: Progress } | { readonly output: unknown } | { readonly error: ErrorInfo };
