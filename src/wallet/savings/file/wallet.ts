/**
 * An unlocked wallet. Each change is applied to the newest generation in storage, under the writer's lock, so
 * no writer undoes another's. Nothing is visible here before it is stored.
 */
import { equalBytes } from '../../../bitcoin/bytes';
import { hasCode } from '../../../common/errors';
import { toJsonText } from '../../../common/json';
import type { Task } from '../../../common/task';
import type { Clock } from '../../create/create';
import type { Workers } from '../../jobs/workers';
import { atRest } from '../../payments/copies';
import { addsRecord } from './collections';
import { readContent, writeContent, type Content } from './content';
import {
  DEFAULT_COST,
  isSameGeneration,
  readEnvelope,
  seal,
  unseal,
  VERSION,
  type Cost,
  type Envelope,
  type SealingKey,
} from './envelope';
import { newKey, openEnvelope, stretch } from './password';
import { fileProblems } from './problems';
import type { StorageWriter, WalletStorage } from './storage';

export interface WalletPorts {
  readonly storage: WalletStorage;
  readonly workers: Workers;
  readonly clock: Clock;
  /** For new passwords. Only tests have a reason to set it. */
  readonly cost?: Cost;
}

interface Unlocked {
  readonly key: SealingKey;
  readonly content: Content;
  /** The generation that `content` came from. */
  readonly bytes: Uint8Array;
  readonly version: number;
  readonly needsRepair: boolean;
}

async function newestWhole(storage: WalletStorage): Promise<{ envelope: Envelope; needsRepair: boolean }> {
  let failure: unknown;
  for (const slot of ['current', 'previous'] as const) {
    const bytes = await storage.read(slot);
    try {
      if (bytes) return { envelope: readEnvelope(bytes), needsRepair: slot === 'previous' };
    } catch (error) {
      if (!hasCode(error, 'WALLET_DAMAGED')) throw error;
      failure ??= error;
    }
  }
  throw failure ?? fileProblems.missing();
}

function addsEntry(before: Content, after: Content): boolean {
  const certificatesOf = ({ vaults }: Content): string[] =>
    vaults.flatMap(({ certificate, moreCertificates }) => [certificate, ...moreCertificates]);
  const known = new Set(certificatesOf(before));
  return certificatesOf(after).some((text) => !known.has(text)) || addsRecord(before, after);
}

/** Whether the chain could not give back what `after` adds: a key, a decision, or a rival once seen. */
function addsIrreplaceable(before: Content, after: Content): boolean {
  return (
    after.graph.length > before.graph.length ||
    JSON.stringify(after.payments) !== JSON.stringify(before.payments) ||
    toJsonText([after.swaps, after.exits]) !== toJsonText([before.swaps, before.exits]) ||
    addsEntry(before, after)
  );
}

/** Version 1 wrote a stop to the newest copy only, so its spare copy may hold a stopped payment as one to send. */
function unlocked(
  key: SealingKey,
  content: Content,
  { bytes, version }: Envelope,
  needsRepair: boolean,
): Unlocked {
  const mayLackStop = needsRepair && version === 1;
  return {
    key,
    content: mayLackStop ? { ...content, ...atRest(content) } : content,
    bytes,
    version,
    needsRepair,
  };
}

/** After an older backup was copied over the wallet, the spare copy may be all that holds the newer keys. */
function mayHoldMore(spare: Uint8Array, { key, content, bytes }: Unlocked): boolean {
  try {
    if (equalBytes(spare, bytes)) return false;
    const envelope = readEnvelope(spare);
    const json = unseal(envelope, key.key);
    return json === undefined || addsEntry(content, readContent(json, envelope.version));
  } catch (error) {
    return !hasCode(error, 'WALLET_DAMAGED');
  }
}

