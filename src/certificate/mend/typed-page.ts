/** A worn certificate as it was typed, split into its fields. Nothing here is checked yet. */
import type { Gift } from '../../common/gift';
import type { SimpleKind } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';
import type { TypedField, TypedFieldName } from '../../common/typed-fields';
import { countReadable } from './likeness';
import { outputOf, type HashType } from './typed-address';
import { scriptText, squeeze } from './values';

export interface TypedPage {
  readonly fields: readonly TypedField[];
  readonly network?: NetworkId;
  readonly kind?: SimpleKind;
  /** As the script's label names it. */
  readonly addressType?: HashType | 'p2sh-p2wsh' | 'either';
  /** An Ark output's labelled lines, for the ordinary reader. */
  readonly arkLines?: string;
  readonly gift?: Gift;
  readonly hasDamagedGift?: boolean;
}

export function textsOf({ fields }: TypedPage, wanted: TypedFieldName): string[] {
  return fields.filter(({ name, text }) => name === wanted && squeeze(text)).map(({ text }) => text.trim());
}

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];

export const keysOf = (page: TypedPage): string[] => distinct(textsOf(page, 'key').map(squeeze));

export const scriptsOf = (page: TypedPage): string[] => distinct(textsOf(page, 'script').map(scriptText));

/** A page prints its address twice. The whole copies come first, then the most readable. */
export function addressesOf(page: TypedPage): string[] {
  const worthOf = (text: string): number => (outputOf(text) ? Number.MAX_SAFE_INTEGER : countReadable(text));
  return distinct(textsOf(page, 'address').map(squeeze)).sort((a, b) => worthOf(b) - worthOf(a));
}
