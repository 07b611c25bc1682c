/** What servers answer to a package: a transaction and the child that pays its fee, judged together. */
import * as v from 'valibot';
import type { PackageReply } from '../source';
import { quote } from './replies';

export const NO_PACKAGES: PackageReply = { outcome: 'unsupported' };

const Fault = v.object({ error: v.nullish(v.string()) });

/**
 * A parent that pays no fee is always reported as too cheap, and the child of a refused parent as lacking an input.
 * So the cause is any other complaint, then the missing input, and the fee only if nothing else is named.
 */
function verdict(isAccepted: boolean, faults: readonly v.InferOutput<typeof Fault>[]): PackageReply {
  if (isAccepted) return { outcome: 'accepted' };
  const rank = (reason: string): number => (/fee not met/.test(reason) ? 2 : /missing/.test(reason) ? 1 : 0);
  const [reason = ''] = faults.flatMap(({ error }) => error ?? []).sort((a, b) => rank(a) - rank(b));
  return { outcome: 'rejected', reason: quote(reason) };
}

/** Core's `submitpackage`, which Esplora passes on as it is. */
export const SubmittedPackage = v.pipe(
  v.object({ package_msg: v.string(), 'tx-results': v.optional(v.record(v.string(), Fault), {}) }),
  v.transform(({ package_msg: message, 'tx-results': results }) => {
    const faults = Object.values(results).filter(({ error }) => error);
    // A fault of the pair, such as a broken rule for version 3, is only in the message.
    const ofPair = message === 'transaction failed' ? [] : [{ error: message }];
    return verdict(message === 'success', [...faults, ...ofPair]);
  }),
);

/** Electrum's `broadcast_package`, from protocol 1.6 on. */
export const BroadcastPackage = v.pipe(
  v.object({ success: v.boolean(), errors: v.nullish(v.array(Fault), []) }),
  v.transform(({ success, errors }) => verdict(success, errors)),
);
