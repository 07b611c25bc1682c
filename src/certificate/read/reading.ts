/** What the reader is asked, and what it makes of a text before the rest of that text has had its say. */
import type { NetworkId } from '../../common/networks';
import type { FoundCertificate } from '../certificate';
import type { StatedAddress } from './stated-addresses';

export interface ReadOptions {
  /** Opens the same script on this network, whichever one the input names. */
  readonly network?: NetworkId;
  /** For recovery words in the input (BIP 39). They are tried without it too. */
  readonly wordsPassphrase?: string;
}

export interface Reading extends FoundCertificate {
  /** Those of the text's addresses that are this vault's. */
  readonly produced: readonly StatedAddress[];
  /** An address in the input is this vault's. */
  readonly isConfirmed: boolean;
  /** Rules out a slip, but not a wrong idea of what the text means. */
  readonly hasChecksum?: boolean;
  readonly needsAddress?: boolean;
}
