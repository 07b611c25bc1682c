/** A card's lock code vouches for an address, and nothing ties the deposit code beside it to that address. */
import { equalBytes } from '../../bitcoin/bytes';
import { parseDestination } from '../../bitcoin/spend/destination';
import type { Vault } from '../../bitcoin/vault/vault';
import { readCertificate } from '../../certificate/read';
import { attempt } from '../../common/attempt';
import { REAL_NETWORK_IDS } from '../../common/networks';
import { isLockCode, isWanted } from './scan-choice';
import { scanProblems } from './scan-problems';

/** Any other parameter could have a wallet pay elsewhere, as `lightning` does. */
const OTHER_PARAMETER = /[?&](?!(?:amount|label|message)=)/i;

export function checkDepositCodes(codes: readonly string[]): void {
  const secrets = codes.filter((code) => isWanted(code, 'secret'));
  // On a public card, a payer would take any other code for the deposit code.
  const deposits = codes.filter((code) =>
    secrets.some(isLockCode) ? !secrets.includes(code) : isWanted(code, 'address'),
  );
  if (deposits.length === 0) return;
  // A key alone names no vault, and damage is the reader's to report.
  for (const secret of secrets) {
    const found = attempt(() => readCertificate(secret));
    if (!found) continue;
    // A bare script names no network, so its own address on any of them agrees with it.
    const vaults = found.warnings.some(({ code }) => code === 'NETWORK_ASSUMED')
      ? REAL_NETWORK_IDS.flatMap((network) => attempt(() => readCertificate(secret, { network }).vault) ?? [])
      : [found.vault];
    if (!vaults.some((vault) => deposits.every((code) => paysTo(vault, code))))
      throw scanProblems.otherDeposit({ address: found.vault.addresses[0].address });
  }
}

function paysTo({ addresses, network }: Vault, code: string): boolean {
  const payee = attempt(() => parseDestination(code.replace(/^practice coins only/, ''), network));
  if (!payee || OTHER_PARAMETER.test(code)) return false;
  return addresses.some(({ outputScript }) => equalBytes(outputScript, payee.outputScript));
}
