/** The wallet on a real disk, under kills, rival processes and a full disk. */
import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { bundleForNode } from '../../scripts/build/bundle.js';
import { lackOfLinks, unless, windowsLacks } from '../../scripts/lib/not-run.js';
import { walletFile } from '../../src/node/wallet-file';
import { overview, Wallet } from '../../src/wallet/savings';
import { PASSWORD, testPorts, testWallet } from '../../src/wallet/savings/testing/wallets';
import { code, vaultUntil } from './support';

/** While it is set, writing to a file with this ending puts half of the bytes down and then runs out of room. */
const disk = vi.hoisted(() => ({ fullAt: undefined }));
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  async function open(path, ...rest) {
    const file = await real.open(path, ...rest);
    if (!disk.fullAt || !path.endsWith(disk.fullAt)) return file;
    file.writeFile = async (bytes) => {
      await file.write(bytes.subarray(0, bytes.length / 2));
      throw Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' });
    };
    return file;
  }
  return { ...real, open };
});

const folder = fs.mkdtempSync(join(tmpdir(), 'nestegg-wallet-'));
const program = join(folder, 'writer.cjs');
beforeAll(() => bundleForNode('e2e/savings/writer.ts', program));
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

async function newWallet() {
  const path = join(fs.mkdtempSync(join(folder, 'case-')), 'savings');
  return { path, wallet: await testWallet(testPorts({ storage: walletFile(path) })) };
}

const open = (path, patienceMs?) =>
  Wallet.open(testPorts({ storage: walletFile(path, patienceMs) }), PASSWORD);
const idsIn = async (path) => overview(await open(path)).vaults.map(({ id }) => id);
const filesBeside = (path) => fs.readdirSync(dirname(path)).sort();

function startWriter(path, mode) {
  const child = spawn(process.execPath, [program, path, String(mode)]);
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(() => ({ shown: stdout.split('\n').slice(0, -1), stderr }));
  return { child, ended, started: Promise.race([once(child.stdout, 'data'), ended]) };
}

test(
  '200 kills at random moments lose no vault that was shown, from either copy',
  { timeout: 900_000 },
  async () => {
    const delays = fc.sample(fc.nat(60), { numRuns: 200, seed: 5, unbiased: true });
    let killedHoldingLock = 0;
    async function killInTurn(some) {
      const { path } = await newWallet();
      const shown = [];
      for (const delay of some) {
        const writer = startWriter(path, Infinity);
        await writer.started;
        await sleep(delay);
        writer.child.kill('SIGKILL');
        const outcome = await writer.ended;
        expect(outcome.stderr).toBe('');
        shown.push(...outcome.shown);
        if (filesBeside(path).some((name) => name.includes('.lock-'))) killedHoldingLock++;
        expect((await open(path)).needsRepair).toBe(false);
        for (const copy of [path, `${path}.previous`])
          expect(await idsIn(copy)).toEqual(expect.arrayContaining(shown));
      }
    }
    await Promise.all([0, 50, 100, 150].map((start) => killInTurn(delays.slice(start, start + 50))));
    expect(killedHoldingLock).toBeGreaterThan(20);
  },
);

test('four processes write at once, and every vault is kept', async () => {
  const { path } = await newWallet();
  const outcomes = await Promise.all([1, 2, 3, 4].map(() => startWriter(path, 5).ended));
  expect(outcomes.map(({ stderr }) => stderr).join('')).toBe('');
  expect((await idsIn(path)).sort()).toEqual(outcomes.flatMap(({ shown }) => shown).sort());
  expect(filesBeside(path)).toEqual(['savings', 'savings.previous']);
});

test("a live holder makes the wallet busy, and a killed one's lock is taken at the first try", async () => {
  const { path } = await newWallet();
  const holder = startWriter(path, 'hold');
  await holder.started;
  const impatient = await open(path, 0);
  await expect(vaultUntil(impatient, '2031-01-01')).rejects.toEqual(code('WALLET_BUSY'));
  holder.child.kill('SIGKILL');
  await holder.ended;
  const { id } = await vaultUntil(impatient, '2031-01-01');
  expect(await idsIn(path)).toEqual([id]);
});

test.each(['savings.previous.writing', 'savings.writing'])(
  'a disk that fills at %s changes nothing',
  async (name) => {
    const { path, wallet } = await newWallet();
    await vaultUntil(wallet, '2031-01-01');
    const contents = () =>
      filesBeside(path).map((file) => [file, fs.readFileSync(join(dirname(path), file), 'hex')]);
    const before = contents();
    disk.fullAt = name;
    await expect(vaultUntil(wallet, '2032-01-01')).rejects.toThrow('the disk is full');
    await expect(wallet.changePassword(PASSWORD, 'new')).rejects.toThrow('the disk is full');
    disk.fullAt = undefined;
    expect(contents()).toEqual(before);
    await vaultUntil(wallet, '2032-01-01');
    expect(await idsIn(path)).toHaveLength(2);
  },
);

async function repairedAfterTruncation() {
  const { path, wallet } = await newWallet();
  const { id } = await vaultUntil(wallet, '2031-01-01');
  fs.truncateSync(path, 100);
  await (await open(path)).repair();
  expect(await idsIn(path)).toEqual([id]);
  return filesBeside(path).map((name) => fs.statSync(join(dirname(path), name)));
}

test('a truncated file is set aside as it is', async () => {
  expect((await repairedAfterTruncation()).map(({ size }) => size === 100)).toEqual([false, false, true]);
});

unless(windowsLacks('file modes'), test)('the files are private, even one that was set aside', async () => {
  expect((await repairedAfterTruncation()).map(({ mode }) => mode & 0o777)).toEqual([0o600, 0o600, 0o600]);
});

unless(lackOfLinks(), test)('a link to the wallet stays a link', async () => {
  const { path } = await newWallet();
  fs.symlinkSync(path, `${path}-link`);
  const { id } = await vaultUntil(await open(`${path}-link`), '2031-01-01');
  expect([fs.lstatSync(`${path}-link`).isSymbolicLink(), await idsIn(path)]).toEqual([true, [id]]);
});
