/** Where a host keeps the wallet's encrypted bytes. */

/** `previous` is the generation before `current`, and stands in for it when that is damaged. */
export type Slot = 'current' | 'previous';

export interface StorageWriter {
  /** Durable once it resolves. Whenever it is cut short, each slot holds either its old bytes or its new ones. */
  write(generations: Readonly<Record<Slot, Uint8Array>>): Promise<void>;
  /** Empties the slot, and keeps what it held under another name. */
  setAside(slot: Slot): Promise<void>;
}

export interface WalletStorage {
  read(slot: Slot): Promise<Uint8Array | undefined>;
  /** Runs `work` as the only writer, in any process or tab. Waits its turn, or throws `WALLET_BUSY`. */
  exclusively<T>(work: (writer: StorageWriter) => Promise<T>): Promise<T>;
}

export const MAX_WALLET_BYTES = 100_000_000;

/** A writer holds the lock for one write, so a longer wait means that it is stuck. */
export const WRITER_PATIENCE_MS = 10_000;
