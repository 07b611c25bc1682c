/** What the page may know about the things that the host holds. No view has a secret. */
import { hex } from '@scure/base';
import { depositUri } from '../bitcoin/destination';
import { estimateUnlockTime } from '../bitcoin/locks';
import type { Certificate } from '../certificate/certificate';
import type { Redemption } from '../wallet/redemption';
import type { RedemptionView } from './messages/redeem';
import type { VaultView } from './messages/vaults';

export function viewOf(vaultId: string, { vault, gift, protectedKey }: Certificate): VaultView {
  const { network, script, addresses } = vault;
  const [{ address }] = addresses;
  return {
    vaultId,
    network,
    address,
    depositUri: depositUri(address, network, gift?.suggestedSats),
    locktime: script.locktime,
    unlocksAt: estimateUnlockTime(script.locktime, network),
    script: hex.encode(script.bytes),
    key: vault.key ? 'held' : protectedKey ? 'protected' : 'absent',
    gift,
  };
}

export function redemptionViewOf(redemptionId: string, { summary }: Redemption): RedemptionView {
  return { redemptionId, ...summary };
}
