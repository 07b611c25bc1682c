import type { Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { Method } from './envelope';
import type { VaultRef, VaultView } from './vaults';

/** Text, or the bytes of a file: text in any encoding, a saved page, a PDF, a PNG or a JPEG. */
export type ImportInput = string | Uint8Array;

export interface KeyAdded extends VaultView {
  /** Of other secrets in the input, which were not used. */
  readonly warnings?: readonly Warning[];
}

export interface OpenedVault {
  readonly vault: VaultView;
  /** What the input was, in words for people. */
  readonly description: string;
  readonly warnings: readonly Warning[];
}

export interface OpenedAddress {
  readonly address: string;
  readonly network: NetworkId;
}

/** A swap file or an exit package. Its screen is at `/<kind>/<id>`. */
export interface OpenedWork {
  readonly resume: { readonly kind: 'swap' | 'exit'; readonly id: string };
}

/** Which code to take when both of a certificate's are in view. `secret` is a certificate or a key. */
export type WantedCode = 'secret' | 'address';

export interface ScannedCode {
  readonly text: string;
  /** False when only the other sort of code was in view. */
  readonly isWanted: boolean;
}

export interface CameraFrame {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha. */
  readonly data: Uint8ClampedArray;
}

interface WordsPassphrase {
  /** For recovery words in the input. A refusal whose `asks` value is `wordsPassphrase` calls for it. */
  readonly wordsPassphrase?: string;
}

export interface ImportMethods {
  'import.open': Method<
    WordsPassphrase & {
      readonly input: ImportInput;
      readonly network?: NetworkId;
      /** Without it, the result is never `OpenedWork`. */
      readonly mayResume?: boolean;
    },
    OpenedVault | OpenedAddress | OpenedWork
  >;
  /** Gives a watch-only vault its key. The vault keeps its id. */
  'vault.addKey': Method<VaultRef & WordsPassphrase & { readonly input: ImportInput }, KeyAdded>;
  /** Of a PNG or a JPEG. */
  'scan.picture': Method<{ readonly picture: Uint8Array; readonly wanted: WantedCode }, ScannedCode>;
  'scan.frame': Method<{ readonly frame: CameraFrame; readonly wanted: WantedCode }, ScannedCode | null>;
}
