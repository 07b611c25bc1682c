/** Restoring from the words against real ElectrumX, and opening a wallet of many vaults. */
import { hmac } from '@noble/hashes/hmac.js';
import { sha512 } from '@noble/hashes/sha2.js';
import { crypto } from 'bitcoinjs-lib';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as ecc from 'tiny-secp256k1';
import { Keychain } from '../src/bitcoin/keys/derivation';
import { DERIVED_KINDS } from '../src/bitcoin/keys/derivation-kinds';
import { walletFile } from '../src/node/wallet-file';
import { addLadder, overview, Wallet } from '../src/wallet/savings';
import { restoreRange } from '../src/wallet/savings/restore-range';
import { PASSWORD, testPorts, testWallet, TODAY } from '../src/wallet/savings/testing/wallets';
import { atMost, interleaved, milliseconds, show } from './report';
import { fromOneServer, fromThreeServers } from './restore-electrumx';

const HOME_GOAL_MS = 300;
const network = 'bch-regtest';

const everyDay = DERIVED_KINDS.classic.locktimes(restoreRange(TODAY));

async function deriving() {
  const locktimes = everyDay.slice(0, 1000);
  const keychain = new Keychain(new Uint8Array(64).fill(1));
  const [parent, data, script] = [32, 37, 32].map((length) => new Uint8Array(length).fill(1));
  function bare() {
    for (const locktime of locktimes) {
      new DataView(data.buffer).setUint32(33, locktime);
      const secret = ecc.privateAdd(parent, hmac(sha512, parent, data).subarray(0, 32));
      script.set(crypto.hash160(ecc.pointFromScalar(secret, true)), 10);
      crypto.hash256(crypto.hash160(script));
    }
  }
  const { ours, curve } = await interleaved(5, {
    ours: () =>
      milliseconds(() => keychain.addresses({ kind: 'classic', network: 'btc', coin: 0 }, locktimes)),
    curve: () => milliseconds(bare),
  });
  show('deriving 1,000 addresses', ours);
  atMost('deriving, against the bare curve and hash operations', ours / curve, 2);
}

/** Each vault has three deposits. The password is quick to stretch, so what is timed is what comes after it. */
async function walletOf(path, count) {
  const ports = testPorts({ storage: walletFile(path) });
  const wallet = await testWallet(ports);
  for (let ladder = 0; ladder < count / 100; ladder++) {
    const lock = { until: `${2027 + 2 * ladder}-01-01` };
    await addLadder(wallet, { network, lock, every: 'week', count: 100, label: 'Savings' });
  }
  await wallet.update(({ vaults }) => {
    for (const record of vaults) {
      const outputs = [{ vout: 0, valueSats: 1000n }];
      const deposit = (height) => ({
        txid: record.id.padEnd(64, height),
        height,
        at: TODAY,
        receivedSats: 1000n,
        spentSats: 0n,
        outputs,
      });
      const times = { checkedAt: TODAY, listedAt: TODAY, listedAtHeight: 9 };
      record.figures = {
        ...times,
        confirmedSats: 3000n,
        pendingSats: 0n,
        unlocked: false,
        history: [1, 2, 3].map(deposit),
        warnings: [],
      };
    }
  });
  return async () => {
    const opened = await Wallet.open(ports, PASSWORD);
    return [opened, structuredClone(overview(opened))];
  };
}

async function kibibytesHeldBy(open) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const used = () => (
    collect(),
    collect(),
    process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
  );
  const before = used();
  const held = [];
  while (held.length < 10) held.push(await open());
  return (used() - before) / held.length / 1024;
}

async function opening(folder) {
  const [small, large] = [
    await walletOf(join(folder, 'small'), 100),
    await walletOf(join(folder, 'large'), 1000),
  ];
  const time = await interleaved(9, { small: () => milliseconds(small), large: () => milliseconds(large) });
  const memory = await interleaved(3, {
    small: () => kibibytesHeldBy(small),
    large: () => kibibytesHeldBy(large),
  });
  show('from the key to the overview of 1,000 vaults', time.large);
  show('memory for 1,000 vaults', memory.large, 'KiB');
  atMost('opening 1,000 vaults, against 300 ms', time.large / HOME_GOAL_MS, 1);
  atMost('time, 1,000 vaults against 100', time.large / time.small, 12);
  atMost('memory, 1,000 vaults against 100', memory.large / memory.small, 12);
}

const folder = mkdtempSync(join(tmpdir(), 'nestegg-bench-'));
try {
  await deriving();
  await opening(folder);
  await fromThreeServers();
  if (process.env.NESTEGG_BENCH_LONG) await fromOneServer();
  else console.log('not run: a restore from one server, which takes over an hour. Set NESTEGG_BENCH_LONG=1.');
} finally {
  rmSync(folder, { recursive: true });
}
