/** "Check my printout": whether what was scanned or typed back from paper would redeem this vault. */
import { equalBytes } from '../../bitcoin/bytes';
import { parseDestination } from '../../bitcoin/spend/destination';
import { heldSigners } from '../../bitcoin/spend/inputs';
import { plainKeyOf } from '../../bitcoin/vault/protected-key';
import { withKey } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import { readCertificate } from '../../certificate/read';
import { hasCode } from '../../common/errors';
import type { PrintoutVerdict } from '../../common/gift';
import type { NetworkId } from '../../common/networks';

/** Throws the reader's own error when the text is damaged. */
export function checkPrintout(original: Certificate, text: string): PrintoutVerdict {
  const { vault } = original;
  const isOurs = ({ outputScript }: { outputScript: Uint8Array }): boolean =>
    equalBytes(outputScript, vault.addresses[0].outputScript);

  const deposit = readDepositCode(text, vault.network);
  if (deposit) return deposit !== 'foreign' && isOurs(deposit) ? 'deposit' : 'other-deposit';

  const found = readCertificate(text);
  if (!found.vault.addresses.some(isOurs)) return 'other-vault';
  // The reader has matched plain keys to the vault. A protected one can only be compared.
  const { protectedKey } = original;
  if (protectedKey && found.protectedKey !== protectedKey && !plainKeyOf(protectedKey, found.vault))
    return 'key-missing';
  const unlocked = protectedKey && plainKeyOf(protectedKey, vault);
  // Another party's certificate has a key too, but not this one's.
  const foundSigners = heldSigners(
    unlocked ? withKey(found.vault, unlocked) : found.vault,
    found.vault.addresses[0],
  );
  return [...heldSigners(vault, vault.addresses[0])].every((id) => foundSigners.has(id))
    ? 'same'
    : 'key-missing';
}

function readDepositCode(
  text: string,
  network: NetworkId,
): { outputScript: Uint8Array } | 'foreign' | undefined {
  try {
    return parseDestination(text.replace(/^practice coins only/, ''), network);
  } catch (error) {
    return hasCode(error, 'WRONG_NETWORK') ? 'foreign' : undefined;
  }
}
