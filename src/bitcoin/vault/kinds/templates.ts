/** The descriptors of Nestegg's own kinds and plans. They are permanent. `K` stands for a key, `N` for a number. */
import { hex } from '@scure/base';
import type { VaultKind } from '../../../common/kinds';
import { t } from '../../../common/locale';
import { withChecksum } from './descriptor-text';
import { UNSPENDABLE_KEY } from './taproot';

const H = hex.encode(UNSPENDABLE_KEY);

const TEMPLATES = {
  segwit: 'wsh(and_v(v:pk(K),after(N)))',
  taproot: `tr(${H},and_v(v:pk(K),after(N)))`,
  guardian: 'wsh(and_v(v:pk(K),or_d(pk(K),after(N))))',
  'take-back': 'wsh(andor(pk(K),after(N),and_v(v:pk(K),after(N))))',
  // It has the ways of a take-back gift. Another script lets even a typed descriptor name its parties.
  heir: 'wsh(or_i(and_v(v:pk(K),after(N)),and_v(v:pk(K),after(N))))',
  inheritance: 'wsh(or_d(pk(K),and_v(v:pkh(K),older(N))))',
  'dated-inheritance': 'wsh(or_d(pk(K),and_v(v:pk(K),after(N))))',
  // Here K is the whole list of keys.
  shared: 'wsh(and_v(v:multi(N,K),after(N)))',
} as const satisfies Partial<Record<VaultKind, string>>;

export type TemplateKind = keyof typeof TEMPLATES;

/** The parties, in the order of their keys. */
const ROLES: Partial<Record<VaultKind, () => readonly string[]>> = {
  guardian: () => [t`Owner`, t`Guardian`],
  'take-back': () => [t`Recipient`, t`Giver`],
  heir: () => [t`Owner`, t`Heir`],
  inheritance: () => [t`Owner`, t`Heir`],
  'dated-inheritance': () => [t`Owner`, t`Heir`],
};

export function partyName(kind: VaultKind, position: number): string {
  return (
    ROLES[kind]?.()[position] ??
    (kind === 'shared' || kind === 'descriptor' ? t`Key ${position + 1}` : t`Owner`)
  );
}

/** `values` replace the template's letters from left to right. */
export function fillTemplate(kind: TemplateKind, values: readonly (string | number)[]): string {
  const queue = [...values];
  return withChecksum(TEMPLATES[kind].replace(/[KN]/g, () => String(queue.shift())));
}

/** An earlier release called these `descriptor`, and its certificates keep that name. */
export const isLaterKind = (kind: VaultKind): boolean => kind === 'heir' || kind === 'dated-inheritance';

/** `body` is a valid descriptor without a checksum. */
export function kindOfDescriptor(body: string): VaultKind {
  const outline = body
    .replace(
      /(pkh?|after|older)\([^()]*\)/g,
      (_, name: string) => `${name}(${name.startsWith('pk') ? 'K' : 'N'})`,
    )
    .replace(/multi\([^()]*\)/, 'multi(N,K)');
  return (
    (Object.keys(TEMPLATES) as TemplateKind[]).find((kind) => TEMPLATES[kind] === outline) ?? 'descriptor'
  );
}
