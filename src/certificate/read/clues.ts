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
import type { Label } from './labels';
import type { Sheet, Span } from './sheet';

/** A whole vault but for its network. */
export interface Sketch {
  readonly recipe: Recipe;
  readonly secrets: readonly Secret[];
  readonly isTest?: boolean;
  readonly hasChecksum?: boolean;
}

export interface Clues {
  /** Something that describes a whole vault by itself. */
  readonly certificate: FoundCertificate & { readonly statesAddress: boolean };
  /** The ways to read one script, likeliest first. Only a bare number among opcodes has more than one. */
  readonly script: { readonly readings: readonly Uint8Array[]; readonly isAmbiguous: boolean };
  readonly key: { readonly key: PrivateKey; readonly isTestKey?: boolean };
  readonly extendedKey: ExtendedKey;
  readonly sketch: Sketch;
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

export type Finding = Span & Partial<Clues>;

export type Recogniser = (sheet: Sheet) => Finding[];

export function cluesOf<Name extends keyof Clues>(findings: readonly Finding[], name: Name): Clues[Name][] {
  return findings.flatMap((finding: Partial<Clues>) => {
    const clue = finding[name] as Clues[Name] | undefined;
    return clue === undefined ? [] : [clue];
  });
}

export function labelled(findings: readonly Finding[], wanted: Label): string | undefined {
  return cluesOf(findings, 'labelled').find(({ label }) => label === wanted)?.value;
}
