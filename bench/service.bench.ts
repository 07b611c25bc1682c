/** `nestegg serve` with 1,000 vaults, while 20 clients read from it without a pause. */
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BchChain, startElectrum } from '../e2e/harness/stand-ins';
import { startService } from '../e2e/service/support';
import { keychainOf } from '../src/wallet/savings/records';
import { PASSWORD, testWallet } from '../src/wallet/savings/testing/wallets';
import { draftVault } from '../src/wallet/savings/vaults';
import { atMost, milliseconds, show } from './report';

const [VAULTS, CLIENTS, REQUESTS, GOAL_MS] = [1000, 20, 100_000, 100];
const network = 'bch-regtest';

const wallet = await testWallet();
const keychain = keychainOf(wallet);
const vaults = [];
for (let week = 0; week < VAULTS; week++) {
  const until = new Date(Date.UTC(2027, 0, 1 + 7 * week)).toISOString().slice(0, 10);
  vaults.push(
    (await draftVault(wallet, { network, lock: { until }, label: `Week ${week}` }, keychain)).record,
  );
}
const folder = mkdtempSync(join(tmpdir(), 'nestegg-bench-'));
writeFileSync(join(folder, 'wallet'), wallet.seal({ ...wallet.content, vaults }));
writeFileSync(join(folder, 'password'), PASSWORD);
writeFileSync(
  join(folder, 'memory.cjs'),
  `process.on('SIGUSR2', () => { gc(); const { heapUsed, external } = process.memoryUsage(); console.log(heapUsed + external); });`,
);

const source = await startElectrum(new BchChain());
const service = await startService(
  { bin: resolve('dist/cli/nestegg.cjs'), folder },
  ['--wallet', 'wallet', '--password-file', 'password', '--source', source.source],
  ['--expose-gc', '--require', './memory.cjs'],
);

async function megabytes() {
  service.child.kill('SIGUSR2');
  return Number(String(await once(service.child.stdout, 'data'))) / 1e6;
}

/** Every third request is for the whole list. One that meets the rate limit is not counted. */
async function read(count: number) {
  const times: number[] = [];
  const client = async () => {
    while (times.length < count) {
      const { address } = vaults[times.length % VAULTS].addresses[0];
      const path = ['vaults', 'payments', `vaults/${address}/history`][times.length % 3];
      let status;
      const time = await milliseconds(async () => {
        const response = await service.open(`GET /v1/${path}`);
        status = response.statusCode;
        await once(response.resume(), 'end');
      });
      if (status === 200) times.push(time);
      else if (status === 429) await sleep(10);
      else throw new Error(`${path} gave ${status}.`);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return times.sort((a, b) => a - b);
}

try {
  await service.ask('POST /v1/sync');
  await read(REQUESTS / 20);
  const before = await megabytes();
  const times = await read(REQUESTS);
  const after = await megabytes();
  const slow = times[Math.floor(times.length * 0.95)];
  show('95% of replies', slow);
  show('Memory before', before, 'MB');
  show('Memory after', after, 'MB');
  atMost(`95% of replies against ${GOAL_MS} ms`, slow / GOAL_MS, 1);
  atMost('Memory after 100,000 requests against before', after / before, 1.1);
} finally {
  await Promise.all([service.kill(), source.stop()]);
  rmSync(folder, { recursive: true });
}
