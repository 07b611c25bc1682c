/** Vaults from a script: `classic`, `bip46`, plans past 2038, and any other that can be walked. */
import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import { pointCompress } from 'tiny-secp256k1';
import { attempt } from '../../../common/attempt';
import type { VaultKind } from '../../../common/kinds';
import { NETWORKS, type NetworkId } from '../../../common/networks';
import { scriptAddress } from '../../addresses';
import type { PrivateKey } from '../../keys/keys';
import { plainLockOf, type LockScript } from '../../locks/lock-script';
import { scriptProblems } from '../../problems';
import { WalkedScript, type FoundPaths } from '../../script/find-paths';
import { walkProblems } from '../../script/problems';
import type { ScriptAddressType, Shape } from '../recipe';
import { signersOf, type VaultAddress } from '../spend-path';
import { kindOfPlanScript } from './plan-scripts';

export function requireSegwit(network: NetworkId): void {
  if (NETWORKS[network].chain !== 'BTC') throw scriptProblems.noSegwit();
}

/** BIP 46 locks until the first of a month, 00:00 UTC, from 2020 to 2099. */
export function isBip46Date(locktime: number): boolean {
  return /^20[2-9]\d-\d\d-01T00:00:00/.test(new Date(locktime * 1000).toISOString());
}

export function scriptShape(
  network: NetworkId,
  script: Uint8Array,
  addressType: ScriptAddressType | undefined,
  keys: readonly PrivateKey[] = [],
): Shape {
  const { chain } = NETWORKS[network];
  const plainLock = plainLockOf(script);
  if (addressType && addressType !== 'p2sh') requireSegwit(network);
  const walked = new WalkedScript(script, chain, keys.flatMap(bothFormsOf));
  const stated = addressType ?? (chain === 'BTC' ? undefined : 'p2sh');
  const [[type, found], ...others] = stated
    ? [[stated, walked.pathsIn(stated !== 'p2sh')]]
    : eitherType(walked);
  for (const key of keys) refuseIfIdle(key, script, found);
  const addressOf = ([type, { paths }]: Typed): VaultAddress => ({
    type,
    ...scriptAddress(script, type, network),
    paths,
  });
  return {
    kind: (type === 'p2wsh' ? kindOfPlanScript(script) : undefined) ?? kindOf(plainLock, type),
    addresses: [addressOf([type, found]), ...others.map(addressOf)],
    ...(found.otherPaths.length > 0 && { otherPaths: found.otherPaths }),
  };
}

type Typed = readonly [ScriptAddressType, FoundPaths];

/** P2SH and P2WSH. A vault's addresses must share their ways, so where the rules differ, the one with more. */
function eitherType(walked: WalkedScript): [Typed, ...Typed[]] {
  const segwit = attempt(() => walked.pathsIn(true));
  const legacy = segwit ? attempt(() => walked.pathsIn(false)) : walked.pathsIn(false);
  const found = [legacy && (['p2sh', legacy] as const), segwit && (['p2wsh', segwit] as const)];
  const [fullest, other] = found
    .filter((each) => each !== undefined)
    .sort(([, a], [, b]) => b.paths.length - a.paths.length);
  if (!fullest) throw scriptProblems.unknown();
  return other && pathsKey(other) === pathsKey(fullest) ? [fullest, other] : [fullest];
}

const pathsKey = ([, { paths }]: Typed): string =>
  paths.map((path) => [path.locktime, path.sequence, ...signersOf(path).map(({ id }) => id)]).join(' ');

function kindOf(plainLock: LockScript | undefined, type: ScriptAddressType): VaultKind {
  if (plainLock?.form === 'key-hash' && type === 'p2sh') return 'classic';
  return plainLock?.form === 'key' && type === 'p2wsh' && isBip46Date(plainLock.locktime)
    ? 'bip46'
    : 'script';
}

/** Some tools wrote a key's WIF in one form and its script in the other. */
function bothFormsOf({ publicKey, compressed }: PrivateKey): Uint8Array[] {
  return [publicKey, pointCompress(publicKey, !compressed)];
}

/** The key of a branch that can never succeed is not someone else's, and must not be called that. */
function refuseIfIdle(key: PrivateKey, script: Uint8Array, { paths, otherPaths }: FoundPaths): void {
  const forms = bothFormsOf(key).map((form) => ({
    whole: hex.encode(form),
    id: hex.encode(crypto.hash160(form)),
  }));
  const signers = new Set([...paths, ...otherPaths].flatMap(signersOf).map(({ id }) => id));
  if (forms.some(({ id }) => signers.has(id))) return;
  const digits = hex.encode(script);
  if (forms.some(({ whole, id }) => digits.includes(whole) || digits.includes(id)))
    throw walkProblems.keyHasNoWay();
}
