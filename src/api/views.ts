/** What the page may know about the things that the host holds. No view has a secret. */
import { hex } from '@scure/base';
import { depositUri } from '../bitcoin/spend/destination';
import { estimateUnlockTime } from '../bitcoin/locks/locks';
import { policyOf, whyNoPolicy } from '../bitcoin/policy/policy';
import { secretsOf, type Vault } from '../bitcoin/vault/vault';
import { pathsByWay, waysOf } from '../bitcoin/vault/ways';
import type { Certificate } from '../certificate/certificate';
import type { Warning } from '../common/errors';
import { redeemVsize } from '../wallet/deposit-cautions';
import type { Redemption } from '../wallet/redeem/redemption';
import { cautionsFor, type Wallet } from '../wallet/savings';
import type { RedemptionView } from './messages/redeem';
import type { VaultView, WayView } from './messages/vaults';

export function viewOf(vaultId: string, { vault, gift, protectedKey }: Certificate): VaultView {
  const { kind, network, script, addresses, recipe } = vault;
  const [{ address }] = addresses;
  return {
    vaultId,
    kind,
    network,
    address,
    depositUri: depositUri(address, network, gift?.suggestedSats),
    redeemVsize: redeemVsize(vault),
    ways: wayViewsOf(vault),
    descriptor: recipe.type === 'descriptor' ? recipe.descriptor : undefined,
    policy: policyOf(vault),
    noDevice: whyNoPolicy(vault),
    isRanged: vault.addressesAt !== undefined,
    locktime: script.locktime,
    unlocksAt: unlockTimeOf(script.locktime, vault),
    script: hex.encode(script.bytes),
    key: secretsOf(vault).length > 0 ? 'held' : protectedKey ? 'protected' : 'absent',
    gift,
  };
}

export function wayViewsOf(vault: Vault): WayView[] {
  const buildable = pathsByWay(vault.addresses[0]).length;
  return waysOf(vault).map((way, index) => ({
    ...way,
    unlocksAt: unlockTimeOf(way.locktime, vault),
    isBuildable: index < buildable,
  }));
}

function unlockTimeOf(locktime: number, { network }: Vault): number | undefined {
  return locktime > 0 ? estimateUnlockTime(locktime, network) : undefined;
}

/** The wallet's cautions that the page was given with each redemption. */
export const cautionsShown = new WeakMap<Redemption, readonly Warning[]>();

export function redemptionViewOf(
  redemptionId: string,
  redemption: Redemption,
  wallet: Wallet | undefined,
): RedemptionView {
  const { summary } = redemption;
  const cautions = wallet ? cautionsFor(wallet, redemption) : [];
  // Only the first view is the review. One that was made while the wallet was locked has shown none.
  if (!cautionsShown.has(redemption)) cautionsShown.set(redemption, cautions);
  return { redemptionId, ...summary, warnings: [...cautions, ...summary.warnings] };
}
