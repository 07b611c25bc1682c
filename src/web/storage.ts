/** Text by key, in IndexedDB. */
import { problems } from './problems';

const DATABASE = 'nestegg';
const STORE = 'texts';

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function transact<T>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => IDBRequest,
): Promise<T> {
  const database = await openDatabase();
  return new Promise<T>((resolve, reject) => {
    const transaction = database.transaction(STORE, mode, { durability: 'strict' });
    const request = work(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result as T);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => database.close());
}

export function readStored(key: string): Promise<string | undefined> {
  return transact('readonly', (store) => store.get(key));
}

export async function writeStored(key: string, text: string): Promise<void> {
  await transact('readwrite', (store) => store.put(text, key)).catch(() => {
    throw problems.notStored();
  });
}
