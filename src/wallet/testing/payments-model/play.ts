/** Plays a sequence through the real wallet, and has the oracle look after every step. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { p2wshAddress } from '../../../bitcoin/addresses';
import { totalSats } from '../../../bitcoin/spend/drafts';
import type { Vault } from '../../../bitcoin/vault/vault';
import { sumSats } from '../../../common/amounts';
import { NesteggError } from '../../../common/errors';
import type { Explorer } from '../../../explorer/explorer';
import { poolOver } from '../../../explorer/testing/fake-chain';
import { entryOf, sourceKnowing, type Entry } from '../../../explorer/testing/mempools';
import { findHoldings } from '../../redeem/holdings';
import { prepareRedemption } from '../../redeem/prepare-redemption';
import type { Redemption } from '../../redeem/redemption';
import * as savings from '../../savings';
import { testPorts, testWallet } from '../../savings/testing/wallets';
import { Computer, USUAL, type Connections } from './computer';
import type { Network } from './network';
import { BrokenRule, Oracle } from './oracle';
import type { Sequence, Step } from './steps';

const NETWORK = 'btc-regtest';
const [STRANGER, ...PAYEES] = [1, 2, 3].map((seed) => p2wshAddress(Uint8Array.of(seed), NETWORK));
const PART_SATS = 200_000n;
const MINUTE_MS = 60_000;
/** A reorganisation never reaches the first deposits. */
const FIRST_BLOCKS = 8;

/** A wallet file with two unlocked vaults, and their certificates. */
export interface Household {
  readonly file: Uint8Array;
  readonly vaults: readonly Vault[];
}

/** Each `serial` gives other vaults. */
export async function newHousehold(serial = 0): Promise<Household> {
  const ports = testPorts();
  const wallet = await testWallet(ports);
  const lock = { until: String(Date.parse('2021-01-01') / 1000 + serial * 86_400) };
  const vaults = [];
  for (const kind of ['segwit', 'classic'] as const) {
    const { certificate } = await savings.addVault(wallet, { network: NETWORK, lock, kind, allowPast: true });
    vaults.push(certificate.vault);
  }
  return { file: ports.storage.slots.current, vaults };
}

/** How often each action had an effect, and each state and warning was seen. */
export type Tally = Record<string, number>;

/** The wallet may turn a wish down, as for an empty vault. Any other error is a fault. */
const unlessRefused = (preparing: Promise<Redemption>): Promise<Redemption | undefined> =>
  preparing.catch((error: unknown) => {
    if (!(error instanceof NesteggError) || error.code === 'INTERNAL') throw error;
    return undefined;
  });

const pickFrom = <T>(list: readonly T[], pick: number): T | undefined => list[pick % list.length];

export class Play {
  private readonly computer: Computer;
  private readonly oracle: Oracle;
  private readonly vaults: readonly Vault[];

  constructor(
    { file, vaults }: Household,
    private readonly network: Network,
    connections: Connections,
    private readonly tally: Tally = {},
  ) {
    this.vaults = vaults;
    const scriptsOf = (list) => list.map(({ outputScript }) => hex.encode(outputScript));
    const scripts = {
      vaults: scriptsOf(vaults.flatMap(({ addresses }) => addresses)),
      payees: scriptsOf(PAYEES),
    };
    this.oracle = new Oracle(network, scripts, () => this.computer.nowMs);
    this.computer = new Computer(file, network.mempools.length, connections, (entry) => {
      network.seen.set(entry.txid, entry);
      this.oracle.walletSends(entry);
    });
  }

  async run({ hasPendingDeposit, steps }: Sequence): Promise<void> {
    for (const vault of [0, 1]) await this.deposit(vault, USUAL.receptions);
    await this.network.mine(0, FIRST_BLOCKS);
    if (hasPendingDeposit) await this.deposit(0, USUAL.receptions);
    await this.computer.start();
    try {
      for (const step of steps) {
        this.computer.setConditions(step);
        await this.surviving(async () => ((await this.act(step)) ? this.count(step.action.do) : undefined));
        await this.check();
        if (step.thenSync) await this.sync();
      }
      // Whatever the wallet still means to send gets its chance, and then confirms.
      this.computer.setConditions(USUAL);
      await this.sync();
      await this.network.mine(steps.length % this.network.mempools.length);
      await this.sync();
    } finally {
      this.computer.explorer.close();
    }
  }

  /** Returns whether the step found anything to do. */
  private async act({ action, receptions }: Step): Promise<boolean> {
    const { computer, network } = this;
    const node = (pick: number) => pick % network.mempools.length;
    switch (action.do) {
      case 'deposit':
        return this.deposit(action.vault, receptions);
      case 'pay':
      case 'pay part':
        return this.pay(action);
      case 'speed up':
        return this.speedUp(action.payment);
      case 'speed up from paper':
        return this.speedUpFromPaper(action.vaults);
      case 'stop':
        return this.stop(action.payment);
      case 'outside spend':
        return this.spendOutside(action, receptions);
      case 'balance from paper':
        await this.withPaperPool(async (pool) =>
          this.oracle.checkPaperBalance(totalSats((await findHoldings(this.vaults, pool)).coins)),
        );
        return true;
      case 'evict': {
        const mempools = action.node === null ? network.mempools : [network.mempools[node(action.node)]];
        const held = (await Promise.all(mempools.map((mempool) => mempool.held()))).flat();
        const entry = pickFrom(held.reverse(), action.transaction);
        for (const mempool of entry ? mempools : []) await mempool.evict(entry.txid);
        return entry !== undefined;
      }
      case 'relay':
        for (const entry of await network.mempools[node(action.node)].held())
          await this.spread(entry, receptions);
        return true;
      case 'mine':
        await network.mine(node(action.node), action.blocks);
        return true;
      case 'reorganise':
        await network.reorganise(action.depth);
        return true;
      case 'damage and repair':
        computer.damageFile();
        await computer.start();
        await computer.wallet.repair();
        this.oracle.repaired();
        return true;
      case 'wait':
        computer.nowMs += action.hours * 60 * MINUTE_MS;
        return true;
    }
  }

