import { inThreadWorkers } from '../../testing/in-thread-workers';
import type { Slot, WalletStorage } from '../file/storage';
import type { WalletPorts } from '../file/wallet';
import { createWallet } from '../setup';

export const WORDS = `${'abandon '.repeat(11)}about`;
export const PASSWORD = 'correct horse';
export const TODAY = Date.parse('2026-06-15T12:00:00Z');

export function memoryStorage() {
  const slots: Partial<Record<Slot, Uint8Array>> = {};
  const setAside: Uint8Array[] = [];
  let turn: Promise<unknown> = Promise.resolve();
  const storage: WalletStorage = {
    read: async (slot) => slots[slot],
    exclusively(work) {
      const result = turn.then(() =>
        work({
          write: async (generations) => void Object.assign(slots, generations),
          async setAside(slot) {
            if (slots[slot]) setAside.push(slots[slot]);
            delete slots[slot];
          },
        }),
      );
      turn = result.catch(() => undefined);
      return result;
    },
  };
  return Object.assign(storage, { slots, setAside });
}

/** In memory, with a password that is quick to stretch and a clock that stands still. */
export function testPorts<Overrides extends Partial<WalletPorts>>(overrides?: Overrides) {
  return {
    storage: memoryStorage(),
    workers: inThreadWorkers(),
    clock: { now: () => TODAY, timeZone: () => 'UTC' },
    cost: { memoryKib: 8, passes: 1 },
    ...overrides,
  };
}

export function testWallet(ports: WalletPorts = testPorts(), words = WORDS) {
  return createWallet(ports, { password: PASSWORD, words });
}
