/** The schema of the exits in a wallet. Each is an exit from Ark that the user approved. */
import * as v from 'valibot';
import { EXIT_STAGES } from '../../../common/exits';
import { Network, Sats, Whole } from './fields';

export const ExitRecord = v.object({
  id: v.string(),
  network: Network,
  /** The package's JSON. It is checked again whenever it is used. */
  package: v.string(),
  approvedAt: v.number(),
  stoppedAt: v.optional(v.number()),
  /** In `graph` mode: the certificate of the vault that pays the fees, and the approved rate. */
  fees: v.optional(v.object({ certificate: v.string(), feeRate: v.pipe(v.number(), v.gtValue(0)) })),
  /** The rest is from the last look at the chain, and can be worked out again. */
  amountSats: Sats,
  stage: v.picklist(EXIT_STAGES),
  /** The transactions that are six blocks deep. */
  settled: v.array(v.object({ txid: v.string(), height: Whole })),
  /** Every sweep is that deep, so there is nothing more to ask. */
  isOver: v.boolean(),
});

export type ExitRecord = v.InferOutput<typeof ExitRecord>;

export const isRunning = ({ isOver, stoppedAt }: ExitRecord): boolean => !isOver && stoppedAt === undefined;
