/** One regtest daemon process and its JSON-RPC. */
import { spawn } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findNode, versionOfNode } from '../../scripts/lib/peers.js';
import { listen, RpcError } from './stand-ins/server';

export const RPC_LOGIN = { user: 'saver', password: 'regtest-only' };

const COMMON_FLAGS = [
  ...['-regtest', '-listen=0', '-connect=0', '-dnsseed=0', '-rpcbind=127.0.0.1', '-rpcallowip=127.0.0.1'],
  ...['-acceptnonstdtxn=0', '-dustrelayfee=0.00003', '-printtoconsole=0', '-dbcache=32'],
  // Tests jump decades ahead, which must neither empty the mempool nor look like an unfinished download.
  ...['-mempoolexpiry=1000000', '-maxtipage=4000000000', '-persistmempool=0', '-rpcworkqueue=256'],
  // The node's checks of its own data structures judge no transaction, and take most of its time.
  ...['-checkblockindex=0', '-checkmempool=0', '-checkblocks=1', '-maxsigcachesize=2', '-par=1'],
  `-rpcauth=${RPC_LOGIN.user}:00$${createHmac('sha256', '00').update(RPC_LOGIN.password).digest('hex')}`,
];

/** The node that tests use, with the flags that give it Bitcoin Core's rules. */
function chooseDaemon() {
  const node = findNode();
  if (!node) throw new Error('These tests need a node. Run "node scripts/setup.js".');
  const version = versionOfNode(node);
  const flags = [
    // Knots relays less than Core does, and stops at a date that tests jump past.
    ...(version.includes('Knots') ? ['-corepolicy=1', '-softwareexpiry=0'] : []),
    ...(node.isBitcoin ? [] : ['-vbparams=mweb:-2:0', '-mempoolreplacement=1']),
  ];
  return { ...node, version, flags };
}

let chosen: ReturnType<typeof chooseDaemon>;
export const findDaemon = () => (chosen ??= chooseDaemon());

export async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export type Call = [method: string, ...params: unknown[]];

export class Daemon {
  url = '';
  readonly cookieFile: string;
  readonly datadir: string;
  private port = 0;
  private cookie = '';
  private kill?: (signal: NodeJS.Signals) => Promise<unknown>;

  constructor(datadir: string) {
    this.datadir = datadir;
    this.cookieFile = join(datadir, 'regtest', '.cookie');
  }

  /** Another process can take the port between our finding it free and the daemon's binding it. */
  async start(flags: string[], attempts = 3): Promise<void> {
    const { version, path, flags: rules } = findDaemon();
    const port = this.port || (await freePort());
    const own = [`-datadir=${this.datadir}`, `-rpcport=${port}`];
    const child = spawn(path, [...COMMON_FLAGS, ...rules, ...own, ...flags], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let complaints = '';
    child.stderr.on('data', (chunk) => (complaints += chunk));
    const killOnExit = () => child.kill('SIGKILL');
    process.once('exit', killOnExit);
    const closed = new Promise((resolve) => child.once('close', resolve));
    void closed.then(() => process.off('exit', killOnExit));
    this.kill = (signal) => (child.kill(signal), closed);
    this.url = `http://127.0.0.1:${port}`;

    const deadline = Date.now() + 120_000;
    while (child.exitCode === null && Date.now() < deadline) {
      try {
        this.cookie = readFileSync(this.cookieFile, 'utf8');
        await this.rpc('getblockcount');
        this.port = port;
        return;
      } catch {
        await sleep(25);
      }
    }
    await this.stop('SIGKILL');
    if (attempts === 1) throw new Error(`${version} did not start: ${complaints}`);
    return this.start(flags, attempts - 1);
  }

  async stop(signal: NodeJS.Signals) {
    await this.kill?.(signal);
  }

  async rpc(...call: Call) {
    return (await this.batch([call]))[0];
  }

  async batch(calls: Call[]) {
    const response = await fetch(this.url, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(this.cookie)}` },
      body: JSON.stringify(calls.map(([method, ...params], id) => ({ id, method, params }))),
    });
    const replies = await response.json();
    const error = replies.find((reply) => reply.error)?.error;
    if (error) throw new RpcError(error.code, error.message);
    return replies.map((reply) => reply.result);
  }
}
