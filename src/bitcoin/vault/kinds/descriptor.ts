/** Vaults from `wsh`, `sh(wsh)` and `tr` descriptors. The library compiles them; this makes spend paths of that. */
import { DescriptorsFactory } from '@bitcoinerlab/descriptors-core';
import type { Expansion, KeyInfo, TapLeafInfo, TapTreeInfoNode } from '@bitcoinerlab/descriptors-core';
import { createBitcoinjsLib } from '@bitcoinerlab/descriptors-core/bitcoinjs';
import * as ecc from 'tiny-secp256k1';
import { NETWORKS, type NetworkId } from '../../../common/networks';
import { p2shAddress, p2wshAddress } from '../../addresses';
import { equalBytes } from '../../bytes';
import { NETWORK_PARAMS } from '../../networks';
import { descriptorProblems } from '../../problems';
import type { Shape } from '../recipe';
import {
  signerOf,
  xOnly,
  type AddressType,
  type Signer,
  type SpendPath,
  type VaultAddress,
} from '../spend-path';
import { branchesOf, withoutChecksum } from './descriptor-text';
import { miniscriptPaths } from './miniscript';
import { requireSegwit } from './script';
import { controlBlockFor, taprootOutput, UNSPENDABLE_KEY, type ScriptTree } from './taproot';
import { kindOfDescriptor } from './templates';

