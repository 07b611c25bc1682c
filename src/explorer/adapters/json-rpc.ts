/** What Electrum's and Core's JSON-RPC have in common. */
import * as v from 'valibot';
import { t } from '../../common/locale';
import { SourceError, type SourceFault } from '../source';

const ErrorObject = v.object({ code: v.optional(v.number(), 0), message: v.optional(v.string(), '') });

export const RpcReply = v.object({
  id: v.nullish(v.union([v.number(), v.string()])),
  /** Only a notification has one. */
  method: v.optional(v.string()),
  result: v.optional(v.unknown()),
  error: v.nullish(
    v.union([
      ErrorObject,
      v.pipe(
        v.string(),
        v.transform((message) => ({ code: 0, message })),
      ),
    ]),
  ),
});
export type RpcReply = v.InferOutput<typeof RpcReply>;

export const METHOD_NOT_FOUND = -32601;

/** The server understood the call and said no. */
export class RpcRefusal extends SourceError {
  constructor(
    readonly code: number,
    /** As sent. It could tell the user to do harm, so only `message` is shown. */
    readonly text: string,
    fault: SourceFault = 'server-error',
    message = t`It answered with error ${code}.`,
    retryAfterMs?: number,
  ) {
    super(fault, message, retryAfterMs);
  }
}

/** Turns the refusals that `isExpected` into `null`. */
export async function orNull<T>(
  call: Promise<T>,
  isExpected: (refusal: RpcRefusal) => boolean,
): Promise<T | null> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof RpcRefusal && isExpected(error)) return null;
    throw error;
  }
}
