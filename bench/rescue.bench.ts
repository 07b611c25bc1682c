/** The rescue from start to end, on real threads, against a plain node:crypto loop in the same run. */
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { buildLockScript } from '../src/bitcoin/locks/lock-script';
import { testKey } from '../src/bitcoin/testing/spends';
import { assembleVault } from '../src/bitcoin/vault/vault';
import { hasCode } from '../src/common/errors';
import { nodeWorkers } from '../src/node/workers';
import { rescue } from '../src/wallet/rescue/rescue';
import { atMost, median, milliseconds, show } from './report';

const HOUR_GOAL_MS = 2000;
const TRIES = 300_000;

const host = { workers: nodeWorkers(resolve('dist/cli/job-worker.cjs')), now: Date.now };
const key = testKey().revealWif('btc');

/** Shows the processor time too, which other programs on the machine do not inflate. */
async function measure(what, work) {
  const before = process.cpuUsage();
  const elapsed = await milliseconds(work);
  const { user, system } = process.cpuUsage(before);
  show(what, elapsed);
  show('  processor time, all threads', (user + system) / 1000);
  return elapsed;
}

function addressOf(locktime, owner, form) {
  const script = buildLockScript(locktime, owner.publicKey, form).bytes;
  return assembleVault({ network: 'btc', script, addressType: 'p2sh' }).addresses[0].address;
}

function plainLoop() {
  const script = Buffer.from(buildLockScript(1_900_000_000, testKey().publicKey).bytes);
  const target = Buffer.alloc(20);
  for (let locktime = 1_900_000_000; locktime < 1_900_000_000 + TRIES; locktime++) {
    script.writeUInt32LE(locktime, 1);
    const digest = createHash('sha256').update(script).digest();
    if (createHash('ripemd160').update(digest).digest().equals(target)) break;
  }
}

show('cores', host.workers.cores, '');

// The worst case: the last hour, in the script that is tried last.
const lastHour = Date.parse('2105-12-31T23:00Z') / 1000;
const hourMs = await measure('finding the last whole hour', async () => {
  const { certificate } = await rescue({ key, address: addressOf(lastHour, testKey(1, false), 'key') }, host);
  if (certificate.vault.script.locktime !== lastHour) throw new Error('The wrong lock was found.');
});
atMost('that against 2 s', hourMs / HOUR_GOAL_MS, 1.25);

// Another key's address runs every pass to its end. Only the seconds of the years count as covered.
const covered = (Date.UTC(2032, 0) - Date.UTC(2030, 0)) / 1000;
const address = addressOf(1_900_000_001, testKey(2), 'key-hash');
const plainSamples = [await milliseconds(plainLoop), await milliseconds(plainLoop)];
const fullMs = await measure('a full search of two years', async () => {
  const outcome = await rescue({ key, address, fromYear: '2030', toYear: '2031' }, host).catch(
    (error) => error,
  );
  if (!hasCode(outcome, 'NOT_FOUND')) throw new Error('The search did not run to its end.');
});
const plainMs = median([...plainSamples, await measure(`${TRIES} tries with node:crypto`, plainLoop)]);
show('the rescue covers', covered / fullMs, 'thousand lock times a second');
show('node:crypto covers', TRIES / plainMs, 'thousand lock times a second');
atMost('time per lock time against node:crypto', fullMs / covered / (plainMs / TRIES), 1 / 5);
