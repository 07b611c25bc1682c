import { t } from './locale';

/** What a hardware wallet registers before it signs for a vault (BIP 388). It holds no secret. */
export interface WalletPolicy {
  /** A descriptor with `@0`, `@1` and so on in place of the keys. */
  readonly template: string;
  /** Xpubs, each after its origin. */
  readonly keys: readonly string[];
  /** The template with its keys filled in, and a checksum. */
  readonly descriptor: string;
}

/** Miniscript's numbers are signed 32-bit ones, which end on 19 January 2038. */
export const isBeyondDevices = (locktime: number): boolean => locktime >= 2 ** 31;

/** From the security advisory in the README of Coldcard's firmware. */
export const weakSeedAdvice = (): string =>
  t`Locked coins cannot be moved to a safer key. Coldcard’s maker says that seeds made by its firmware from 2021 to July 2026 are weak and must be replaced, so never lock to one of those.`;
