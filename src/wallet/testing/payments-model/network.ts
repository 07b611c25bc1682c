/** A chain in memory, and nodes on it whose mempools differ. They check inputs and fees, and no scripts. */
import { Transaction } from 'bitcoinjs-lib';
import { outpointKey, type Outpoint } from '../../../bitcoin/outpoint';
import { sumSats } from '../../../common/amounts';
import type { Watched } from '../../../explorer/source';
import { spending, type Entry } from '../../../explorer/testing/mempools';

export interface Mempool {
  /** Parents first. */
  held(): Promise<readonly Entry[]>;
  /** Returns the reason for a refusal. */
  offer(entry: Entry): Promise<string | undefined>;
  /** With its descendants. */
  evict(txid: string): Promise<void>;
  /** The chain has changed. `returned` were in blocks that are gone. */
  follow(returned: readonly Entry[]): Promise<void>;
}

export const clash = (a: Entry, b: Entry): boolean =>
  a.txid !== b.txid && a.inputs.some((x) => b.inputs.some((y) => x.txid === y.txid && x.vout === y.vout));

function withDescendants(roots: readonly Entry[], among: readonly Entry[]): Entry[] {
  const txids = new Set(roots.map(({ txid }) => txid));
  for (const { txid, inputs } of among) if (inputs.some((input) => txids.has(input.txid))) txids.add(txid);
  return among.filter(({ txid }) => txids.has(txid));
}

/** It replaces by fee, as Bitcoin Core does. */
export class MemoryMempool implements Mempool {
  entries: Entry[] = [];

  constructor(private readonly network: Network) {}

  async held() {
    return this.entries;
  }

  async offer(entry: Entry) {
    const isIt = ({ txid }: Entry) => txid === entry.txid;
    if (this.network.confirmed.some(isIt)) return 'Transaction already in block chain';
    if (this.entries.some(isIt)) return undefined;
    const replaced = withDescendants(
      this.entries.filter((other) => clash(entry, other)),
      this.entries,
    );
    const rest = this.entries.filter((other) => !replaced.includes(other));
    if (!this.fits(entry, rest)) return 'bad-txns-inputs-missingorspent';
    if (replaced.length > 0) {
      const relaySats = BigInt(Transaction.fromBuffer(entry.raw).virtualSize());
      const leastSats = sumSats(replaced.map((each) => this.network.feeOf(each))) + relaySats;
      if (this.network.feeOf(entry) < leastSats) return 'insufficient fee, rejecting replacement';
    }
    this.entries = [...rest, entry];
    return undefined;
  }

  async evict(txid: string) {
    const gone = withDescendants(
      this.entries.filter((entry) => entry.txid === txid),
      this.entries,
    );
    this.entries = this.entries.filter((entry) => !gone.includes(entry));
  }

  async follow(returned: readonly Entry[]) {
    const kept: Entry[] = [];
    for (const entry of [...returned, ...this.entries]) {
      const isKnown = [...this.network.confirmed, ...kept].some(({ txid }) => txid === entry.txid);
      if (!isKnown && this.fits(entry, kept)) kept.push(entry);
    }
    this.entries = kept;
  }

  private fits(entry: Entry, waiting: readonly Entry[]): boolean {
    const known = [...this.network.confirmed, ...waiting];
    const hasParent = (input: Outpoint) => known.some(({ txid }) => txid === input.txid);
    const isFunded = this.network.deposits.has(entry.txid) || entry.inputs.every(hasParent);
    return isFunded && !known.some((other) => clash(entry, other));
  }
}

export class Network {
  height = 1000;
  /** Oldest first. */
  confirmed: Entry[] = [];
  readonly mempools: Mempool[];
  /** They are paid for from outside. */
  readonly deposits = new Set<string>();
  /** Whatever was offered to a node, taken or not. */
  readonly seen = new Map<string, Entry>();
  /** What a node has held at some time. */
  readonly everTaken = new Set<string>();

  constructor(nodes: number) {
    this.mempools = Array.from({ length: nodes }, () => new MemoryMempool(this));
  }

  /** Nobody has it yet. */
  async newDeposit(to: Watched, sats: bigint): Promise<Entry> {
    const entry = await this.fund(to, sats);
    this.deposits.add(entry.txid);
    return entry;
  }

  async offer(node: number, entry: Entry): Promise<string | undefined> {
    this.seen.set(entry.txid, entry);
    const refusal = await this.mempools[node].offer(entry);
    if (!refusal) this.everTaken.add(entry.txid);
    return refusal;
  }

  /** The first block holds that node's mempool, and the others are empty. */
  async mine(node: number, blocks = 1): Promise<void> {
    await this.addBlocks(await this.mempools[node].held(), blocks);
  }

  protected async addBlocks(entries: readonly Entry[], blocks: number): Promise<void> {
    this.confirmed = [...this.confirmed, ...entries.map((entry) => ({ ...entry, height: this.height + 1 }))];
    this.height += blocks;
    for (const mempool of this.mempools) await mempool.follow([]);
  }

  /** Replaces the last blocks with a longer run of empty ones. */
  async reorganise(depth: number): Promise<void> {
    const isKept = ({ height }: Entry) => height <= this.height - depth;
    const returned = this.confirmed
      .filter((each) => !isKept(each))
      .map((each) => ({ ...each, height: null }));
    this.confirmed = this.confirmed.filter(isKept);
    this.height++;
    for (const mempool of this.mempools) await mempool.follow(returned);
  }

  output({ txid, vout }: Outpoint): Entry['outputs'][number] | undefined {
    return this.seen.get(txid)?.outputs[vout];
  }

  feeOf({ inputs, outputs }: Entry): bigint {
    return (
      sumSats(inputs.map((input) => this.output(input)?.value ?? 0n)) -
      sumSats(outputs.map(({ value }) => value))
    );
  }

  isSpentInChain(outpoint: Outpoint): boolean {
    return this.confirmed.some(({ inputs }) => inputs.map(outpointKey).includes(outpointKey(outpoint)));
  }

  protected async fund(to: Watched, sats: bigint): Promise<Entry> {
    return spending([{ txid: '11'.repeat(32), vout: this.deposits.size }], [[to, sats]]);
  }
}
