/** Makes a vault of a descriptor, or of Ark or Lightning data, once the text has settled its network. */
import { equalBytes } from '../../bitcoin/bytes';
import { openVault, type Vault } from '../../bitcoin/vault/vault';
import { KIND_LABELS } from '../../common/kinds';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { readProblems, readWarnings } from '../problems';
import { arkRecipes } from './ark';
import { chooseNetwork } from './choose-network';
import { itemsOf, type Items, type Finding, type FoundRecipe } from './findings';
import { lightningSketches } from './lightning';

type Draft = Items['certificate'];

/** One for each descriptor in the text. */
export function draftsOfDescriptors(findings: readonly Finding[], wanted?: NetworkId): Draft[] {
  const recipes = itemsOf(findings, 'descriptor');
  if (recipes.length > 20) throw readProblems.tooCrowded();
  return recipes.map((found) => draftOf(found, findings, wanted));
}

export function draftOfParts(findings: readonly Finding[], wanted?: NetworkId): Draft | undefined {
  const isTestLikely = NETWORKS[chooseNetwork([], findings, wanted).network].isTest;
  const drafts = [...lightningSketches(findings), ...arkRecipes(findings, isTestLikely)]
    .slice(0, 10)
    .map((found) => draftOf(found, findings, wanted));
  const draft = drafts.find(({ statesAddress }) => statesAddress) ?? drafts[0];
  if (draft && !draft.statesAddress && itemsOf(findings, 'arkAddress')[0]) throw readProblems.arkMismatch();
  return draft;
}

function draftOf(
  { recipe, secrets, isTest, hasChecksum }: FoundRecipe,
  findings: readonly Finding[],
  wanted?: NetworkId,
): Draft {
  // An output script is the same on every network.
  const probe = openVault(isTest ? 'btc-testnet3' : 'btc', recipe, secrets);
  const matching = itemsOf(findings, 'address').filter(({ outputScript }) => hasOutput(probe, outputScript));
  const isArkAddressOurs = itemsOf(findings, 'arkAddress').some(({ outputKey }) =>
    hasOutput(probe, Uint8Array.of(0x51, 32, ...outputKey)),
  );
  const { network, isAssumed } = chooseNetwork(matching, findings, wanted, isTest);
  const vault = network === probe.network ? probe : openVault(network, recipe, secrets);
  return {
    vault,
    description: KIND_LABELS[vault.kind],
    // These kinds exist only on Bitcoin, so mainnet keys leave no doubt.
    warnings: isAssumed && isTest !== false ? [readWarnings.networkAssumed({ network })] : [],
    statesAddress: Boolean(hasChecksum) || isArkAddressOurs || matching.length > 0,
  };
}

export function hasOutput({ addresses }: Vault, outputScript: Uint8Array): boolean {
  return addresses.some((address) => equalBytes(address.outputScript, outputScript));
}
