/** What recognisers report. They only find things; `resolve.ts` decides what the things mean together. */
import type { Address } from '../../bitcoin/addresses';
import type { ExtendedKey } from '../../bitcoin/keys/extended-key';
import type { PrivateKey } from '../../bitcoin/keys/keys';
import type { ArkAddress } from '../../bitcoin/vault/kinds/ark';
import type { Recipe, Secret } from '../../bitcoin/vault/recipe';
import type { NesteggError } from '../../common/errors';
import type { Delay } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';
import type { FoundCertificate } from '../certificate';
import type { Sheet, Span } from './sheet';

/** What a label calls the value after it. */
export type Label =
  | 'server key'
  | 'revocation key'
  | 'per-commitment point'
  | 'base secret'
  | 'public key'
  | 'secret key'
  | 'delay'
  | 'words';

/** A whole vault but for its network. */
export interface FoundRecipe {
  readonly recipe: Recipe;
  readonly secrets: readonly Secret[];
  readonly isTest?: boolean;
  readonly hasChecksum?: boolean;
}

/** The sorts of thing that a text can hold. */
export interface Items {
  /** Something that describes a whole vault by itself. */
  readonly certificate: FoundCertificate & { readonly statesAddress: boolean };
  /** The ways to read one script, likeliest first. Only a bare number among opcodes has more than one. */
  readonly script: { readonly readings: readonly Uint8Array[]; readonly isAmbiguous: boolean };
  readonly key: { readonly key: PrivateKey; readonly isTestKey?: boolean };
  readonly extendedKey: ExtendedKey;
  readonly descriptor: FoundRecipe;
  readonly labelled: { readonly label: Label; readonly value: string };
  readonly arkAddress: ArkAddress;
  readonly exitLeaf: { readonly delay: Delay; readonly userKey: string };
  readonly toLocalScript: Uint8Array;
  readonly protectedKey: string;
  readonly address: Address & { readonly networks: readonly NetworkId[] };
  readonly network: NetworkId;
  /** The printed page shows one address, and says when the script may sit behind both. */
  readonly eitherType: true;
  /** What one of our pages shows, where its embedded text is read instead. */
  readonly printed: string;
  /** Keys from before a page's embedded text. They may be a greeting's, so they count only where they fit. */
  readonly spareKeys: readonly Finding[];
  readonly damage: 'script' | 'key' | 'address';
  /** A known format that holds no vault, with the refusal that says so. */
  readonly unsupported: () => NesteggError;
}

export type Finding = Span & Partial<Items>;

export type Recogniser = (sheet: Sheet) => Finding[];

export function itemsOf<Name extends keyof Items>(findings: readonly Finding[], name: Name): Items[Name][] {
  return findings.flatMap((finding: Partial<Items>) => {
    const item = finding[name] as Items[Name] | undefined;
    return item === undefined ? [] : [item];
  });
}

export function labelled(findings: readonly Finding[], wanted: Label): string | undefined {
  return itemsOf(findings, 'labelled').find(({ label }) => label === wanted)?.value;
}
