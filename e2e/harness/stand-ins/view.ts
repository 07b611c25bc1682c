/** The chain as one stand-in tells it. Every API reads through this, so each can tell every lie. */
import { address as addresses, networks, Transaction } from 'bitcoinjs-lib';
import { cashAddressToLockingBytecode } from '@bitauth/libauth';
import * as chains from './chain';
import type { Chain, ChainIndex, IndexedBlock, IndexedOutput, IndexedTransaction, Payment } from './chain';

export interface Behaviour {
  /** Takes requests and never answers. */
  hang?: boolean;
  /** Drops every connection. */
  dead?: boolean;
  /** Refuses every request as the API does past its rate limit. */
  throttle?: boolean;
  retryAfterSeconds?: number;
  delayMs?: number;
  /** Has not seen the last so many blocks, nor the mempool. */
  lagBlocks?: number;
  /** Denies these transactions, by txid. */
  hide?: string[];
  /** Lists confirmed coins that do not exist, with funding transactions that match their txids. */
  invent?: Payment[];
  /** Lists every coin twice. */
  repeat?: boolean;
  /** Lists every coin at a hundredth of its value. Raw transactions stay true. */
  understate?: boolean;
  /** Reports what is in the mempool as confirmed. */
  fakeConfirmations?: boolean;
  /** The height is at least the real one. */
  fakeTip?: { height?: number; medianTimePast?: number };
  /** By height, to look like another chain. Electrum sends headers, so it cannot do this. */
  blockHashes?: Record<number, string>;
  /** Claims to have sent a transaction, and does not. */
  swallowBroadcasts?: boolean;
  /** In sat/vB; `null` for no estimate. */
  feeRates?: { slow: number; normal: number; fast: number } | null;
}

export const DEFAULT_FEE_RATES = { slow: 2, normal: 5, fast: 10 };

export interface ViewedCoin extends IndexedOutput {
  txid: string;
  vout: number;
  height: number | null;
  spender?: IndexedTransaction;
}

function invented({ outputScript, sats }: Payment, serial: number): IndexedTransaction {
  const transaction = new Transaction();
  transaction.addInput(Buffer.alloc(32, 0xee), serial);
  transaction.addOutput(outputScript, BigInt(sats));
  return { ...chains.indexTransaction(transaction), height: 1 };
}

export class View {
  readonly height: number;
  readonly isBch: boolean;
  readonly feeRates: Behaviour['feeRates'];
  private readonly chain: Chain;
  private readonly index: ChainIndex;
  private readonly behaviour: Behaviour;
  private readonly inventions: IndexedTransaction[];

  constructor(chain: Chain, index: ChainIndex, behaviour: Behaviour) {
    this.chain = chain;
    this.index = index;
    this.behaviour = behaviour;
    this.isBch = chain.network === 'bch-regtest';
    this.height = behaviour.fakeTip?.height ?? index.blocks.length - 1 - (behaviour.lagBlocks ?? 0);
    this.feeRates = behaviour.feeRates === undefined ? DEFAULT_FEE_RATES : behaviour.feeRates;
    this.inventions = (behaviour.invent ?? []).map(invented);
  }

  /** In sat/vB, to confirm within so many blocks. */
  feeRate(target: number) {
    return this.feeRates?.[target <= 2 ? 'fast' : target <= 6 ? 'normal' : 'slow'];
  }

  block(height: number): IndexedBlock | undefined {
    if (!(height >= 0 && height <= this.height)) return undefined;
    const { fakeTip, blockHashes } = this.behaviour;
    const real = this.index.blocks[height];
    const fakeTime = height > this.height - 11 ? fakeTip?.medianTimePast : undefined;
    const time = fakeTime ?? this.index.blocks.at(-1)!.time;
    const block = real && !fakeTime ? real : chains.madeUpBlock(height.toString(16).padStart(64, '0'), time);
    return { ...block, hash: blockHashes?.[height] ?? block.hash };
  }

  /** Newest first. */
  recentHeights(count: number, from = this.height) {
    return Array.from({ length: Math.min(count, from + 1) }, (_, back) => from - back);
  }

  medianTimePast(height = this.height) {
    return chains.medianTime(this.recentHeights(11, height).map((at) => this.block(at)!));
  }

  transaction(txid: string): IndexedTransaction | undefined {
    const { hide, lagBlocks, fakeConfirmations } = this.behaviour;
    const found = this.index.transactions.get(txid) ?? this.inventions.find((made) => made.txid === txid);
    if (!found || hide?.includes(txid)) return undefined;
    if (lagBlocks && (found.height ?? Infinity) > this.height) return undefined;
    return fakeConfirmations && found.height === null ? { ...found, height: this.height } : found;
  }

  output(txid: string, vout: number): ViewedCoin | undefined {
    const transaction = this.transaction(txid);
    const output = transaction?.outputs[vout];
    if (!output) return undefined;
    const sats = this.behaviour.understate ? Math.floor(output.sats / 100) : output.sats;
    const spender = this.transaction(this.index.spenders.get(`${txid}:${vout}`) ?? '');
    return { ...output, txid, vout, sats, height: transaction.height, spender };
  }

  /** Oldest first, and the mempool last. */
  history(scriptHash: string): IndexedTransaction[] {
    const made = this.inventions.filter(({ outputs }) => outputs[0].scriptHash === scriptHash);
    return [...made, ...this.index.history(scriptHash)]
      .flatMap(({ txid }) => this.transaction(txid) ?? [])
      .sort((a, b) => (a.height ?? 1e9) - (b.height ?? 1e9));
  }

  /** Spent ones too. */
  outputs(scriptHash: string): ViewedCoin[] {
    const outputs = this.history(scriptHash).flatMap(({ txid, outputs }) =>
      outputs.flatMap((output, vout) => (output.scriptHash === scriptHash ? [this.output(txid, vout)!] : [])),
    );
    return this.behaviour.repeat ? [...outputs, ...outputs] : outputs;
  }

  coins(scriptHash: string): ViewedCoin[] {
    return this.outputs(scriptHash).filter(({ spender }) => !spender);
  }

  /** `undefined` for anything but a regtest address of this chain. A CashAddr needs its prefix. */
  scriptHashOfAddress(address: string): string | undefined {
    if (this.isBch) {
      const decoded = cashAddressToLockingBytecode(address);
      const valid = typeof decoded !== 'string' && decoded.prefix === 'bchreg';
      return valid ? chains.scriptHashOf(decoded.bytecode) : undefined;
    }
    try {
      if (!address.startsWith('bcrt1p')) {
        return chains.scriptHashOf(addresses.toOutputScript(address, networks.regtest));
      }
      return chains.scriptHashOf(Uint8Array.of(0x51, 32, ...addresses.fromBech32(address).data));
    } catch {
      return undefined;
    }
  }

  async send(hex: string): Promise<string> {
    return this.behaviour.swallowBroadcasts ? Transaction.fromHex(hex).getId() : this.chain.send(hex);
  }
}
