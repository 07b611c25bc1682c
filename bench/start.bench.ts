/** The built command, from its start to its exit, against a Node that does nothing. */
import { execFileSync } from 'node:child_process';
import { atMost, interleaved, milliseconds, show } from './report';

// Either of these slows every start of Node, which would flatter the ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
const node = (...args: string[]) => milliseconds(() => execFileSync(process.execPath, args, { env }));

const until = `${new Date().getUTCFullYear() + 5}-12-31`;
const create = (...args: string[]) => node('dist/cli/nestegg.cjs', 'create', '--until', until, ...args);

const time = await interleaved(21, {
  idle: () => node('-e', '0'),
  classic: () => create(),
  taproot: () => create('--kind', 'taproot'),
});
show('node -e 0', time.idle);
show('nestegg create', time.classic);
show('With --kind taproot', time.taproot);
atMost('nestegg create against node -e 0', time.classic / time.idle, 6);
