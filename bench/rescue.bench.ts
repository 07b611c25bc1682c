/** The rescue from start to end, on real threads, against a plain node:crypto loop in the same run. */
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { buildLockScript } from '../src/bitcoin/lock-script';
import { testKey } from '../src/bitcoin/testing/spends';
import { assembleVault } from '../src/bitcoin/vault';
import { hasCode } from '../src/common/errors';
import { nodeWorkers } from '../src/node/workers';
import { rescue } from '../src/wallet/rescue/rescue';

const HOUR_GOAL_SECONDS = 2.5;
const RATE_GOAL = 5;

const host = { workers: nodeWorkers(resolve('dist/cli/job-worker.cjs')), now: Date.now };
const key = testKey().revealWif('btc');

async function secondsFor(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

function addressOf(locktime, owner, form) {
  const script = buildLockScript(locktime, owner.publicKey, form).bytes;
  return assembleVault({ network: 'btc', script, addressType: 'p2sh' }).addresses[0].address;
}

function judge(line, isMet) {
  console.log(`${isMet ? 'ok  ' : 'MISS'} ${line}`);
  if (!isMet) process.exitCode = 1;
}

async function baselineRate() {
  const tries = 500_000;
  const script = Buffer.from(buildLockScript(1_900_000_000, testKey().publicKey).bytes);
  const target = Buffer.alloc(20);
  const seconds = await secondsFor(() => {
    for (let locktime = 1_900_000_000; locktime < 1_900_000_000 + tries; locktime++) {
      script.writeUInt32LE(locktime, 1);
      if (
        createHash('ripemd160').update(createHash('sha256').update(script).digest()).digest().equals(target)
      )
        break;
    }
  });
  return tries / seconds;
}

// The worst case: the last hour, in the script that is tried last.
const lastHour = Date.parse('2105-12-31T23:00Z') / 1000;
const hourSeconds = await secondsFor(async () => {
  const { certificate } = await rescue({ key, address: addressOf(lastHour, testKey(1, false), 'key') }, host);
  if (certificate.vault.script.locktime !== lastHour) throw new Error('The wrong lock was found.');
});
judge(
  `the last whole hour on ${host.workers.cores} cores: ${hourSeconds.toFixed(2)} s (goal: ${HOUR_GOAL_SECONDS} s or less)`,
  hourSeconds <= HOUR_GOAL_SECONDS,
);

// Another key's address runs every pass to its end. Only the seconds of the years count as covered.
const baseline = await baselineRate();
const covered = (Date.UTC(2032, 0) - Date.UTC(2030, 0)) / 1000;
const stranger = {
  key,
  address: addressOf(1_900_000_001, testKey(2), 'key-hash'),
  fromYear: '2030',
  toYear: '2031',
};
const fullSeconds = await secondsFor(async () => {
  const outcome = await rescue(stranger, host).catch((error) => error);
  if (!hasCode(outcome, 'NOT_FOUND')) throw new Error('The search did not run to its end.');
});
const ratio = covered / fullSeconds / baseline;
const perSecond = (rate) => `${Math.round(rate).toLocaleString('en')} a second`;
judge(
  `a full search of two years: ${fullSeconds.toFixed(1)} s, ${perSecond(covered / fullSeconds)}, ${ratio.toFixed(1)} times node:crypto's ${perSecond(baseline)} (goal: ${RATE_GOAL} or more)`,
  ratio >= RATE_GOAL,
);
