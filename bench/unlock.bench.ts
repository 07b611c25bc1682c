/** Stretching a password, in a worker that has never done it before, against Debian's `argon2` with the same cost. */
import { execFileSync } from 'node:child_process';
import { nodeWorkers } from '../src/node/workers';
import { DEFAULT_COST } from '../src/wallet/savings/file/envelope';
import { stretch } from '../src/wallet/savings/file/password';
import { atMost, interleaved, milliseconds, show } from './report';

const [password, salt] = ['contraseña de ejemplo', 'sixteen letters.'];
const { memoryKib, passes } = DEFAULT_COST;
execFileSync(process.execPath, ['scripts/build.js', 'cli']);
const workers = nodeWorkers('./dist/cli/job-worker.cjs');
const keys = new Set<string>();

function native() {
  const args = [salt, '-id', '-t', String(passes), '-k', String(memoryKib), '-p', '1', '-r'];
  keys.add(execFileSync('argon2', args, { input: password, encoding: 'utf8' }).trim());
}

async function ours(cost = DEFAULT_COST) {
  const { key } = await stretch(workers, password, { ...cost, salt: Buffer.from(salt) });
  return Buffer.from(key).toString('hex');
}

const time = await interleaved(15, {
  native: () => milliseconds(native),
  ours: () => milliseconds(async () => keys.add(await ours())),
  start: () => milliseconds(() => ours({ memoryKib: 8, passes: 1 })),
});
if (keys.size !== 1) throw new Error('The two gave different keys.');
show('argon2', time.native);
show('Nestegg, with the start of its worker', time.ours);
show('That start alone', time.start);
atMost('Stretching against argon2', (time.ours - time.start) / time.native, 1.3);
