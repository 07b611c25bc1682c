/** The delayed output of a force-closed Lightning channel, from its script or from the parts of that. */
import { hex } from '@scure/base';
import { SCRIPT_ADDRESS_TYPES, scriptAddress } from '../../bitcoin/addresses';
import { equalBytes } from '../../bitcoin/bytes';
import { parsePublicKey, type PrivateKey } from '../../bitcoin/keys/keys';
import { delayedPaymentKey, isToLocalScript, toLocalScript } from '../../bitcoin/vault/kinds/lightning';
import type { Recipe } from '../../bitcoin/vault/recipe';
import { t } from '../../common/locale';
import { readProblems } from '../problems';
import { itemsOf, labelled, type Finding, type FoundRecipe } from './findings';
import { keyFromHex, need } from './labels';
import { findGeneralScripts, overlaps } from './scripts-general';
import type { Sheet, Span } from './sheet';

const output = (): string => t`A Lightning channel’s output`;
const KEY = '0[23][0-9a-f]{64}';
const IN_HEX = new RegExp(`6321${KEY}67(?:[0-9a-f]{2}){1,4}?b27521${KEY}68ac`, 'gi');

export function findToLocalScripts(sheet: Sheet): Finding[] {
  const matches = sheet.find(IN_HEX);
  const whole = matches.filter(({ start, end }) => sheet.isBoundary(start) && sheet.isBoundary(end));
  const larger = matches.length > 0 ? findGeneralScripts(sheet, whole).filter(({ script }) => script) : [];
  const isInside = (match: Span): boolean =>
    larger.some((script) => overlaps(match, script) && script.end - script.start > match.end - match.start);
  return matches
    .filter((match) => !isInside(match))
    .map(({ start, end, text }) => ({ start, end, toLocalScript: hex.decode(text.toLowerCase()) }));
}

export function lightningRecipes(findings: readonly Finding[]): FoundRecipe[] {
  const scripts = itemsOf(findings, 'toLocalScript');
  const [revocation, base] = [labelled(findings, 'revocation key'), labelled(findings, 'base secret')];
  if (scripts.length === 0 && !revocation && !base) return [];
  if (new Set(scripts.map(hex.encode)).size > 1) throw readProblems.twoChannels();

  const [digits, given] = [labelled(findings, 'secret key'), itemsOf(findings, 'key')[0]?.key];
  const point =
    base && need(labelled(findings, 'per-commitment point'), t`the per-commitment point`, output());
  const key =
    base && point
      ? delayedPaymentKey(keyFromHex(base), parsePublicKey(point))
      : digits
        ? keyFromHex(digits)
        : given;
  const secrets = key ? [key] : [];
  if (scripts[0]) return [{ recipe: recipeOf(scripts[0], key, findings), secrets }];

  if (!key) throw readProblems.incomplete({ output: output(), what: t`its secret key, or the base secret` });
  const revocationKey = parsePublicKey(need(revocation, t`the revocation key`, output()));
  const delay = need(labelled(findings, 'delay'), t`the delay in blocks`, output());
  if (!/^\d+(,\d{3})*(\s*(block|bloque)s?)?$/i.test(delay))
    throw readProblems.incomplete({ output: output(), what: t`the delay in blocks` });
  const blocks = parseInt(delay.replaceAll(',', ''));
  const script = toLocalScript(revocationKey, blocks, key.withCompression(true).publicKey);
  return [{ recipe: { type: 'lightning', script }, secrets }];
}

/** Two-key wallets use the same script. Its address type, its delay or the holder of its first key shows that. */
function recipeOf(script: Uint8Array, key: PrivateKey | undefined, findings: readonly Finding[]): Recipe {
  const stated = itemsOf(findings, 'address').map(({ outputScript }) => hex.encode(outputScript));
  const addressType = SCRIPT_ADDRESS_TYPES.find((type) =>
    stated.includes(hex.encode(scriptAddress(script, type, 'btc').outputScript)),
  );
  const holdsFirstKey = key && equalBytes(script.subarray(2, 35), key.withCompression(true).publicKey);
  const isChannel = isToLocalScript(script) && !holdsFirstKey && (addressType ?? 'p2wsh') === 'p2wsh';
  return isChannel ? { type: 'lightning', script } : { type: 'script', script, addressType };
}
