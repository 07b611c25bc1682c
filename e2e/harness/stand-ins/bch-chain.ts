/**
 * An in-memory Bitcoin Cash chain, used like the real node. libauth's virtual machine judges each broadcast
 * under standard rules. What the machine leaves to a node is checked here, in Bitcoin Cash Node's words,
 * except for relative locks, which no BCH vault has.
 */
import {
  binToHex,
  createVirtualMachineBCH,
  decodeAuthenticationInstructions,
  decodeTransaction,
  encodeTransaction,
  hash160,
  hash256,
  hashTransaction,
  hexToBin,
  isPayToScriptHash20,
  isPayToScriptHash32,
  type Output,
  type TransactionCommon,
} from '@bitauth/libauth';
import { randomBytes } from 'node:crypto';
import {
  ChainIndex,
  indexOutput,
  madeUpBlock,
  medianTime,
  type Chain,
  type Deposit,
  type Payment,
} from './chain';
import { RpcError } from './server';

const FINAL_SEQUENCE = 0xffffffff;
const FIRST_TIME_LOCK = 500_000_000;
const OUTPUTS_PER_TRANSACTION = 2000;
const START_HEIGHT = 200;

export interface BchPayment extends Payment {
  /** The output also carries fungible CashTokens. */
  token?: boolean;
}

const vm = createVirtualMachineBCH(true);

/** libauth 3.0 runs whatever redeem script it is given, even one that does not hash to the address. */
function fitsScriptHash({ lockingBytecode }: Output, unlockingBytecode: Uint8Array) {
  const hash = isPayToScriptHash20(lockingBytecode)
    ? hash160
    : isPayToScriptHash32(lockingBytecode) && hash256;
  if (!hash) return true;
  const push = decodeAuthenticationInstructions(unlockingBytecode).at(-1);
  const redeemScript = push && 'data' in push ? push.data : new Uint8Array();
  return binToHex(hash(redeemScript)) === binToHex(lockingBytecode.slice(2, -1));
}

export class BchChain implements Chain {
  readonly network = 'bch-regtest';
  private readonly chain = new ChainIndex();
  private readonly outputs = new Map<string, Output[]>();
  private time: number;

  constructor({ medianTimePast = Math.floor(Date.now() / 1000) } = {}) {
    this.time = medianTimePast;
    void this.mine(START_HEIGHT + 1);
  }

  async index() {
    return this.chain;
  }

  async fund(outputScript: Uint8Array, sats: bigint | number, { token = false } = {}): Promise<Deposit> {
    return (await this.fundMany([{ outputScript, sats, token }]))[0];
  }

  /** The coins come from nowhere, like a block reward. */
  async fundMany(payments: readonly BchPayment[]): Promise<Deposit[]> {
    const deposits: Deposit[] = [];
    for (let start = 0; start < payments.length; start += OUTPUTS_PER_TRANSACTION) {
      const part = payments.slice(start, start + OUTPUTS_PER_TRANSACTION);
      const origin = Uint8Array.from(randomBytes(32));
      const input = { outpointTransactionHash: origin, outpointIndex: 0, sequenceNumber: FINAL_SEQUENCE };
      const txid = this.record(
        {
          version: 2,
          locktime: 0,
          inputs: [{ ...input, unlockingBytecode: Uint8Array.of(0x51) }],
          outputs: part.map(({ outputScript, sats, token }) => ({
            lockingBytecode: Uint8Array.from(outputScript),
            valueSatoshis: BigInt(sats),
            ...(token && { token: { category: origin, amount: 1000n } }),
          })),
        },
        [],
      );
      deposits.push(
        ...part.map(({ outputScript, sats }, vout) => ({ txid, vout, sats: BigInt(sats), outputScript })),
      );
    }
    return deposits;
  }

  async mine(blocks = 1): Promise<void> {
    for (let block = 0; block < blocks; block++) {
      const previous = this.chain.blocks.at(-1)?.hash ?? '00'.repeat(32);
      this.chain.addBlock(madeUpBlock(previous, this.time), [...this.chain.mempool]);
    }
  }

