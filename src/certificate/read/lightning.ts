/** The delayed output of a force-closed Lightning channel, from its script or from the parts of that. */
import { hex } from '@scure/base';
import { parsePublicKey } from '../../bitcoin/keys/keys';
import { delayedPaymentKey, toLocalScript } from '../../bitcoin/vault/kinds/lightning';
import { t } from '../../common/locale';
import { readProblems } from '../problems';
import { cluesOf, labelled, type Finding, type Sketch } from './clues';
import { keyFromHex, need } from './labels';
import type { Sheet } from './sheet';

const output = (): string => t`A Lightning channel’s output`;
const KEY = '0[23][0-9a-f]{64}';
const IN_HEX = new RegExp(`6321${KEY}67(?:[0-9a-f]{2}){1,4}?b27521${KEY}68ac`, 'gi');

export function findToLocalScripts(sheet: Sheet): Finding[] {
  return sheet
    .find(IN_HEX)
    .map(({ start, end, text }) => ({ start, end, toLocalScript: hex.decode(text.toLowerCase()) }));
}

export function lightningSketches(findings: readonly Finding[]): Sketch[] {
  const scripts = cluesOf(findings, 'toLocalScript');
  const [revocation, base] = [labelled(findings, 'revocation key'), labelled(findings, 'base secret')];
  if (scripts.length === 0 && !revocation && !base) return [];
  if (new Set(scripts.map(hex.encode)).size > 1) throw readProblems.twoChannels();

  const [digits, given] = [labelled(findings, 'secret key'), cluesOf(findings, 'key')[0]?.key];
  const point =
    base && need(labelled(findings, 'per-commitment point'), t`the per-commitment point`, output());
  const key =
    base && point
      ? delayedPaymentKey(keyFromHex(base), parsePublicKey(point))
      : digits
        ? keyFromHex(digits)
        : given;
  const sketch = (script: Uint8Array): Sketch[] => [
    { recipe: { type: 'lightning', script }, secrets: key ? [key] : [] },
  ];
  if (scripts[0]) return sketch(scripts[0]);

  if (!key) throw readProblems.incomplete({ output: output(), what: t`its secret key, or the base secret` });
  const revocationKey = parsePublicKey(need(revocation, t`the revocation key`, output()));
  const delay = need(labelled(findings, 'delay'), t`the delay in blocks`, output());
  if (!/^\d+(,\d{3})*(\s*(block|bloque)s?)?$/i.test(delay))
    throw readProblems.incomplete({ output: output(), what: t`the delay in blocks` });
  return sketch(
    toLocalScript(revocationKey, parseInt(delay.replaceAll(',', '')), key.withCompression(true).publicKey),
  );
}
