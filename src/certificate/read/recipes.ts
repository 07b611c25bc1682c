/** Makes a vault of a descriptor, or of Ark or Lightning data, once the text has settled its meaning and network. */
import type { Recipe } from '../../bitcoin/vault/recipe';
import { openVault, type Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { KIND_LABELS } from '../../common/kinds';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { readProblems, readWarnings } from '../problems';
import { arkRecipes } from './ark';
import { chooseNetwork } from './choose-network';
import { itemsOf, labelled, type Finding, type FoundRecipe } from './findings';
import { lightningRecipes } from './lightning';
import { joinBranches } from './policies';
import type { ReadOptions, Reading } from './reading';
import { hasOutput, producedBy, RANGE_SEARCHED, type StatedAddress } from './stated-addresses';

const MAX_DESCRIPTORS = 20;

/** One for each wallet that the text's descriptors describe. */
export function readingsOfDescriptors(findings: readonly Finding[], wanted?: NetworkId): Reading[] {
  const found = itemsOf(findings, 'descriptor');
  if (found.length > MAX_DESCRIPTORS) throw readProblems.tooCrowded();
  return joinBranches(found).map((each) => readingOf(each, findings, wanted));
}

export function readingOfParts(findings: readonly Finding[], options: ReadOptions): Reading | undefined {
  const isTestLikely = NETWORKS[chooseNetwork([], findings, options.network).network].isTest;
  const hasDelegate = labelled(findings, 'delegate key') !== undefined;
  const readings = [...lightningRecipes(findings), ...arkRecipes(findings, isTestLikely, options)]
    .slice(0, hasDelegate ? 20 : 10)
    .map((found) => readingOf(found, findings, options.network));
  const reading = readings.find(({ isConfirmed }) => isConfirmed) ?? readings[0];
  if (reading && !reading.isConfirmed && itemsOf(findings, 'arkAddress')[0])
    throw hasDelegate ? readProblems.arkDelegateMismatch() : readProblems.arkMismatch();
  return reading;
}

function readingOf(found: FoundRecipe, findings: readonly Finding[], wanted?: NetworkId): Reading {
  const { secrets, isTest, hasChecksum, needsAddress } = found;
  const { probe, produced } = chooseMeaning(found, itemsOf(findings, 'address'));
  const isArkAddressOurs = itemsOf(findings, 'arkAddress').some(({ outputKey }) =>
    hasOutput(probe, Uint8Array.of(0x51, 32, ...outputKey)),
  );
  const { network, isAssumed } = chooseNetwork(produced, findings, wanted, isTest);
  const vault = network === probe.network ? probe : openVault(network, probe.recipe, secrets);
  return {
    vault,
    description: KIND_LABELS[vault.kind],
    // These kinds exist only on Bitcoin, so mainnet keys leave no doubt.
    warnings: isAssumed && isTest !== false ? [readWarnings.networkAssumed({ network })] : [],
    produced,
    isConfirmed: isArkAddressOurs || produced.length > 0,
    hasChecksum,
    needsAddress,
  };
}

/** The text as it stands, unless a stated address shows that something else was meant. */
function chooseMeaning(
  { recipe, alternatives = [], secrets, isTest }: FoundRecipe,
  stated: readonly StatedAddress[],
): { probe: Vault; produced: StatedAddress[] } {
  // An output script is the same on every network.
  const open = (meaning: Recipe): Vault => openVault(isTest ? 'btc-testnet3' : 'btc', meaning, secrets);
  const literal = open(recipe);
  const isSettled = stated.length === 0 || producedBy(literal, stated, 1).length > 0;
  const probes = [
    literal,
    ...(isSettled ? [] : alternatives.flatMap((each) => attempt(() => open(each)) ?? [])),
  ];
  const atStart = probes.find((probe) => producedBy(probe, stated, 1).length > 0);
  for (const probe of atStart ? [atStart] : probes) {
    const produced = producedBy(probe, stated, RANGE_SEARCHED);
    if (produced.length > 0) return { probe, produced };
  }
  return { probe: literal, produced: [] };
}
