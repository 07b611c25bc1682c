/** What to tell someone whose vault has a key that Nestegg does not hold. */
import { policyOf, whyNoPolicy } from '../../bitcoin/policy/policy';
import type { Vault } from '../../bitcoin/vault/vault';
import { formatSats } from '../../common/amounts';
import { warning, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { warnings } from '../problems';

export const deviceCautions = {
  noTrial: warning(
    'NO_TRIAL_SPEND',
    () =>
      t`No hardware wallet has signed a trial spend of this vault. Before any coins are sent, register its policy on each device, compare the address there, and have the device sign a trial. One that cannot sign may leave the coins stuck.`,
  ),
  noDevice: warning('NO_DEVICE', (v: { reason: string }) => v.reason),
  plainKey: warning(
    'NO_DEVICE',
    () => t`A plain public key rules a hardware wallet out: a device needs an xpub.`,
  ),
  sharedXpub: warning(
    'SHARED_KEY',
    () =>
      t`Another vault in this wallet has the same xpub. Both can be spent, but redeeming them shows on the blockchain that they belong together. To avoid that, export another account from the device.`,
  ),
  coinsElsewhere: warning(
    'COINS_ELSEWHERE',
    (v: { totalSats: bigint }) =>
      t`Not counted: ${formatSats(v.totalSats)} at other addresses of this vault’s policy. The key given fits only the first address. Those coins need the hardware wallet, or the extended key.`,
  ),
};

/** For a new vault: the trial that is still to be done, if it has a policy. */
export function deviceWarnings(vault: Vault): Warning[] {
  return policyOf(vault) ? [deviceCautions.noTrial()] : [];
}

/** For a new plan to which somebody brought their own key. */
export function broughtKeyWarnings(vault: Vault): Warning[] {
  const reason = whyNoPolicy(vault);
  return reason ? [warnings.partTrialSpend(), deviceCautions.noDevice({ reason })] : deviceWarnings(vault);
}
