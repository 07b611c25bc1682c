/**
 * Mending a key from start to end, on real threads. Each case is the worst of its sort: the damage is where the
 * arithmetic of base 58 saves no tries, and the right characters are the last that are tried.
 */
import { resolve } from 'node:path';
import { base58 } from '@scure/base';
import { PrivateKey } from '../src/bitcoin/keys/keys';
import { testKey } from '../src/bitcoin/testing/spends';
import { classicVault } from '../src/bitcoin/vault/vault';
import { marked, mistyped, spliced } from '../src/certificate/mend/testing/wear';
import { writeCertificate } from '../src/certificate/write';
import { nodeWorkers } from '../src/node/workers';
import { mend } from '../src/wallet/rescue/mend';
import { atMost, milliseconds, show } from './report';

const host = { workers: nodeWorkers(resolve('dist/cli/job-worker.cjs')), now: Date.now };

/** Its text has base 58's last digit in the five places after its start. */
function lastKey(isCompressed: boolean) {
  const text = spliced(testKey(1, isCompressed).revealWif('btc'), 2, 5, 'zzzzz');
  return PrivateKey.fromSecret(base58.decode(text).slice(1, 33), isCompressed);
}

async function measure(what, key, damage, goalSeconds) {
  const [wif, text] = [
    key.revealWif('btc'),
    writeCertificate({ vault: classicVault('btc', 1_924_992_000, key) }),
  ];
  const before = process.cpuUsage();
  const elapsed = await milliseconds(async () => {
    const mended = await mend({ input: text.replace(wif, damage(wif)) }, host);
    if (mended.text !== text) throw new Error('Another certificate was written.');
  });
  const { user, system } = process.cpuUsage(before);
  show(what, elapsed);
  // Other programs on the machine do not inflate this.
  show('  processor time, all threads', (user + system) / 1000);
  atMost(`that against ${goalSeconds} s`, elapsed / 1000 / goalSeconds, 1);
}

show('cores', host.workers.cores, '');
const [compressed, uncompressed] = [lastKey(true), lastKey(false)];
await measure('four unreadable characters', compressed, (wif) => marked(wif, 2, 3, 4, 5), 5);
await measure('two wrong characters', compressed, (wif) => mistyped(wif, 50, 51), 5);
await measure('two wrong characters in an uncompressed key', uncompressed, (wif) => mistyped(wif, 49, 50), 5);
await measure('five unreadable characters', compressed, (wif) => marked(wif, 2, 3, 4, 5, 6), 60);
