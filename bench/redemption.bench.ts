/** The built command against stand-ins on the real node: what bad sources cost, and how it grows with deposits. */
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startNode } from '../e2e/harness/node';
import { startElectrum, startEsplora, startHaskoin } from '../e2e/harness/stand-ins';
import { REGTEST_DESTINATION, testKey } from '../src/bitcoin/testing/spends';
import { classicVault } from '../src/bitcoin/vault/vault';
import { writeCertificate } from '../src/certificate/write';
import { openExplorer } from '../src/explorer';
import { createNodeTransport, filePins } from '../src/node/network';
import { prepareRedemption } from '../src/wallet/redeem/prepare-redemption';
import { atMost, interleaved, milliseconds, show } from './report';

const folder = mkdtempSync(join(tmpdir(), 'nestegg-bench-'));
const node = await startNode();
const healthy = [await startElectrum(node), await startHaskoin(node)];
const [hung, dead] = [await startEsplora(node), await startEsplora(node)];
hung.set({ hang: true });
dead.set({ dead: true });

/** Each deposit is a transaction of its own, so each needs its funding transaction fetched. */
async function vaultWith(deposits: number) {
  const vault = classicVault('btc-regtest', 100 + Math.round(Math.log2(deposits)), testKey());
  for (let count = 1; count <= deposits; count++) {
    await node.fund(vault.addresses[0].outputScript, 10_000);
    if (count % 500 === 0 || count === deposits) await node.mine();
  }
  return vault;
}

async function prepare(vault, servers) {
  const transport = createNodeTransport({ pins: filePins(join(folder, 'pins.json')) });
  const sources = servers.map(({ source }) => ({ url: source }));
  const explorer = openExplorer({ network: 'btc-regtest', mode: 'own', sources, transport, now: Date.now });
  const request = { vaults: [vault] as const, destination: REGTEST_DESTINATION, feeRate: 2 };
  return milliseconds(() => prepareRedemption(request, explorer)).finally(() => explorer.close());
}

/** The whole command but for the broadcast, in a process of its own. */
async function dryRun(vault) {
  const [certificate, probe] = [join(folder, 'certificate.json'), join(folder, 'probe.cjs')];
  writeFileSync(certificate, writeCertificate({ vault }));
  writeFileSync(probe, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
  const sources = healthy.flatMap(({ source }) => ['--source', source]);
  const args = ['-r', probe, 'dist/cli/nestegg.cjs', 'redeem', certificate, '--to', REGTEST_DESTINATION];
  const start = performance.now();
  const { stderr } = await promisify(execFile)(
    process.execPath,
    [...args, '--fee-rate', '2', '--dry-run', ...sources],
    { maxBuffer: 1e8 },
  );
  return { ms: performance.now() - start, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

try {
  const few = await vaultWith(10);
  // A public server is some tens of milliseconds away.
  for (const server of healthy) server.set({ delayMs: 30 });
  const times = await interleaved(9, {
    healthy: () => prepare(few, healthy),
    mixed: () => prepare(few, [hung, dead, ...healthy]),
  });
  show('Preparing 10 deposits with two healthy sources', times.healthy);
  show('With a hung and a dead one as well', times.mixed);
  atMost('Bad sources', times.mixed / times.healthy, 1.2);

  for (const server of healthy) server.reset();
  const [small, large] = [await vaultWith(500), await vaultWith(5000)];
  await dryRun(small);
  const [some, many] = [await dryRun(small), await dryRun(large)];
  show(`Redeeming 500 deposits (${some.megabytes.toFixed(0)} MB)`, some.ms);
  show(`Redeeming 5,000 deposits (${many.megabytes.toFixed(0)} MB)`, many.ms);
  atMost('Time from 500 to 5,000', many.ms / some.ms, 12);
  atMost('Peak memory from 500 to 5,000', many.megabytes / some.megabytes, 12);
} finally {
  await Promise.all([...healthy, hung, dead].map((server) => server.stop()));
  await node.stop();
  rmSync(folder, { recursive: true });
}
