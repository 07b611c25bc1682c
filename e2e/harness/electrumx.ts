/** Real ElectrumX in front of the real node, over TCP and TLS. A test that uses it checks `lackOfElectrumX`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { electrumXPackages } from '../../scripts/lib/electrumx.js';
import { inProject } from '../../scripts/lib/paths.js';
import { freePort } from './daemon';
import type { RegtestNode } from './node';
import { makeCertificate, type TlsIdentity } from './stand-ins/certificates';

const PATIENCE_MS = 120_000;
const POLL_MS = '100';

export interface ElectrumXOptions {
  /** With `default`, it slows down and then refuses a client that asks too much, as a public server does. */
  costLimits?: 'default' | 'none';
  /** A fresh self-signed one by default. */
  identity?: TlsIdentity;
  /** More of ElectrumX's own settings, such as `COST_SOFT_LIMIT`. */
  settings?: Record<string, string>;
}

function settingsFor(node: RegtestNode, folder: string, options: ElectrumXOptions) {
  const { costLimits = 'default', identity = makeCertificate() } = options;
  writeFileSync(join(folder, 'identity.pem'), identity.key + identity.cert);
  return {
    COIN: 'Bitcoin',
    NET: 'regtest',
    DAEMON_URL: node.url.replace('//', `//${node.login.user}:${node.login.password}@`),
    DAEMON_POLL_INTERVAL_BLOCKS: POLL_MS,
    DAEMON_POLL_INTERVAL_MEMPOOL: POLL_MS,
    DB_DIRECTORY: folder,
    SSL_CERTFILE: join(folder, 'identity.pem'),
    SSL_KEYFILE: join(folder, 'identity.pem'),
    ALLOW_ROOT: 'yes',
    // It talks to nobody but the node and the test.
    PEER_DISCOVERY: 'off',
    PEER_ANNOUNCE: '',
    BLACKLIST_URL: '',
    ...(costLimits === 'none' && { COST_SOFT_LIMIT: '0', COST_HARD_LIMIT: '0' }),
    ...options.settings,
  };
}

async function launch(node: RegtestNode, options: ElectrumXOptions) {
  const folder = mkdtempSync(join(tmpdir(), 'nestegg-electrumx-'));
  const urls = { tcp: `tcp://127.0.0.1:${await freePort()}`, ssl: `ssl://127.0.0.1:${await freePort()}` };
  const settings = { ...settingsFor(node, folder, options), SERVICES: Object.values(urls).join() };
  const child = spawn('python3', [inProject('e2e/harness/run-electrumx.py')], {
    cwd: folder,
    env: { ...process.env, PYTHONPATH: electrumXPackages(), ...settings },
  });
  const closed = once(child, 'close');
  const log: string[] = [];
  let [debt, seen] = [0, ''];
  child.stderr.on('data', (chunk) => log.push(String(chunk)));
  createInterface({ input: child.stdout }).on('line', (line) => {
    const [, cost, state] = /^STATE (\S+) (.*)/.exec(line) ?? [];
    if (state) [debt, seen] = [Number(cost), state];
    else log.push(line);
  });

  async function until(isDone: () => boolean | Promise<boolean>) {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await isDone())) {
      if (child.exitCode !== null || Date.now() > deadline) {
        throw new Error(`ElectrumX has stopped or is stuck:\n${log.slice(-20).join('\n')}`);
      }
      await sleep(20);
    }
  }

  const server = {
    /** As for `--source`. */
    sources: { tcp: `electrum+${urls.tcp}`, ssl: `electrum+${urls.ssl}` },
    log,
    /** What all connections so far have cost, as of its last poll. Slowing starts at 1,000, refusal at 10,000. */
    debt: () => debt,
    /** It polls the node, so wait for this after funding, sending or mining. */
    caughtUp: () =>
      until(async () => {
        const [tip, mempool] = await Promise.all([node.rpc('getbestblockhash'), node.rpc('getrawmempool')]);
        return seen === [tip, ...mempool.sort()].join(' ');
      }),
    async stop() {
      child.kill('SIGKILL');
      await closed;
      rmSync(folder, { recursive: true, force: true });
    },
  };
  const reports = () => log.filter((line) => /server (listening|failed to listen) on/.test(line));
  try {
    await until(() => reports().length === 2);
    if (reports().some((line) => line.includes('failed'))) throw new Error(reports().join('\n'));
    await server.caughtUp();
    return server;
  } catch (error) {
    await server.stop();
    throw error;
  }
}

/** Another process can take a port between our finding it free and the server's binding it, so it tries twice. */
export const startElectrumX = (node: RegtestNode, options: ElectrumXOptions = {}) =>
  launch(node, options).catch(() => launch(node, options));
