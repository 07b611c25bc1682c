/** A wallet in the browser: IndexedDB, under a Web Lock, which the browser frees when its tab dies. */
import { t } from '../common/locale';
import { fileProblems } from '../wallet/savings/file/problems';
import { WRITER_PATIENCE_MS, type StorageWriter, type WalletStorage } from '../wallet/savings/file/storage';

const NAME = 'nestegg-wallet';
const STORE = 'generations';

function causeOf(error: unknown): { cause: string } {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  return {
    cause: isFull ? t`the browser has no room left` : t`the browser does not let this page store data`,
  };
}

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Resolves with the request's result, once the whole transaction is on the disk. */
async function transact(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => IDBRequest,
): Promise<unknown> {
  let database: IDBDatabase | undefined;
  try {
    database = await openDatabase();
    const transaction = database.transaction(STORE, mode, { durability: 'strict' });
    const request = work(transaction.objectStore(STORE));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    throw (mode === 'readonly' ? fileProblems.unreadable : fileProblems.unwritable)(causeOf(error));
  } finally {
    database?.close();
  }
}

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
