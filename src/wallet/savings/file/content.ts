/** What a wallet holds once it is decrypted. Times are in milliseconds, except lock times and the chain's own. */
import * as v from 'valibot';
import { FOREIGN_KINDS, PLAN_KINDS, SIMPLE_KINDS } from '../../../common/kinds';
import { bookFields } from './book';
import { collectionFields } from './collections';
import { Height, Network, Sats, Whole } from './fields';
import { fileProblems } from './problems';
import { bookOfVersion1, version1Fields } from './version-1';

/** What one transaction did to one vault. */
const Movement = v.object({
  txid: v.string(),
  height: Height,
  /** When it was first seen, or else an estimate from its height. */
  at: v.number(),
  receivedSats: Sats,
  spentSats: Sats,
  /** The vault's outputs in it, from which a later spend is valued. */
  outputs: v.array(v.object({ vout: Whole, valueSats: Sats })),
});

/** The last look at the chain. All of it can be fetched again. */
const Figures = v.object({
  checkedAt: v.number(),
  /** When its coins were last listed, as opposed to merely seen to be unchanged, and the height then. */
  listedAt: v.number(),
  listedAtHeight: Whole,
  transactionCount: v.optional(Whole),
  confirmedSats: Sats,
  pendingSats: Sats,
  /** The balance is not what the sources listed, so no count of theirs shows when it changes. */
  isCorrected: v.optional(v.boolean()),
  /** Only under a relative lock, where each coin has a clock of its own. */
  clocks: v.optional(v.array(v.object({ valueSats: Sats, height: Height, startTime: v.optional(Whole) }))),
  /** What the user has been told, so that each is announced once. */
  unlocked: v.boolean(),
  renewalDue: v.optional(v.boolean()),
  history: v.array(Movement),
  warnings: v.array(v.object({ code: v.string(), message: v.string() })),
});

const VaultRecord = v.object({
  id: v.string(),
  /** The vault itself. The fields from `network` to `key` only repeat it, so that opening a wallet does no curve work. */
  certificate: v.string(),
  /** Other parties' certificates of the same plan. */
  moreCertificates: v.array(v.string()),
  network: Network,
  kind: v.picklist([...SIMPLE_KINDS, ...PLAN_KINDS, ...FOREIGN_KINDS]),
  addresses: v.tupleWithRest(
    [v.object({ address: v.string(), outputScript: v.string() })],
    v.object({ address: v.string(), outputScript: v.string() }),
  ),
  /** The earliest of `ways`. */
  locktime: Whole,
  /** The day on a gift's card. */
  day: v.optional(v.string()),
  /** When this wallet's keys can spend. */
  ways: v.array(v.object({ locktime: Whole, sequence: Whole })),
  /** The BIP 68 sequences after which someone else can, unless the coins are renewed. */
  othersDelays: v.array(Whole),
  /** The same for an inheritance by date: its heir's lock time. */
  othersLocktime: v.optional(Whole),
  needsCosigners: v.boolean(),
  key: v.picklist(['held', 'protected', 'none']),
  /** Set when the key comes from the wallet's words. */
  path: v.optional(v.string()),
  label: v.string(),
  goalSats: v.optional(Sats),
  archived: v.boolean(),
  addedAt: v.number(),
  /** What the last backup has of it. */
  backup: v.picklist(['nothing', 'older', 'current']),
  figures: v.optional(Figures),
});

/** A restore that has not reached its end. */
const Scan = v.object({
  network: Network,
  otherChain: v.boolean(),
  kinds: v.array(v.string()),
  fromDay: Whole,
  toDay: Whole,
  /** So many addresses, from the first on, have been answered for. */
  done: Whole,
  total: Whole,
  /** Which addresses each operator has answered for, as runs of `[first, one past the last]`. Version 1 has none. */
  answered: v.optional(v.array(v.object({ operator: v.string(), runs: v.array(v.tuple([Whole, Whole])) }))),
});

const commonFields = {
  words: v.array(v.string()),
  /** In hex. The passphrase, if there is one, went into it and is not kept. */
  seed: v.string(),
  hasPassphrase: v.boolean(),
  wordsConfirmed: v.boolean(),
  backedUpAt: v.optional(v.number()),
  vaults: v.array(VaultRecord),
  transactionLabels: v.array(v.object({ txid: v.string(), label: v.string() })),
  tips: v.array(v.object({ network: Network, height: Whole, medianTimePast: Whole, checkedAt: v.number() })),
  scans: v.array(Scan),
  ...collectionFields,
};

const Content = v.object({ ...commonFields, ...bookFields });
const Version1 = v.object({ ...commonFields, ...version1Fields });

export type Content = v.InferOutput<typeof Content>;
export type VaultRecord = v.InferOutput<typeof VaultRecord>;
export type Figures = v.InferOutput<typeof Figures>;
export type Movement = v.InferOutput<typeof Movement>;
export type Scan = v.InferOutput<typeof Scan>;

export function writeContent(content: Content): string {
  return JSON.stringify(content, (_, value: unknown) => (typeof value === 'bigint' ? Number(value) : value));
}

/** `version` is the envelope's. Whichever it is, the result has today's form. */
export function readContent(json: string, version: number): Content {
  try {
    if (version > 1) return v.parse(Content, JSON.parse(json), { abortEarly: true });
    const { redemptions, ...rest } = v.parse(Version1, JSON.parse(json), { abortEarly: true });
    return { ...rest, ...bookOfVersion1(redemptions) };
  } catch {
    // The library's message would quote the content.
    throw fileProblems.damaged();
  }
}
