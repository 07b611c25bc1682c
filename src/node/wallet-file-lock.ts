/**
 * One writer at a time, across processes. A writer puts a claim beside the wallet, and goes ahead only if it
 * then sees no other live claim. No name is used twice, so removing a dead claim cannot remove a live one.
 */
import { createHash, randomBytes, randomInt } from 'node:crypto';
import { access, readdir, readFile, readlink, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileProblems } from '../wallet/savings/file/problems';
import { systemCode } from './files';

export interface Lock {
  /** Throws if the claim was taken for dead, as after a long sleep. */
  confirm(): Promise<void>;
  release(): Promise<void>;
}

/** A claim whose process cannot be told from a later one, or is on another computer, lapses after this long. */
const LEASE_MS = 60_000;
const UNKNOWN = 'x';
const CLAIM = /^(?<place>[0-9a-f]{8})-(?<pid>\d+)-(?<birth>\w+)-[0-9a-f]{16}$/;

const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8);

/** Where process ids mean the same as here. A container has ids of its own. */
async function thisPlace(): Promise<string> {
  return shortHash(hostname() + (await readlink('/proc/self/ns/pid').catch(() => '')));
}

/** Tells a process from a later one with its id. Only Linux says. `null` for one that has ended and lingers. */
async function birthOf(pid: number): Promise<string | null> {
  try {
    const status = await readFile(`/proc/${pid}/stat`, 'latin1');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    if (fields[0] === 'Z') return null;
    return shortHash(`${await readFile('/proc/sys/kernel/random/boot_id', 'latin1')} ${fields[19]}`);
  } catch {
    return UNKNOWN;
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}

async function isLive(path: string, claim: Readonly<Record<string, string>>, here: string): Promise<boolean> {
  if (claim['place'] === here) {
    const pid = Number(claim['pid']);
    if (!isRunning(pid)) return false;
    const birth = await birthOf(pid);
    if (birth !== UNKNOWN) return birth === claim['birth'];
  }
  const madeAt = await stat(path).then(
    ({ mtimeMs }) => mtimeMs,
    () => -Infinity,
  );
  return Math.abs(Date.now() - madeAt) < LEASE_MS;
}

async function hasRival(prefix: string, own: string, here: string): Promise<boolean> {
  const start = basename(prefix);
  for (const name of await readdir(dirname(prefix))) {
    const claim = name.startsWith(start) ? CLAIM.exec(name.slice(start.length))?.groups : undefined;
    const path = join(dirname(prefix), name);
    if (!claim || path === own) continue;
    if (await isLive(path, claim, here)) return true;
    await rm(path, { force: true });
  }
  return false;
}

/** `walletPath` is absolute. Throws `WALLET_BUSY` after `patienceMs`. */
export async function lockWallet(walletPath: string, patienceMs: number): Promise<Lock> {
  const prefix = `${walletPath}.lock-`;
  const here = await thisPlace();
  const holder = `${here}-${process.pid}-${await birthOf(process.pid)}`;
  const deadline = performance.now() + patienceMs;
  do {
    const path = `${prefix}${holder}-${randomBytes(8).toString('hex')}`;
    const release = (): Promise<void> => rm(path, { force: true });
    const confirm = (): Promise<void> => access(path).catch(() => Promise.reject(fileProblems.busy()));
    await writeFile(path, '', { flag: 'wx', mode: 0o600 });
    let isOurs = false;
    try {
      isOurs = !(await hasRival(prefix, path, here));
      if (isOurs) return { confirm, release };
    } finally {
      if (!isOurs) await release();
    }
    // Two that claim at once both step back, each for a different while.
    await sleep(randomInt(5, 80));
  } while (performance.now() < deadline);
  throw fileProblems.busy();
}
