/** All that the page says about one vault. */
import { policyOf } from '../../bitcoin/policy/policy';
import { depositUri } from '../../bitcoin/spend/destination';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { secretsOf } from '../../bitcoin/vault/vault';
import { waysOf } from '../../bitcoin/vault/ways';
import { provenDay } from '../../common/gift-day';
import { isPlanKind, takesDeposits } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';
import type { Certificate } from '../certificate';
import { waysInWords, type WaysInWords } from '../ways-in-words';
import { printedRecipe, type PrintedRecipe } from './recipes';
import { roleLines, type RoleLine } from './roles';

export interface PublicFacts {
  readonly network: NetworkId;
  /** Absent in a preview, until a date is chosen. With `terms` it is not the whole truth, and is not shown. */
  readonly locktime?: number;
  /** A gift's own day, which stands for the lock time everywhere but in that number's row. */
  readonly day?: string;
  readonly terms?: WaysInWords;
  /** What a plan means for the holder of this page. */
  readonly role?: readonly RoleLine[];
  /** A plan past 2038, which has no descriptor. */
  readonly isScriptPlan?: boolean;
  readonly address: string;
  /** Absent in a preview, which must hold nothing to pay. */
  readonly depositUri?: string;
  /** No trial spend was possible, as a key is someone else's, or on a device. */
  readonly awaitsConfirmation: boolean;
  /** An Ark, Lightning or swap output, which is there to be emptied. */
  readonly takesNoDeposits?: boolean;
}

export interface Facts extends PublicFacts {
  readonly locktime: number;
  readonly recipe: PrintedRecipe;
  readonly key?: { readonly text: string; readonly isProtected: boolean };
  /** The page has no key, and a hardware wallet can sign for it. */
  readonly isForDevice: boolean;
  /** A renewal's page may lack a key that is only on the certificate before it. */
  readonly mayNeedEarlierPaper: boolean;
  /** Only an imported descriptor has any. */
  readonly otherKeys: readonly string[];
}

export function factsOf({ vault, gift, protectedKey }: Certificate): Facts {
  const { network } = vault;
  const [{ address }] = vault.addresses;
  const [keyText, ...otherKeys] = protectedKey
    ? [protectedKey]
    : secretsOf(vault).map((secret) =>
        secret instanceof PrivateKey ? secret.revealWif(network) : secret.revealXprv(),
      );
  return {
    network,
    locktime: vault.script.locktime,
    day: provenDay(gift?.day, vault.script.locktime),
    terms: waysInWords(vault),
    role: roleLines(vault),
    isScriptPlan: isPlanKind(vault.kind) && vault.recipe.type === 'script',
    address,
    depositUri: depositUri(address, network, gift?.suggestedSats),
    awaitsConfirmation: keyText === undefined || policyOf(vault) !== undefined,
    takesNoDeposits: !takesDeposits({ kind: vault.kind, ways: waysOf(vault) }),
    recipe: printedRecipe(vault),
    key: keyText === undefined ? undefined : { text: keyText, isProtected: protectedKey !== undefined },
    isForDevice: keyText === undefined && policyOf(vault) !== undefined,
    mayNeedEarlierPaper: keyText === undefined && vault.kind === 'dated-inheritance',
    otherKeys,
  };
}
