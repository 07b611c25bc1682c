/** What goes to a worker that mends a script, and what comes back. */
import type { SimpleKind } from '../../common/kinds';

export interface Remains {
  /** Each as `scriptText` gives it. */
  readonly scripts: readonly string[];
  /** Without gaps. */
  readonly address?: string;
  /** As typed. */
  readonly locks: readonly string[];
  /** Of the secret keys, in the form that their texts name. */
  readonly publicKeys: readonly Uint8Array[];
  readonly xpubs: readonly string[];
  /** The labelled lines of an Ark output, which only the reader can put together. */
  readonly arkLines: string;
  /** What to make from a key and a date, where nothing tells. The likeliest comes first. */
  readonly kinds: readonly SimpleKind[];
}

export interface MendedRecipe {
  /** A script in hex, a descriptor, or an Ark output's lines: whole, for the ordinary reader. */
  readonly text: string;
  /** Spelt right, if one was typed. */
  readonly address?: string;
  /** The address was whole, or enough of it was. */
  readonly isConfirmed: boolean;
  /** No checksum proves the parts of the descriptor that its address leaves open. */
  readonly isPartlyProved?: boolean;
  /** Where it was made from a key and a lock alone. */
  readonly kind?: SimpleKind;
}
