/** What recognisers report. They only find things: `resolve.ts` makes a vault of them, and `account.ts` judges each. */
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
  | 'delegate key'
  | 'revocation key'
  | 'per-commitment point'
  | 'base secret'
  | 'public key'
  | 'secret key'
  | 'delay'
  | 'passphrase'
  | 'words'
  | 'script'
  | 'descriptor'
  | 'address';

/** A whole vault but for its network. */
export interface FoundRecipe {
  readonly recipe: Recipe;
  readonly secrets: readonly Secret[];
  readonly isTest?: boolean;
  readonly hasChecksum?: boolean;
  /** What else the same text could mean. Only a stated address picks one of these. */
  readonly alternatives?: readonly Recipe[];
  /** Its format is used with more than one meaning, so nothing but an address will do. */
  readonly needsAddress?: boolean;
}

export interface StatedLock {
  /** What it could mean, both ends included. A date is a span, as its time zone is unknown. Empty if unreadable. */
  readonly spans: readonly (readonly [number, number])[];
  /** `exact` is a number called the lock time, `loose` a date or prose, and `bare` a number alone on its line. */
  readonly form: 'exact' | 'loose' | 'bare';
}

export interface FoundWords {
  /** Each stretch of them whose checksum holds. A heading can be made of recovery words too. */
  readonly phrases: readonly (readonly string[])[];
  readonly count: number;
  /** What is wrong with them, where they look like one damaged set. */
  readonly problem?: NesteggError;
  /** They are not laid out as a set is. Many everyday words are recovery words. */
  readonly mayBeProse?: boolean;
}

/** The sorts of thing that a text can hold. */
export interface Items {
  /** Something that describes a whole vault by itself. */
  readonly certificate: FoundCertificate & { readonly statesAddress: boolean };
  /** The ways to read one script, likeliest first. Only a bare number among opcodes has more than one. */
  readonly script: {
    readonly readings: readonly Uint8Array[];
    readonly isAmbiguous: boolean;
    /** Digits that nothing has read lead up to it. */
    readonly followsDigits?: boolean;
    /** It may be a shorter script together with what stands beside that. */
    readonly mayBeJoined?: boolean;
  };
  /** Beside a script, or the descriptor made of one: more script stands next to it, so it may be only a part. */
  readonly piece: true;
  readonly descriptor: FoundRecipe;
  readonly key: { readonly key: PrivateKey; readonly isTestKey?: boolean };
  readonly extendedKey: ExtendedKey;
  readonly protectedKey: string;
  readonly words: FoundWords;
  /** Too few recovery words for a set, and too many for chance. */
  readonly someWords: true;
  readonly xpub: string;
  readonly address: Address & { readonly networks: readonly NetworkId[] };
  readonly lock: StatedLock;
  readonly labelled: { readonly label: Label; readonly value: string };
  readonly arkAddress: ArkAddress;
  readonly exitLeaf: { readonly delay: Delay; readonly userKey: string };
  readonly toLocalScript: Uint8Array;
  readonly network: NetworkId;
  /** The printed page shows one address, and says when the script may sit behind both. */
  readonly eitherType: true;
  readonly damage: 'script' | 'descriptor' | 'address' | 'key' | 'key in one case';
  /** Letters and digits that are no prose, and that nothing recognised. They may be a key or a script in hex. */
  readonly unread: string;
  /** A known format that holds no vault, with the refusal that says so. */
  readonly unsupported: () => NesteggError;
}

export type Finding = Span & Partial<Items>;

export type Recogniser = (sheet: Sheet, earlier: readonly Finding[]) => Finding[];

/** All that was found in one input. */
export interface Contents {
  readonly findings: readonly Finding[];
  /** From the print around a page's embedded text. A greeting may say anything, so these never cause a refusal. */
  readonly margin: readonly (Finding & { readonly text: string })[];
  /** What that page shows, which ought to hold the vault's address. */
  readonly printed?: string;
}

export function itemsOf<Name extends keyof Items>(findings: readonly Finding[], name: Name): Items[Name][] {
  return findings.flatMap((finding: Partial<Items>) => {
    const item = finding[name] as Items[Name] | undefined;
    return item === undefined ? [] : [item];
  });
}

export function labelled(findings: readonly Finding[], wanted: Label): string | undefined {
  return itemsOf(findings, 'labelled').find(({ label }) => label === wanted)?.value;
}