const HASH_FRAGMENT = /(sha256|hash256|ripemd160|hash160)\(/;
const KNOWN_FRAGMENT =
  /^(wsh|tr|pkh?|after|older|(sorted)?multi(_a)?|thresh|andor|and_[vbn]|or_[bcdi]|sha256|hash256|ripemd160|hash160)$/;

let library: ReturnType<typeof DescriptorsFactory> | undefined;

export function descriptorShape(network: NetworkId, descriptor: string): Shape {
  requireSegwit(network);
  const whole = withoutChecksum(descriptor);
  const wrapped = /^sh\((wsh\(.*)\)$/.exec(whole)?.[1];
  const body = wrapped ?? whole;
  if (!/^(wsh|tr)\(/.test(body)) throw descriptorProblems.unsupportedType();
  // Only at a key's start: any four letters can turn up inside one.
  if ((NETWORKS[network].isTest ? /\bxpub/ : /\btpub/).test(body))
    throw descriptorProblems.wrongNetwork({ network });
  checkFragments(body);

  const branches = branchesOf(body);
  const addressesAt = (index: number): VaultAddress[] =>
    branches
      .map((branch) => addressOf(expand(branch.replaceAll('*', String(index)), network), network))
      .map((address) => (wrapped ? wrapInP2sh(address, network) : address));
  const [first, ...others] = addressesAt(0);
  if (!first) throw descriptorProblems.unreadable();
  const isRanged = body.includes('*');
  const kind = isRanged || wrapped || others.length > 0 ? 'descriptor' : kindOfDescriptor(body);
  return {
    kind,
    addresses: [first, ...others],
    addressesAt: isRanged ? addressesAt : undefined,
    hasHashPaths: HASH_FRAGMENT.test(body),
  };
}

/** The library compiles more than it understands: a key in `pk_k` could spend, yet be in none of its paths. */
function checkFragments(body: string): void {
  if (/\s/.test(body)) throw descriptorProblems.unreadable();
  for (const [, name = '', argument = ''] of body.matchAll(/(\w*)\((?=([^()]*))/g)) {
    if (!KNOWN_FRAGMENT.test(name)) throw descriptorProblems.unknownFragment();
    if (name !== 'after' && name !== 'older') continue;
    const lock = /^[1-9]\d{0,9}$/.test(argument) ? Number(argument) : Infinity;
    // Consensus ignores a sequence's other bits, so they would make the wait other than it reads.
    const isOdd = name === 'older' && ((lock & ~0x40_ffff) !== 0 || (lock & 0xffff) === 0);
    if (lock >= 2 ** 31 || isOdd) throw descriptorProblems.lockOutOfRange();
  }
}

function expand(descriptor: string, network: NetworkId): Expansion {
  library ??= DescriptorsFactory(createBitcoinjsLib(ecc));
  try {
    return library.expand({ descriptor, network: NETWORK_PARAMS[network].encoding });
  } catch (error) {
    const message = error instanceof Error ? error.message : '';
    if (message.includes('duplicate')) throw descriptorProblems.repeatedKey();
    if (message.includes('not sane')) throw descriptorProblems.notSane();
    throw descriptorProblems.unreadable();
  }
}

function addressOf(expansion: Expansion, network: NetworkId): VaultAddress {
  const address = expansion.isTaproot
    ? taprootAddress(expansion, network)
    : witnessAddress(expansion, network);
  const [first, ...others] = address.paths;
  if (!first) throw descriptorProblems.noPath();
  const expected = expansion.payment?.output;
  if (!expected || !equalBytes(expected, address.outputScript)) throw descriptorProblems.unreadable();
  return { ...address, paths: [first, ...others] };
}

function wrapInP2sh({ outputScript, paths }: VaultAddress, network: NetworkId): VaultAddress {
  return { type: 'p2sh-p2wsh', ...p2shAddress(outputScript, network), paths };
}

type Draft = Omit<VaultAddress, 'paths'> & { readonly paths: readonly SpendPath[] };

function witnessAddress(
  { witnessScript: script, expandedExpression, expansionMap }: Expansion,
  network: NetworkId,
): Draft {
  if (!script || !expandedExpression || !expansionMap) throw descriptorProblems.unreadable();
  const signers = signersByName(expansionMap, 'p2wsh', 0);
  const paths = miniscriptPaths(expandedExpression.slice('wsh('.length, -1), signers, false);
  return {
    type: 'p2wsh',
    ...p2wshAddress(script, network),
    paths: paths.map((path) => ({ ...path, script })),
  };
}

function taprootAddress({ expansionMap, tapTreeInfo }: Expansion, network: NetworkId): Draft {
  const internal = expansionMap?.['@0'];
  if (!internal?.pubkey) throw descriptorProblems.unreadable();
  const internalKey = xOnly(internal.pubkey);
  // Liana hides H behind an xpub, whose children are just as unspendable.
  const hasKeyPath = !equalBytes(xOnly(internal.bip32?.publicKey ?? internalKey), UNSPENDABLE_KEY);
  const paths: SpendPath[] = hasKeyPath
    ? [{ stack: [{ signatureOf: toSigner(internal, 'p2tr', 0) }], locktime: 0, sequence: 0 }]
    : [];
  if (!tapTreeInfo) return { type: 'p2tr', ...taprootOutput(network, internalKey), paths };

  const tree = toScriptTree(tapTreeInfo);
  let position = paths.length;
  for (const { tapScript: script, expandedExpression, expansionMap } of leavesOf(tapTreeInfo)) {
    const signers = signersByName(expansionMap, 'p2tr', position);
    const controlBlock = controlBlockFor(script, internalKey, tree);
    paths.push(
      ...miniscriptPaths(expandedExpression, signers, true).map((path) => ({
        ...path,
        script,
        controlBlock,
      })),
    );
    position += signers.size;
  }
  return { type: 'p2tr', ...taprootOutput(network, internalKey, tree), paths };
}

function leavesOf(node: TapTreeInfoNode): TapLeafInfo[] {
  return 'left' in node ? [...leavesOf(node.left), ...leavesOf(node.right)] : [node];
}

function toScriptTree(node: TapTreeInfoNode): ScriptTree {
  return 'left' in node ? [toScriptTree(node.left), toScriptTree(node.right)] : { output: node.tapScript };
}

function signersByName(
  keys: Record<string, KeyInfo>,
  type: AddressType,
  firstPosition: number,
): Map<string, Signer> {
  return new Map(
    Object.entries(keys).map(([name, key], index) => [name, toSigner(key, type, firstPosition + index)]),
  );
}

function toSigner(key: KeyInfo, type: AddressType, position: number): Signer {
  const { pubkey, xPub, keyPath = '', originPath = '' } = key;
  // A recipe is shown and printed as public text.
  if (!pubkey || key.privkey || key.xPrv) throw descriptorProblems.unreadable();
  const masterFingerprint = key.masterFingerprint ?? key.bip32?.fingerprint;
  return {
    ...signerOf(pubkey, type, position),
    origin: masterFingerprint && { masterFingerprint, path: `m${originPath}${keyPath}`.replace(/h/gi, "'") },
    derivation: xPub ? { xpub: xPub, path: keyPath } : undefined,
  };
}
