/** From a key and an address alone to a new certificate. It needs no network. */
import { hex } from '@scure/base';
import { payments } from 'bitcoinjs-lib';
import { protectKey, unlockKey } from '../../bitcoin/keys/bip38';
import { equalBytes } from '../../bitcoin/bytes';
import { insist } from '../../bitcoin/verify/interpreter';
import type { PrivateKey } from '../../bitcoin/keys/keys';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { NETWORK_PARAMS } from '../../bitcoin/networks';
import { fitsVault } from '../../bitcoin/vault/protected-key';
import {
  LAST_HEIGHT,
  passesFor,
  taprootPassesFor,
  POSSIBLE_YEARS,
  TAPROOT_YEARS,
  yearsInWords,
  type Pass,
  type Years,
} from '../../bitcoin/search/passes';
import type { Match } from '../../bitcoin/search/search';
import { assembleVault, type Vault } from '../../bitcoin/vault/vault';
import { hasCode } from '../../common/errors';
import { formatLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { issueCertificate, type IssuedCertificate } from '../create/create';
import type { Workers } from '../jobs/workers';
import { readLostAddress, type LostAddress } from './address';
import { findLock } from './find-lock';
import { readKey } from './key';
import { problems } from './problems';

/** As typed. Blank is the same as absent. */
export interface YearsRequest {
  readonly fromYear?: string;
  readonly toYear?: string;
}

export interface RescueRequest extends YearsRequest {
  /** Without it, the address's spelling decides. */
  readonly network?: NetworkId;
  readonly address: string;
  /** Text or a file with one key in it. */
  readonly key: string | Uint8Array;
  /** Asked only for a protected key. */
  readonly passphrase?: () => Promise<string | undefined>;
}

export interface Rescuer {
  readonly workers: Workers;
  /** In milliseconds. */
  now(): number;
}

/** Scripts have been able to hold a lock since this year. */
const FIRST_LOCK_YEAR = 2015;
const YEARS_AHEAD = 25;

export async function rescue(
  request: RescueRequest,
  host: Rescuer,
  task: Task = {},
): Promise<IssuedCertificate> {
  const address = readLostAddress(request.address, request.network);
  const { passes, notFound } = outlineSearch(request, address, host.now());
  const { key, protectedKeyFor } = await openKey(request, task);

  const vault = await findVault(key, address, passes, host.workers, task);
  if (!vault) throw notFound;
  const issued = await issueCertificate({ vault, protectedKey: await protectedKeyFor?.(vault) });
  return { ...issued, warnings: [...address.warnings, ...issued.warnings] };
}

export async function findVault(
  key: PrivateKey,
  address: LostAddress,
  passes: readonly Pass[],
  workers: Workers,
  task: Task,
): Promise<Vault | undefined> {
  const publicKeys = [key.publicKey, key.withCompression(!key.compressed).publicKey] as const;
  const match = await findLock({ type: address.type, hash: address.hash, publicKeys }, passes, workers, task);
  return match && confirm(match, address, key);
}

export function outlineSearch(
  request: YearsRequest,
  { type, network }: LostAddress,
  now: number,
): { passes: Pass[]; notFound: Error } {
  const thisYear = new Date(now).getUTCFullYear();
  const years = chooseYears(request, thisYear);
  if (type !== 'p2tr') {
    const notFound = problems.notFound({ years: yearsInWords(years), lastHeight: LAST_HEIGHT });
    return { passes: passesFor(years, years.areChosen, thisYear), notFound };
  }
  if (years.from > TAPROOT_YEARS.to) throw problems.taprootYears();
  const chosen = years.areChosen ? { from: years.from, to: Math.min(years.to, TAPROOT_YEARS.to) } : undefined;
  const clock = NETWORK_PARAMS[network].blockClock;
  const heightNow = clock ? Math.max(0, clock.height + (now / 1000 - clock.time) / clock.secondsPerBlock) : 0;
  const passes = taprootPassesFor(chosen, thisYear, heightNow);
  return { passes, notFound: problems.taprootNotFound({ tried: passes.map(({ name }) => name).join('; ') }) };
}

function readYear(text = ''): number | undefined {
  const digits = text.normalize('NFKC').trim();
  if (!digits) return undefined;
  const year = /^\d{4}$/.test(digits) ? Number(digits) : 0;
  if (year < POSSIBLE_YEARS.from || year > POSSIBLE_YEARS.to) throw problems.badYear({ ...POSSIBLE_YEARS });
  return year;
}

function chooseYears(request: YearsRequest, thisYear: number): Years & { areChosen: boolean } {
  const [first, last] = [readYear(request.fromYear), readYear(request.toYear)];
  const from = first ?? Math.min(FIRST_LOCK_YEAR, last ?? Infinity);
  const to = last ?? Math.min(Math.max(from, thisYear) + YEARS_AHEAD, POSSIBLE_YEARS.to);
  if (from > to) throw problems.yearsReversed({ from, to });
  return { from, to, areChosen: (first ?? last) !== undefined };
}

async function openKey(
  request: RescueRequest,
  task: Task,
): Promise<{ key: PrivateKey; protectedKeyFor?: (vault: Vault) => Promise<string> }> {
  const found = readKey(request.key);
  if (typeof found !== 'string') return { key: found };
  const passphrase = await request.passphrase?.();
  if (!passphrase) throw problems.needsPassphrase();
  const key = await unlockKey(found, passphrase, task);
  // A key that came under a passphrase stays under it, in the form that the script has.
  const protectedKeyFor = async (vault: Vault): Promise<string> =>
    fitsVault(found, vault) ? found : protectKey(key.withCompression(!key.compressed), passphrase, task);
  return { key, protectedKeyFor };
}

/** The search hashes with code of our own, so bitcoinjs-lib has the last word. */
function confirm(
  { script, locktime, kind }: Match,
  { network, type, hash }: LostAddress,
  key: PrivateKey,
): Vault {
  const insistOnHash = (found?: Uint8Array): void =>
    insist(found && equalBytes(found, hash), 'the script that was found has another address');
  if (kind || type === 'p2tr') {
    const vault = simpleVault(kind ?? 'taproot', network, locktime, key.withCompression(true));
    insistOnHash(vault.addresses[0].outputScript.slice(2));
    return vault;
  }
  insistOnHash(payments[type]({ redeem: { output: script } }, { validate: false }).hash);
  try {
    return assembleVault({ network, script, addressType: type, key });
  } catch (error) {
    if (!hasCode(error, 'UNSPENDABLE_SCRIPT')) throw error;
    throw problems.signByteMissing({
      lock: formatLock(locktime, 'UTC'),
      locktime,
      script: hex.encode(script),
    });
  }
}
