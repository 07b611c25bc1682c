/** Accounts for the print around a page's embedded text. That holds a greeting, so it can only ever warn. */
import { equalBytes } from '../../bitcoin/bytes';
import { plainKeyOf } from '../../bitcoin/vault/protected-key';
import { secretsOf } from '../../bitcoin/vault/vault';
import type { Warning } from '../../common/errors';
import type { Gift } from '../../common/gift';
import { t } from '../../common/locale';
import { readWarnings } from '../problems';
import type { Keyed } from './add-keys';
import type { Contents } from './findings';
import { lettersOf, partsMatcher } from './public-parts';
import { hasOutput } from './stated-addresses';

export function accountForMargin(
  { margin, printed }: Contents,
  { vault, fitting, protectedKeys }: Keyed,
  gift?: Gift,
): Warning[] {
  const isPart = partsMatcher(vault);
  const hasKey = secretsOf(vault).length > 0 || protectedKeys.length > 0;
  // The embedded text has the greeting too, so what the greeting says is accounted for.
  const greeting = lettersOf(gift ? [gift.occasion, gift.recipient, gift.message, gift.giver].join() : '');
  const beyondGreeting = margin.filter(({ text }) => !greeting.includes(lettersOf(text)));
  const isMisprinted = printed?.includes(vault.addresses[0].address) === false;
  return beyondGreeting.flatMap((finding) => {
    const { certificate, address, protectedKey, damage, text } = finding;
    if (certificate) {
      const [first] = certificate.vault.addresses;
      return hasOutput(vault, first.outputScript) ? [] : readWarnings.otherVault({ address: first.address });
    }
    // A PDF can cut the print into pieces, so a piece of the vault's own is no news.
    if (fitting.has(finding) || isPart(text)) return [];
    // A misprinted address has a warning of its own.
    if (address)
      return isMisprinted || hasOutput(vault, address.outputScript) ? [] : readWarnings.otherAddress(address);
    if (finding.script?.readings.some((bytes) => equalBytes(bytes, vault.script.bytes))) return [];
    if (finding.script) return readWarnings.unused({ what: t`a script` });
    if (finding.descriptor) return readWarnings.unused({ what: t`a descriptor` });
    if (finding.words) return readWarnings.unusedWords();
    if (protectedKey && (protectedKeys.includes(protectedKey) || plainKeyOf(protectedKey, vault))) return [];
    if (finding.key ?? finding.extendedKey ?? protectedKey) return readWarnings.otherKey();
    // Only a page without a key has none in its print to be cut up.
    if (hasKey) return [];
    if (finding.labelled?.label === 'secret key') return readWarnings.otherKey();
    return damage?.startsWith('key') ? readWarnings.damagedKey() : [];
  });
}
