/** What recognisers report. They only find things; `resolve.ts` decides what the things mean together. */
import type { Address } from '../../bitcoin/addresses';
import type { PrivateKey } from '../../bitcoin/keys';
import type { NetworkId } from '../../common/networks';
import type { FoundCertificate } from '../certificate';
import type { Sheet, Span } from './sheet';

export interface Clues {
  /** Something that describes a whole vault by itself. */
  readonly certificate: FoundCertificate & { readonly statesAddress: boolean };
  /** The ways to read one script, likeliest first. Only a bare number among opcodes has more than one. */
  readonly script: { readonly readings: readonly Uint8Array[]; readonly isAmbiguous: boolean };
  readonly key: { readonly key: PrivateKey; readonly isTestKey: boolean };
  readonly protectedKey: string;
  readonly address: Address & { readonly networks: readonly NetworkId[] };
  readonly network: NetworkId;
  /** The printed page shows one address, and says when the script may sit behind both. */
  readonly eitherType: true;
  readonly damage: 'script' | 'key' | 'address';
  /** A known format that holds no vault we can open, in words for people. */
  readonly unsupported: string;
}

export type Finding = Span & Partial<Clues>;

export type Recogniser = (sheet: Sheet) => Finding[];

export function cluesOf<Name extends keyof Clues>(findings: readonly Finding[], name: Name): Clues[Name][] {
  return findings.flatMap((finding: Partial<Clues>) => {
    const clue = finding[name] as Clues[Name] | undefined;
    return clue === undefined ? [] : [clue];
  });
}
