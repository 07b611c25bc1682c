/** A wallet in the browser: IndexedDB, under a Web Lock, which the browser frees when its tab dies. */
import { t } from '../common/locale';
import { fileProblems } from '../wallet/savings/file/problems';
import { WRITER_PATIENCE_MS, type StorageWriter, type WalletStorage } from '../wallet/savings/file/storage';
import { objectStore, type Transact } from './indexed-db';

const NAME = 'nestegg-wallet';
const generations = objectStore(NAME, 'generations');

function causeOf(error: unknown): { cause: string } {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  return {
    cause: isFull ? t`the browser has no room left` : t`the browser does not let this page store data`,
  };
}

const transact: Transact = (mode, work) =>
  generations(mode, work).catch((error: unknown) => {
    throw (mode === 'readonly' ? fileProblems.unreadable : fileProblems.unwritable)(causeOf(error));
  });

const writer: StorageWriter = {
  async write({ previous, current }) {
    await transact('readwrite', (store) => {
      store.put(previous, 'previous');
      return store.put(current, 'current');
    });
  },

  async setAside(slot) {
    await transact('readwrite', (store) => {
      const request = store.get(slot);
      request.onsuccess = () => {
        if (request.result === undefined) return;
        store.add(request.result, `${slot} set aside ${new Date().toISOString()}`);
        store.delete(slot);
      };
      return request;
    });
  },
};

export function browserWalletStore(patienceMs = WRITER_PATIENCE_MS): WalletStorage {
  return {
    async read(slot) {
      const stored = await transact('readonly', (store) => store.get(slot));
      // Anything but bytes reads as a damaged wallet, never as none.
      return stored === undefined || stored instanceof Uint8Array ? stored : new Uint8Array();
    },

    async exclusively(work) {
      if (!('locks' in navigator))
        throw fileProblems.unwritable({ cause: t`this page was not loaded securely` });
      const signal = AbortSignal.timeout(patienceMs);
      let hasLock = false;
      try {
        return await navigator.locks.request(NAME, { signal }, () => {
          hasLock = true;
          return work(writer);
        });
      } catch (error) {
        if (hasLock) throw error;
        throw signal.aborted ? fileProblems.busy() : fileProblems.unwritable(causeOf(error));
      }
    },
  };
}