export class Wallet {
  #state?: Unlocked;
  /** While this is still the newest generation, the spare copy is known to hold nothing more. */
  #lastWritten?: Uint8Array;
  /** Writes of this object take turns here, and not by contending for the lock. */
  #turn: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly ports: WalletPorts,
    state: Unlocked,
  ) {
    this.#state = state;
  }

  static async create(ports: WalletPorts, password: string, content: Content, task?: Task): Promise<Wallet> {
    const { storage, workers, cost = DEFAULT_COST } = ports;
    const key = await newKey(workers, password, cost, task);
    const bytes = seal(writeContent(content), key);
    await storage.exclusively(async (writer) => {
      if (await storage.read('current')) throw fileProblems.exists();
      // The spare copy of a deleted wallet may be all that is left of it.
      await writer.setAside('previous');
      await writer.write({ previous: bytes, current: bytes });
    });
    return new Wallet(ports, { key, content, bytes, version: VERSION, needsRepair: false });
  }

  static async open(ports: WalletPorts, password: string, task?: Task): Promise<Wallet> {
    const { envelope, needsRepair } = await newestWhole(ports.storage);
    const { key, content } = await openEnvelope(ports.workers, password, envelope, task);
    return new Wallet(ports, unlocked(key, content, envelope, needsRepair));
  }

  /** It holds secrets. Screens get the views instead. */
  get content(): Readonly<Content> {
    return this.state.content;
  }

  /** The content comes from the spare copy. Everything can be read, and nothing saved until `repair`. */
  get needsRepair(): boolean {
    return this.state.needsRepair;
  }

  /** In milliseconds. */
  now(): number {
    return this.ports.clock.now();
  }

  /** `edit` changes a private copy of the newest content. If it throws, nothing is stored. */
  update<T>(edit: (content: Content) => T): Promise<T> {
    return this.asWriter(async (writer) => {
      const { content: before, bytes: previous, version } = this.writable;
      const draft = structuredClone(before);
      const result = edit(draft);
      const json = writeContent(draft);
      // What could not be read again is never written.
      const content = readContent(json, VERSION);
      const { key } = this.state;
      const bytes = seal(json, key);
      // The spare copy gets a new vault or a stop as well, so that damage to the newest one cannot lose it.
      const isForBoth = version < VERSION || addsIrreplaceable(before, content);
      await writer.write({ previous: isForBoth ? bytes : previous, current: bytes });
      this.#lastWritten = bytes;
      this.adopt({ key, content, bytes, version: VERSION, needsRepair: false });
      return result;
    });
  }

  /** Takes in what other windows or commands have saved. */
  refresh(): Promise<void> {
    return this.inTurn(() => this.catchUp());
  }

  /** Like `refresh`, for long work: it fails now if the result could not be saved. */
  async checkWritable(): Promise<void> {
    await this.refresh();
    if (this.needsRepair) throw fileProblems.needsRepair();
  }

  /** Sets the damaged copy aside, unchanged, and goes on from the spare one. */
  repair(): Promise<void> {
    return this.asWriter(async (writer) => {
      const { state } = this;
      if (!state.needsRepair) return;
      const bytes = this.seal(state.content);
      await writer.setAside('current');
      await writer.write({ previous: bytes, current: bytes });
      this.adopt({ ...state, bytes, version: VERSION, needsRepair: false });
    });
  }

  async checkPassword(password: string, task?: Task): Promise<void> {
    const { key } = await stretch(this.ports.workers, password, this.state.key, task);
    if (!equalBytes(key, this.state.key.key)) throw fileProblems.wrongPassword();
  }

  /** Neither generation opens with the old password afterwards. Backups keep the one that they were made with. */
  async changePassword(oldPassword: string, newPassword: string, task?: Task): Promise<void> {
    await this.checkPassword(oldPassword, task);
    const key = await newKey(this.ports.workers, newPassword, this.ports.cost ?? DEFAULT_COST, task);
    await this.asWriter(async (writer) => {
      const { content, key: oldKey } = this.writable;
      const bytes = seal(writeContent(content), key);
      await writer.write({ previous: bytes, current: bytes });
      this.adopt({ key, content, bytes, version: VERSION, needsRepair: false });
      oldKey.key.fill(0);
    });
  }

  /** Encrypted under the wallet's password. */
  seal(content: Content): Uint8Array {
    return seal(writeContent(content), this.state.key);
  }

  /** Forgets the key and the content. Every later use throws `EXPIRED`. */
  close(): void {
    this.#state?.key.key.fill(0);
    this.#state = undefined;
  }

  private get state(): Unlocked {
    if (!this.#state) throw fileProblems.closed();
    return this.#state;
  }

  private get writable(): Unlocked {
    if (this.state.needsRepair) throw fileProblems.needsRepair();
    return this.state;
  }

  /** A write that ends after `close` does not unlock the wallet again. */
  private adopt(state: Unlocked): void {
    if (this.#state) this.#state = state;
  }

  private async catchUp(): Promise<void> {
    const { envelope, needsRepair } = await newestWhole(this.ports.storage);
    const { state } = this;
    if (isSameGeneration(envelope.bytes, state.bytes) && needsRepair === state.needsRepair) return;
    const json = unseal(envelope, state.key.key);
    if (json === undefined) throw fileProblems.passwordChanged();
    this.adopt(unlocked(state.key, readContent(json, envelope.version), envelope, needsRepair));
  }

  private async protectSpare(writer: StorageWriter): Promise<void> {
    if (this.state.bytes === this.#lastWritten || this.state.needsRepair) return;
    const spare = await this.ports.storage.read('previous');
    if (!spare || !mayHoldMore(spare, this.state)) return;
    await writer.setAside('previous');
    await writer.write({ previous: this.state.bytes, current: this.state.bytes });
  }

  private asWriter<T>(work: (writer: StorageWriter) => Promise<T>): Promise<T> {
    return this.inTurn(() =>
      this.ports.storage.exclusively(async (writer) => {
        await this.catchUp();
        await this.protectSpare(writer);
        return work(writer);
      }),
    );
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => undefined);
    return result;
  }
}
