/** The lines of a worn certificate, as someone typed them, with `?` for each character that cannot be read. */

/** In the order of the printed page. A descriptor counts as a script, and a date as a lock time. */
export const TYPED_FIELD_NAMES = ['key', 'script', 'address', 'locktime'] as const;

export type TypedFieldName = (typeof TYPED_FIELD_NAMES)[number];

export interface TypedField {
  readonly name: TypedFieldName;
  readonly text: string;
}

/** What can be said of a field without a search. `note` names the fault, and never quotes the text. */
export type FieldVerdict =
  { readonly state: 'empty' | 'unchecked' | 'whole' } | { readonly state: 'faulty'; readonly note: string };

export const MAX_TYPED_FIELDS = 40;
export const MAX_TYPED_FIELD_LENGTH = 12_000;
