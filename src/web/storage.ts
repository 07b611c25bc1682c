/** Text by key, in IndexedDB. */
import { objectStore } from './indexed-db';
import { problems } from './problems';

const transact = objectStore('nestegg', 'texts');

export async function readStored(key: string): Promise<string | undefined> {
  return (await transact('readonly', (store) => store.get(key))) as string | undefined;
}

export async function writeStored(key: string, text: string): Promise<void> {
  await transact('readwrite', (store) => store.put(text, key)).catch(() => {
    throw problems.notStored();
  });
}
