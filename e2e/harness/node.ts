/**
 * The real regtest node that judges every BTC spend. It may be litecoind, whose addresses are not Bitcoin's, so
 * this speaks only in scripts. Works from Vitest and from Playwright.
 */
import { Transaction } from 'bitcoinjs-lib';
import { createHash, randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { Daemon, findDaemon, RPC_LOGIN, type Call } from './daemon';
import { ChainIndex, type Chain, type Deposit, type Payment } from './stand-ins/chain';
import { follow } from './stand-ins/follow-node';

/** Funding comes from a purse of P2WSH(OP_TRUE) coins, so it needs neither a wallet nor an address. */
const OP_TRUE = Uint8Array.of(0x51);
const PURSE = Buffer.concat([Buffer.of(0, 32), createHash('sha256').update(OP_TRUE).digest()]);
const PURSE_COINS = 2000;
/** So many outputs still fit in a standard transaction. */
const OUTPUTS_PER_TRANSACTION = 2000;
/** BIP 65 activates at block 1,351. */
const TEMPLATE_HEIGHT = 1360;
const TEMPLATE_TIME = Date.parse('2019-01-01') / 1000;

type PurseCoin = Omit<Deposit, 'outputScript'>;

async function scanPurse(daemon: Daemon): Promise<PurseCoin[]> {
  const { unspents } = await daemon.rpc('scantxoutset', 'start', [`raw(${PURSE.toString('hex')})`]);
  return unspents.map(({ txid, vout, amount }) => ({ txid, vout, sats: BigInt(Math.round(amount * 1e8)) }));
}

/** Takes coins out of the purse until they cover the payments and the fee. */
function pay(purse: PurseCoin[], payments: readonly Payment[]) {
  const transaction = new Transaction();
  transaction.version = 2;
  let change = -1000n;
  for (const { outputScript, sats } of payments) {
    transaction.addOutput(outputScript, BigInt(sats));
    change -= BigInt(sats) + 100n;
  }
  while (change < 1000n) {
    const coin = purse.pop();
    if (!coin) throw new Error('The test purse cannot pay that much.');
    const input = transaction.addInput(Buffer.from(coin.txid, 'hex').reverse(), coin.vout, 0xfffffffd);
    transaction.setWitness(input, [OP_TRUE]);
    change += coin.sats - 100n;
  }
  transaction.addOutput(PURSE, change);
  return transaction.toHex();
}

/** Built under a private name and then renamed, so that parallel test files never see half of one. */
async function template() {
  const program = findDaemon().version.replace(/\W+/g, '-');
  const folder = join(tmpdir(), `nestegg-chain-1-${userInfo().uid}-${program}`);
  if (existsSync(folder)) return folder;
  const daemon = new Daemon(mkdtempSync(`${folder}-`));
  try {
    await daemon.start([`-mocktime=${TEMPLATE_TIME}`, '-txindex', '-disablewallet']);
    await daemon.rpc('generatetodescriptor', 101, `raw(${PURSE.toString('hex')})`);
    await daemon.rpc('generatetodescriptor', TEMPLATE_HEIGHT - 102, 'raw(51)');
    const split = Array(PURSE_COINS).fill({ outputScript: PURSE, sats: 250_000_000n });
    await daemon.rpc('sendrawtransaction', pay(await scanPurse(daemon), split));
    await daemon.rpc('generatetodescriptor', 1, 'raw(51)');
    await daemon.stop('SIGTERM');
    renameSync(daemon.datadir, folder);
  } catch (error) {
    await daemon.stop('SIGKILL');
    rmSync(daemon.datadir, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

export interface NodeOptions {
  /** The median time past to start at, in Unix seconds from 2020 on. The default is about now. */
  medianTimePast?: number;
  /** False makes a node that, like most users', finds a confirmed transaction only by its block. */
  txindex?: boolean;
  /** True lets it make wallets. A test that uses them checks `lackOfBitcoind`. */
  wallet?: boolean;
}

export async function startNode({ medianTimePast, txindex = true, wallet = false }: NodeOptions = {}) {
  const datadir = mkdtempSync(join(tmpdir(), 'nestegg-node-'));
  cpSync(await template(), datadir, { recursive: true });
  const daemon = new Daemon(datadir);
  const flags = [`-txindex=${Number(txindex)}`, ...(wallet ? ['-keypool=5'] : ['-disablewallet'])];
  await daemon.start(flags);
  const node = new RegtestNode(daemon, flags);
  await (medianTimePast ? node.setMedianTimePast(medianTimePast) : node.mine(6));
  return node;
}

export class RegtestNode implements Chain {
  readonly network = 'btc-regtest';
  readonly login = RPC_LOGIN;
  /** The index that all stand-ins on this node share, brought up to date. */
  readonly index: () => Promise<ChainIndex>;
  private readonly daemon: Daemon;
  private readonly flags: string[];
  private purse: PurseCoin[] = [];
  private firstScan?: Promise<unknown>;
  private mockTime = 0;

  constructor(daemon: Daemon, flags: string[]) {
    this.daemon = daemon;
    this.flags = flags;
    this.index = follow(daemon, new ChainIndex());
  }

  get url() {
    return this.daemon.url;
  }

  /** As for `--source`. */
  get source() {
    return `core+${this.url}`;
  }

  get cookieFile() {
    return this.daemon.cookieFile;
  }

  /** An environment in which a plain `bitcoin-cli` talks to this node, as in a user's shell. */
  shellEnv() {
    const folder = join(this.daemon.datadir, 'shell');
    const own = `-regtest -datadir='${this.daemon.datadir}' -rpcport=${new URL(this.url).port}`;
    const script = `#!/bin/sh\nexec '${join(findDaemon().folder, 'bitcoin-cli')}' ${own} "$@"\n`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'bitcoin-cli'), script, { mode: 0o755 });
    return { ...process.env, PATH: `${folder}${delimiter}${process.env.PATH}` };
  }

  rpc(...call: Call) {
    return this.daemon.rpc(...call);
  }

  /** The deposit waits in the mempool until a block is mined. */
  async fund(outputScript: Uint8Array, sats: bigint | number): Promise<Deposit> {
    return (await this.fundMany([{ outputScript, sats }]))[0];
  }

  /** Packs the payments into as few transactions as it can. */
  async fundMany(payments: readonly Payment[]): Promise<Deposit[]> {
    await (this.firstScan ??= this.refillPurse());
    const deposits: Deposit[] = [];
    for (let start = 0; start < payments.length; start += OUTPUTS_PER_TRANSACTION) {
      if (this.purse.length === 0) await this.mine().then(() => this.refillPurse());
      const part = payments.slice(start, start + OUTPUTS_PER_TRANSACTION);
      const txid = await this.send(pay(this.purse, part));
      deposits.push(...part.map((payment, vout) => ({ ...payment, txid, vout, sats: BigInt(payment.sats) })));
    }
    return deposits;
  }

  async mine(blocks = 1): Promise<void> {
    await this.rpc('generatetodescriptor', blocks, 'raw(51)');
  }

  /** Mines about six blocks, and so confirms the mempool. A lock at T opens at T + 1. Time only goes forward. */
  async setMedianTimePast(unixSeconds: number): Promise<void> {
    await this.rpc('setmocktime', (this.mockTime = unixSeconds));
    while ((await this.tip()).medianTimePast < unixSeconds) await this.mine();
    const { medianTimePast } = await this.tip();
    if (medianTimePast !== unixSeconds) throw new Error(`The median time past is already ${medianTimePast}.`);
  }

  async tip(): Promise<{ height: number; hash: string; medianTimePast: number }> {
    const info = await this.rpc('getblockchaininfo');
    return { height: info.blocks, hash: info.bestblockhash, medianTimePast: info.mediantime };
  }

  /** The node's verdict, without sending. */
  async testAccept(hex: string): Promise<{ allowed: boolean; reason?: string }> {
    const [verdict] = await this.rpc('testmempoolaccept', [hex]);
    return verdict.allowed ? { allowed: true } : { allowed: false, reason: verdict['reject-reason'] };
  }

  /** Returns the txid, or throws an `RpcError` with the node's reason. */
  send(hex: string): Promise<string> {
    return this.rpc('sendrawtransaction', hex);
  }

  sendPackage(hexes: string[]): Promise<unknown> {
    return this.rpc('submitpackage', hexes);
  }

  /** 0 in the mempool, and `null` when unknown. */
  async confirmations(txid: string): Promise<number | null> {
    return (await this.index()).confirmations(txid);
  }

  /** The unspent coins of a script, those in the mempool too. */
  async coins(outputScript: Uint8Array) {
    return (await this.index()).deposits(outputScript);
  }

  /** Replaces the last blocks with a longer run of empty ones. Their transactions return to the mempool. */
  async reorganise(depth = 1): Promise<void> {
    const { height } = await this.tip();
    await this.rpc('invalidateblock', await this.rpc('getblockhash', height - depth + 1));
    for (let block = 0; block <= depth; block++) {
      await this.rpc('generateblock', `raw(6a08${randomBytes(8).toString('hex')})`, []);
    }
  }

  /** Drops a transaction and its descendants. No RPC does that, so the node restarts with the rest. */
  async evict(txid: string): Promise<void> {
    const dropped = [txid, ...(await this.rpc('getmempooldescendants', txid))];
    const entries = await this.rpc('getrawmempool', true);
    const kept = Object.keys(entries)
      .filter((other) => !dropped.includes(other))
      .sort((a, b) => entries[a].ancestorcount - entries[b].ancestorcount);
    const hexes = await Promise.all(kept.map((other) => this.rpc('getrawtransaction', other)));
    await this.restart();
    for (const hex of hexes) await this.send(hex);
  }

  /** The port stays, the cookie changes, and the mempool is emptied. */
  async restart(): Promise<void> {
    // A gentle stop waits for every client to hang up, so have it write its state to disk, and kill it.
    await this.rpc('gettxoutsetinfo');
    await this.daemon.stop('SIGKILL');
    await this.daemon.start([...this.flags, `-mocktime=${this.mockTime}`]);
  }

  async stop(): Promise<void> {
    await this.daemon.stop('SIGKILL');
    rmSync(this.daemon.datadir, { recursive: true, force: true, maxRetries: 5 });
  }

  private async refillPurse() {
    this.purse = await scanPurse(this.daemon);
  }
}
