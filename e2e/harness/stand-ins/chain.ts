/** What stands behind a stand-in server: a chain that judges transactions, and an index of it. */
import { Transaction } from 'bitcoinjs-lib';
import { createHash } from 'node:crypto';

export interface Chain {
  readonly network: 'btc-regtest' | 'bch-regtest';
  index(): Promise<ChainIndex>;
  /** Returns the txid, or throws an `RpcError` with the node's reason. */
  send(hex: string): Promise<string>;
  /** The node's own reply to `submitpackage`. */
  sendPackage?(hexes: string[]): Promise<unknown>;
}

export interface Payment {
  outputScript: Uint8Array;
  sats: bigint | number;
}

export interface Deposit extends Payment {
  txid: string;
  vout: number;
  sats: bigint;
}

export interface IndexedOutput {
  /** Hex, without any token prefix. */
  script: string;
  scriptHash: string;
  sats: number;
  tokenCategory?: string;
}

export interface IndexedTransaction {
  txid: string;
  hex: string;
  inputs: { txid: string; vout: number }[];
  outputs: IndexedOutput[];
  height: number | null;
}

export interface IndexedBlock {
  hash: string;
  header: string;
  time: number;
  txids: string[];
}

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest();
export const reversedHex = (bytes: Uint8Array) => Buffer.from(bytes).reverse().toString('hex');
/** In Esplora's byte order. */
export const scriptHashOf = (script: Uint8Array) => sha256(script).toString('hex');

export function indexOutput(script: Uint8Array, sats: bigint, tokenCategory?: string): IndexedOutput {
  const hex = Buffer.from(script).toString('hex');
  return { script: hex, scriptHash: scriptHashOf(script), sats: Number(sats), tokenCategory };
}

export function indexTransaction(transaction: Transaction): IndexedTransaction {
  return {
    txid: transaction.getId(),
    hex: transaction.toHex(),
    inputs: transaction.isCoinbase()
      ? []
      : transaction.ins.map(({ hash, index }) => ({ txid: reversedHex(hash), vout: index })),
    outputs: transaction.outs.map(({ script, value }) => indexOutput(script, value)),
    height: null,
  };
}

export function blockOf(header: Buffer): IndexedBlock {
  const hash = reversedHex(sha256(sha256(header)));
  return { hash, header: header.toString('hex'), time: header.readUInt32LE(68), txids: [] };
}

/** A block with no proof of work. */
export function madeUpBlock(previousHash: string, time: number): IndexedBlock {
  const header = Buffer.alloc(80);
  Buffer.from(previousHash, 'hex').reverse().copy(header, 4);
  header.writeUInt32LE(time, 68);
  return blockOf(header);
}

export function medianTime(blocks: readonly IndexedBlock[]) {
  const times = blocks.map(({ time }) => time).sort((a, b) => a - b);
  return times[times.length >> 1];
}

export class ChainIndex {
  blocks: IndexedBlock[] = [];
  readonly transactions = new Map<string, IndexedTransaction>();
  readonly mempool = new Set<string>();
  /** By `txid:vout`. */
  readonly spenders = new Map<string, string>();
  private readonly histories = new Map<string, Set<string>>();

  clear() {
    this.blocks = [];
    for (const table of [this.transactions, this.mempool, this.spenders, this.histories]) table.clear();
  }

  /** Parents come before their children. */
  add(transaction: IndexedTransaction) {
    const { txid, inputs } = transaction;
    this.transactions.set(txid, transaction);
    this.mempool.add(txid);
    for (const input of inputs) this.spenders.set(`${input.txid}:${input.vout}`, txid);
    for (const { scriptHash } of [...transaction.outputs, ...inputs.map((input) => this.output(input)!)]) {
      this.histories.set(scriptHash, (this.histories.get(scriptHash) ?? new Set<string>()).add(txid));
    }
  }

  /** Its transactions have been added already. */
  addBlock(block: IndexedBlock, txids: string[]) {
    for (const txid of txids) {
      this.transactions.get(txid)!.height = this.blocks.length;
      this.mempool.delete(txid);
    }
    this.blocks.push({ ...block, txids });
  }

  output({ txid, vout }: { txid: string; vout: number }): IndexedOutput | undefined {
    return this.transactions.get(txid)?.outputs[vout];
  }

  history(scriptHash: string): IndexedTransaction[] {
    return [...(this.histories.get(scriptHash) ?? [])].map((txid) => this.transactions.get(txid)!);
  }

  confirmations(txid: string): number | null {
    const transaction = this.transactions.get(txid);
    return transaction ? this.blocks.length - (transaction.height ?? this.blocks.length) : null;
  }

  deposits(outputScript: Uint8Array): Deposit[] {
    const wanted = scriptHashOf(outputScript);
    return this.history(wanted).flatMap(({ txid, outputs }) =>
      outputs.flatMap(({ scriptHash, sats }, vout) =>
        scriptHash === wanted && !this.spenders.has(`${txid}:${vout}`)
          ? [{ txid, vout, sats: BigInt(sats), outputScript }]
          : [],
      ),
    );
  }
}
