/** Addresses and the output scripts that they stand for. An address is only ever read for one network. */
import { decodeCashAddress, encodeCashAddress } from '@bitauth/libauth/build/lib/address/cash-address.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import { address as addresses, crypto, opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { isXOnlyPoint } from 'tiny-secp256k1';
import { attempt } from '../common/attempt';
import { t } from '../common/locale';
import { NETWORKS, REAL_NETWORK_IDS, type NetworkId } from '../common/networks';
import { equalBytes } from './bytes';
import { NETWORK_PARAMS } from './networks';
import { addressProblems } from './problems';

export interface Address {
  /** In its normal spelling: lower case where case is free, and with its CashAddr prefix. */
  readonly address: string;
  readonly outputScript: Uint8Array;
}

export const base58check = createBase58check(sha256);

const keyHashScript = (hash: Uint8Array): Uint8Array =>
  scripts.compile([op.OP_DUP, op.OP_HASH160, hash, op.OP_EQUALVERIFY, op.OP_CHECKSIG]);

const scriptHashScript = (hash: Uint8Array): Uint8Array =>
  scripts.compile([hash.length === 32 ? op.OP_HASH256 : op.OP_HASH160, hash, op.OP_EQUAL]);

const witnessScript = (version: number, program: Uint8Array): Uint8Array =>
  scripts.compile([version === 0 ? op.OP_0 : op.OP_1, program]);

export function p2shAddress(script: Uint8Array, network: NetworkId): Address {
  const { encoding, cashPrefix } = NETWORK_PARAMS[network];
  const hash = crypto.hash160(script);
  const address = cashPrefix
    ? encodeCashAddress({ prefix: cashPrefix, type: 'p2sh', payload: hash }).address
    : addresses.toBase58Check(hash, encoding.scriptHash);
  return { address, outputScript: scriptHashScript(hash) };
}

export function p2wshAddress(script: Uint8Array, network: NetworkId): Address {
  const hash = sha256(script);
  const address = addresses.toBech32(hash, 0, NETWORK_PARAMS[network].encoding.bech32);
  return { address, outputScript: witnessScript(0, hash) };
}

/** BIP 141: the redeem script of a P2SH-wrapped P2WSH address, which is the P2WSH output script. */
export const wrappedProgram = (script: Uint8Array): Uint8Array => witnessScript(0, sha256(script));

export const SCRIPT_ADDRESS_TYPES = ['p2sh', 'p2wsh', 'p2sh-p2wsh'] as const;
export type ScriptAddressType = (typeof SCRIPT_ADDRESS_TYPES)[number];

export function scriptAddress(script: Uint8Array, type: ScriptAddressType, network: NetworkId): Address {
  if (type === 'p2wsh') return p2wshAddress(script, network);
  return p2shAddress(type === 'p2sh' ? script : wrappedProgram(script), network);
}

export function parseAddress(text: string, network: NetworkId): Address {
  const address = decodeOn(text, network);
  if (address) return address;

  const [home] = networksOfAddress(text);
  const { cashPrefix } = NETWORK_PARAMS[network];
  if (home && cashPrefix && NETWORKS[home].chain === 'BTC')
    throw addressProblems.needsCashAddr({ prefix: cashPrefix });
  if (home) {
    const family = NETWORKS[NETWORKS[home].chain === 'BTC' ? 'btc' : 'bch'].label;
    throw addressProblems.wrongNetwork({
      found: NETWORKS[home].isTest ? t`a ${family} test network` : family,
      network,
    });
  }
  if (attempt(() => addresses.fromBase58Check(text)) ?? attempt(() => addresses.fromBech32(text))) {
    throw addressProblems.wrongNetwork({ found: t`another coin`, network });
  }
  throw addressProblems.invalid();
}

/** The address of a standard output script, if it has one. */
export function addressOfScript(outputScript: Uint8Array, network: NetworkId): string | undefined {
  const { encoding, cashPrefix: prefix } = NETWORK_PARAMS[network];
  const isKeyHash = outputScript[0] === op.OP_DUP;
  const payload = isKeyHash ? outputScript.slice(3, -2) : outputScript.slice(2, -1);
  const spellings = prefix
    ? [() => encodeCashAddress({ prefix, type: isKeyHash ? 'p2pkh' : 'p2sh', payload }).address]
    : [
        () => addresses.toBase58Check(payload, isKeyHash ? encoding.pubKeyHash : encoding.scriptHash),
        () => addresses.toBech32(outputScript.slice(2), outputScript[0] === op.OP_0 ? 0 : 1, encoding.bech32),
      ];
  // A guess counts only if it reads back as this very script.
  return spellings
    .map((spell) => attempt(() => parseAddress(spell(), network)))
    .find((guess) => guess && equalBytes(guess.outputScript, outputScript))?.address;
}

/** Test networks share their spellings, so there can be several. */
export function networksOfAddress(text: string): NetworkId[] {
  return REAL_NETWORK_IDS.filter((network) => decodeOn(text, network));
}

function decodeOn(text: string, network: NetworkId): Address | undefined {
  const { cashPrefix } = NETWORK_PARAMS[network];
  return cashPrefix
    ? decodeCashAddr(text, cashPrefix)
    : (decodeBase58(text, network) ?? decodeBech32(text, network));
}

function decodeBase58(text: string, network: NetworkId): Address | undefined {
  const { pubKeyHash, scriptHash } = NETWORK_PARAMS[network].encoding;
  const decoded = attempt(() => addresses.fromBase58Check(text));
  if (decoded?.version === pubKeyHash) return { address: text, outputScript: keyHashScript(decoded.hash) };
  if (decoded?.version === scriptHash) return { address: text, outputScript: scriptHashScript(decoded.hash) };
  return undefined;
}

function decodeBech32(text: string, network: NetworkId): Address | undefined {
  // Phones capitalise a first letter. The checksum does not depend on case.
  const address = text.toLowerCase();
  const decoded = attempt(() => addresses.fromBech32(address));
  if (decoded?.prefix !== NETWORK_PARAMS[network].encoding.bech32) return undefined;
  const { version, data } = decoded;
  // Anyone can spend from the witness versions and lengths that have no meaning yet.
  const isDefined =
    version === 0 ? data.length === 20 || data.length === 32 : version === 1 && isXOnlyPoint(data);
  if (!isDefined) throw addressProblems.unsafe();
  return { address, outputScript: witnessScript(version, data) };
}

function decodeCashAddr(text: string, prefix: string): Address | undefined {
  const address = text.includes(':') ? text.toLowerCase() : `${prefix}:${text.toLowerCase()}`;
  const decoded = attempt(() => decodeCashAddress(address));
  if (typeof decoded !== 'object' || decoded.prefix !== prefix) return undefined;
  const { type, payload } = decoded;
  const isScriptHash = type.startsWith('p2sh');
  if (payload.length !== 20 && !(isScriptHash && payload.length === 32)) throw addressProblems.unsafe();
  return { address, outputScript: isScriptHash ? scriptHashScript(payload) : keyHashScript(payload) };
}