  /** Mines six blocks, and so confirms the mempool. A lock at T opens at T + 1. Time only goes forward. */
  async setMedianTimePast(unixSeconds: number): Promise<void> {
    if (unixSeconds < this.time) throw new Error(`The median time past is already ${this.time}.`);
    this.time = unixSeconds;
    await this.mine(6);
  }

  async tip() {
    const { blocks } = this.chain;
    return { height: blocks.length - 1, hash: blocks.at(-1)!.hash, medianTimePast: this.medianTimePast() };
  }

  async confirmations(txid: string) {
    return this.chain.confirmations(txid);
  }

  async coins(outputScript: Uint8Array) {
    return this.chain.deposits(outputScript);
  }

  async testAccept(hex: string): Promise<{ allowed: boolean; reason?: string }> {
    try {
      this.judge(hex);
      return { allowed: true };
    } catch (error) {
      if (error instanceof RpcError) return { allowed: false, reason: error.message };
      throw error;
    }
  }

  async send(hex: string): Promise<string> {
    const txid = hashTransaction(hexToBin(hex));
    if (this.chain.mempool.has(txid)) return txid;
    if (this.chain.transactions.has(txid)) throw new RpcError(-27, 'transaction already in block chain');
    const { transaction, inputs } = this.judge(hex);
    return this.record(transaction, inputs);
  }

  /** There is nothing to stop. It lets a test treat both chains alike. */
  async stop(): Promise<void> {}

  private medianTimePast() {
    return medianTime(this.chain.blocks.slice(-11));
  }

  private judge(hex: string) {
    const transaction = /^([0-9a-f]{2})+$/i.test(hex) ? decodeTransaction(hexToBin(hex)) : 'not hex';
    if (typeof transaction === 'string') throw new RpcError(-22, 'TX decode failed');
    const refuse = (reason: string, code: number) => new RpcError(-26, `${reason} (code ${code})`);

    const { locktime } = transaction;
    const reached = locktime < FIRST_TIME_LOCK ? this.chain.blocks.length : this.medianTimePast();
    if (locktime >= reached && transaction.inputs.some((input) => input.sequenceNumber !== FINAL_SEQUENCE)) {
      throw refuse('bad-txns-nonfinal, non-final transaction', 64);
    }

    const inputs = transaction.inputs.map((input) => ({
      txid: binToHex(input.outpointTransactionHash),
      vout: input.outpointIndex,
    }));
    const outpoints = inputs.map(({ txid, vout }) => `${txid}:${vout}`);
    if (new Set(outpoints).size < inputs.length) throw refuse('bad-txns-inputs-duplicate', 16);
    const sourceOutputs = inputs.map(({ txid, vout }, index) => {
      const spender = this.chain.spenders.get(outpoints[index]);
      if (spender && this.chain.mempool.has(spender)) throw refuse('txn-mempool-conflict', 18);
      const output = this.outputs.get(txid)?.[vout];
      if (!output || spender) throw new RpcError(-25, 'Missing inputs');
      return output;
    });

    const hashesFit = transaction.inputs.every((input, index) =>
      fitsScriptHash(sourceOutputs[index], input.unlockingBytecode),
    );
    const verdict = hashesFit
      ? vm.verify({ transaction, sourceOutputs })
      : 'Script evaluated without error but finished with a false/empty top stack element';
    if (verdict !== true)
      throw refuse(/dust/i.test(verdict) ? 'dust' : `mandatory-script-verify-flag-failed (${verdict})`, 16);
    const total = (outputs: Output[]) => outputs.reduce((sum, output) => sum + output.valueSatoshis, 0n);
    if (total(sourceOutputs) - total(transaction.outputs) < hex.length / 2)
      throw refuse('min relay fee not met', 66);
    return { transaction, inputs };
  }

  private record(transaction: TransactionCommon, inputs: { txid: string; vout: number }[]): string {
    const bytes = encodeTransaction(transaction);
    const txid = hashTransaction(bytes);
    const outputs = transaction.outputs.map(({ lockingBytecode, valueSatoshis, token }) =>
      indexOutput(lockingBytecode, valueSatoshis, token && binToHex(token.category)),
    );
    this.outputs.set(txid, transaction.outputs);
    this.chain.add({ txid, hex: binToHex(bytes), inputs, outputs, height: null });
    return txid;
  }
}