  private async deposit(vault: number, receptions: Step['receptions']): Promise<boolean> {
    const entry = await this.network.newDeposit(this.vaults[vault].addresses[0], 1_000_000n);
    await this.spread(entry, receptions);
    return true;
  }

  private async spread(entry: Entry, receptions: Step['receptions']): Promise<void> {
    for (const node of this.network.mempools.keys())
      if (receptions[node] !== 'full') await this.network.offer(node, entry);
  }

  private async pay({ vaults, payee, feeRate, restTo = undefined as number | undefined }): Promise<boolean> {
    const { wallet, explorer } = this.computer;
    const part =
      restTo === undefined
        ? undefined
        : { amountSats: PART_SATS, restTo: this.vaults[restTo].addresses[0].address };
    const request = {
      vaults: this.vaultsAt(vaults),
      destination: PAYEES[payee].address,
      feeRate,
      part,
      allowHighFee: true,
    };
    const redemption = await unlessRefused(prepareRedemption(request, explorer));
    if (!redemption) return false;
    const cautions = savings.cautionsFor(wallet, redemption).map(({ code }) => code);
    cautions.forEach((code) => this.count(code));
    this.oracle.approvedPayment(redemption.drafts, cautions.includes('PAID_BEFORE'));
    await savings.sendRedemption(wallet, redemption, explorer);
    return true;
  }

  private async speedUp(pick: number): Promise<boolean> {
    const { wallet, explorer } = this.computer;
    const card = pickFrom(
      savings.paymentsOf(wallet).filter(({ speedUpTxid }) => speedUpTxid),
      pick,
    );
    if (!card) return false;
    const request = { txid: card.speedUpTxid, feeRate: 'fast', allowHighFee: true } as const;
    const redemption = await unlessRefused(savings.prepareStoredSpeedUp(wallet, request, explorer));
    if (!redemption) return false;
    this.oracle.approvedSpeedUp(redemption.drafts);
    await savings.sendRedemption(wallet, redemption, explorer);
    return true;
  }

  private speedUpFromPaper(vaults: readonly number[]): Promise<boolean> {
    return this.withPaperPool(async (pool) => {
      const request = { vaults: this.vaultsAt(vaults), feeRate: 'fast', allowHighFee: true } as const;
      const redemption = await unlessRefused(savings.prepareSpeedUp(request, pool));
      await redemption?.sign();
      await redemption?.broadcast(pool);
      return redemption !== undefined;
    });
  }

  private async stop(pick: number): Promise<boolean> {
    const { wallet } = this.computer;
    const card = pickFrom(
      savings.paymentsOf(wallet).filter(({ stopTxid }) => stopTxid),
      pick,
    );
    if (!card) return false;
    if (!(await savings.stopSending(wallet, card.stopTxid)))
      throw new BrokenRule('A stop was offered, and refused');
    this.oracle.stopped(card);
    return true;
  }

  /** Someone with a copy of the certificate takes everything, at a fee that beats any other. */
  private async spendOutside({ vault, seesMempool }, receptions: Step['receptions']): Promise<boolean> {
    const { network } = this;
    const known = [...network.confirmed, ...(seesMempool ? await network.mempools[0].held() : [])];
    const request = {
      vaults: this.vaultsAt([vault]),
      destination: STRANGER.address,
      feeRate: 400,
      allowHighFee: true,
    };
    const redemption = await unlessRefused(
      prepareRedemption(request, poolOver([sourceKnowing(() => known)])),
    );
    for (const signed of (await redemption?.sign()) ?? [])
      await this.spread(entryOf(Transaction.fromHex(signed.hex)), receptions);
    return redemption !== undefined;
  }

  private async sync(): Promise<void> {
    const ceilingSats = await this.oracle.mostHeldSats();
    const result = await this.surviving(() =>
      savings.syncWallet(this.computer.wallet, NETWORK, this.computer.explorer),
    );
    const isWhole = result && !result.warnings.some(({ code }) => code === 'NOT_CHECKED');
    await this.check(isWhole ? ceilingSats : undefined);
  }

  private async check(ceilingAtSync?: bigint): Promise<void> {
    const { wallet } = this.computer;
    const cards = savings.paymentsOf(wallet);
    cards.forEach(({ state }) => this.count(state));
    const balances = savings.overview(wallet).vaults.map((card) => card.confirmedSats + card.pendingSats);
    await this.oracle.check(cards, sumSats(balances), ceilingAtSync);
  }

  /** After a crash, the user starts the app again. */
  private async surviving<T>(work: () => Promise<T>): Promise<T | undefined> {
    const { computer } = this;
    computer.nowMs += MINUTE_MS;
    const result = await work().catch((error: unknown) => {
      if (!computer.hasCrashed) throw error;
    });
    if (!computer.hasCrashed) return result as T;
    this.count('crash');
    await computer.start();
    return undefined;
  }

  private async withPaperPool<T>(work: (pool: Explorer) => Promise<T>): Promise<T> {
    const pool = this.computer.openPool();
    return work(pool).finally(() => pool.close());
  }

  private vaultsAt(picks: readonly number[]) {
    return picks.map((pick) => this.vaults[pick]) as [Vault, ...Vault[]];
  }

  private count(what: string): void {
    this.tally[what] = (this.tally[what] ?? 0) + 1;
  }
}
