/**
 * A device's public key, from the UR types for keys (BCR-2020-007), outputs (2020-010, 2023-010) and accounts
 * (2020-015, 2023-019). Their newer versions change the names and the tags, and keep the fields of a key.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { createBase58check, hex } from '@scure/base';
import { decode, Tagged } from 'cborg';
import { isPointCompressed } from 'tiny-secp256k1';
import { attempt } from '../../common/attempt';
import { bigEndian } from './bytewords';
import { airProblems } from './problems';
import type { Message } from './series';

const KEY_TAGS = [303, 40303];
/** Paths, coins, plain keys, addresses and outputs, in both versions; then the first version's script functions. */
const OTHER_TAGS = [
  ...[304, 305, 306, 307, 308].flatMap((tag) => [tag, 40_000 + tag]),
  ...[400, 401, 402, 403, 404, 405, 406, 407, 408, 409, 410],
];
const SCRIPT_TAGS: Readonly<Record<number, string>> = { 400: 'sh(', 401: 'wsh(', 404: 'wpkh(' };

const KEY = { isMaster: 1, isPrivate: 2, data: 3, chainCode: 4, use: 5, origin: 6, parent: 8 };
const PATH = { steps: 1, source: 2, depth: 3 };
const USE = { coin: 1, network: 2 };
const ACCOUNT = { fingerprint: 1, outputs: 2 };
const OUTPUT_SOURCE = 1;

const HARDENED = 2 ** 31;
const VERSIONS = { xpub: 0x0488_b21e, tpub: 0x0435_87cf };

export function keyTextOf({ type, bytes }: Message): string {
  if (type === 'bytes') return textOf(bytes);
  if (/^(crypto-)?(seed|bip39|sskr)$/.test(type)) throw airProblems.secret();
  const tags = Tagged.preserve(...KEY_TAGS, ...OTHER_TAGS);
  const value = attempt((): unknown => decode(bytes, { useMaps: true, tags }));
  if (type === 'crypto-hdkey' || type === 'hdkey') return describeKey(value);
  if (type === 'crypto-output' || type === 'output-descriptor') return describeKey(onlyKeyIn(value));
  if (type !== 'crypto-account' && type !== 'account-descriptor') throw airProblems.notKey();

  const outputs = fieldOf(value, ACCOUNT.outputs);
  if (!Array.isArray(outputs)) throw airProblems.notKey();
  const startingWith = (script: string): unknown =>
    outputs.find((output) => scriptOf(output).startsWith(script));
  // Vaults are `wsh`, so that is the key which the device expects to be asked for.
  const output: unknown = startingWith('wsh(') ?? startingWith('wpkh(') ?? outputs[0];
  return describeKey(onlyKeyIn(output), fieldOf(value, ACCOUNT.fingerprint));
}

function textOf(bytes: Uint8Array): string {
  const text = attempt(() => new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  if (!text) throw airProblems.notKey();
  return text;
}

function fieldOf(value: unknown, key: number): unknown {
  if (value instanceof Tagged) return fieldOf(value.value, key);
  return value instanceof Map ? value.get(key) : undefined;
}

/** Enough of an output's descriptor to tell its outermost function. */
function scriptOf(output: unknown): string {
  if (output instanceof Tagged) return SCRIPT_TAGS[output.tag] ?? scriptOf(output.value);
  const source = fieldOf(output, OUTPUT_SOURCE);
  return typeof source === 'string' ? source : '';
}

function keysIn(value: unknown): unknown[] {
  if (value instanceof Tagged) return KEY_TAGS.includes(value.tag) ? [value] : keysIn(value.value);
  return value instanceof Map || Array.isArray(value) ? [...value.values()].flatMap(keysIn) : [];
}

function onlyKeyIn(output: unknown): unknown {
  const [key, ...others] = keysIn(output);
  if (others.length > 0) throw airProblems.severalKeys();
  return key;
}

const isUint32 = (value: unknown): value is number => typeof value === 'number' && value === value >>> 0;

function describeKey(key: unknown, accountFingerprint?: unknown): string {
  const [data, chainCode, origin] = [KEY.data, KEY.chainCode, KEY.origin].map((field) => fieldOf(key, field));
  if (!(data instanceof Uint8Array)) throw airProblems.notKey();
  if (fieldOf(key, KEY.isMaster) || fieldOf(key, KEY.isPrivate) || data[0] === 0) throw airProblems.secret();
  if (!isPointCompressed(data) || !(chainCode instanceof Uint8Array) || chainCode.length !== 32)
    throw airProblems.notKey();

  const steps = stepsOf(origin);
  const depth = fieldOf(origin, PATH.depth) ?? steps.length;
  const source = fieldOf(origin, PATH.source) ?? accountFingerprint;
  const parent = fieldOf(key, KEY.parent) ?? (steps.length === 1 ? source : undefined) ?? 0;
  if (!isUint32(depth) || depth > 255 || !isUint32(parent)) throw airProblems.notKey();
  const xpub = createBase58check(sha256).encode(
    concatBytes(
      bigEndian(isForTesting(fieldOf(key, KEY.use), steps) ? VERSIONS.tpub : VERSIONS.xpub),
      Uint8Array.of(depth),
      bigEndian(parent),
      bigEndian(steps.at(-1) ?? 0),
      chainCode,
      data,
    ),
  );
  // A path that does not start at the master key is of no use to the device.
  if (!origin || !isUint32(source) || depth !== steps.length) return xpub;
  const path = steps.map((step) => (step >= HARDENED ? `/${step - HARDENED}h` : `/${step}`));
  return `[${hex.encode(bigEndian(source))}${path.join('')}]${xpub}`;
}

/** The standard lists each step as an index, then whether it is hardened. */
function stepsOf(origin: unknown): number[] {
  const list = fieldOf(origin, PATH.steps) ?? [];
  if (!Array.isArray(list)) throw airProblems.notKey();
  return Array.from({ length: Math.ceil(list.length / 2) }, (_, step) => {
    const [index, isHardened] = list.slice(2 * step, 2 * step + 2) as unknown[];
    if (!isUint32(index) || index >= HARDENED || typeof isHardened !== 'boolean') throw airProblems.notKey();
    return isHardened ? index + HARDENED : index;
  });
}

/** Where the key names no network, its path tells: coin type 1 is every test network's. */
function isForTesting(use: unknown, steps: readonly number[]): boolean {
  const coin = fieldOf(use, USE.coin) ?? 0;
  if (coin !== 0 && coin !== 1) throw airProblems.notKey();
  const network = fieldOf(use, USE.network);
  return network === undefined ? steps[1] === HARDENED + 1 : network !== 0;
}
