/** The keys of a worn page. A mended key counts only once it fits a vault that the rest of the page proves. */
import { unlockKey } from '../../bitcoin/keys/bip38';
import type { PrivateKey } from '../../bitcoin/keys/keys';
import { countUnreadable, isInOneCase, MAX_UNREADABLE, patternsFor } from '../../bitcoin/search/keys/slips';
import { withKey, type Vault } from '../../bitcoin/vault/vault';
import { mendProblems } from '../../certificate/mend/problems';
import { usualLengthOf } from '../../certificate/mend/shapes';
import { wholeKeyIn, type WholeKey } from '../../certificate/mend/typed-key';
import { keysOf, type TypedPage } from '../../certificate/mend/typed-page';
import { readKeyFor } from '../../certificate/read';
import { attempt } from '../../common/attempt';
import { hasCode } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Workers } from '../jobs/workers';
import { findKeyTexts } from './find-key';
import type { FoundVault, VaultFinder } from './mend-vault';
import { problems } from './problems';

const field = 'key';

/** Asks for a passphrase once, and only if a key needs it. */
export class KeyOpener {
  private asked?: Promise<string | undefined>;

  constructor(
    private readonly ask: (() => Promise<string | undefined>) | undefined,
    private readonly task: Task,
  ) {}

  async passphrase(): Promise<string> {
    const passphrase = await (this.asked ??= this.ask?.());
    if (!passphrase) throw problems.needsPassphrase();
    return passphrase;
  }

  async unlock(protectedKey: string): Promise<PrivateKey> {
    return unlockKey(protectedKey, await this.passphrase(), this.task);
  }

  async open(key: WholeKey): Promise<WholeKey> {
    return key.protectedKey ? { ...key, secret: await this.unlock(key.protectedKey) } : key;
  }
}

/** Refuses before any search. */
function checkMendable(text: string, finder: VaultFinder): void {
  const count = countUnreadable(text);
  if (count > MAX_UNREADABLE) throw mendProblems.tooUnreadable({ field, count, limit: MAX_UNREADABLE });
  if (!finder.canProveKey) throw mendProblems.nothingProvesKey({ field });
  if (isInOneCase(text) && usualLengthOf(field, text) === text.length && patternsFor(text).length === 0)
    throw mendProblems.tooFewCapitals({ field });
}

/** Each key with a right checksum that the text may have been, opened. */
async function* candidatesFor(
  text: string,
  opener: KeyOpener,
  workers: Workers,
  task: Task,
): AsyncGenerator<WholeKey> {
  // Asked now, or the search would have to run again.
  if (text.startsWith('6P')) await opener.passphrase();
  let refusal: Error | undefined;
  for await (const found of findKeyTexts(patternsFor(text), workers, task)) {
    const key = wholeKeyIn(found);
    const opened = await (key && opener.open(key))?.catch((error: unknown) => {
      // A text whose checksum is right by chance opens with no passphrase, so the search goes on.
      if (!hasCode(error, 'WRONG_PASSWORD')) throw error;
      refusal = error;
    });
    if (opened) yield opened;
  }
  if (refusal) throw refusal;
}

const holding = (vault: Vault, { secret }: WholeKey): Vault | undefined =>
  secret && attempt(() => withKey(vault, secret));

/** The first damaged key may be needed to mend the script, so those two are found together. */
async function findWithDamagedKey(
  candidates: AsyncIterable<WholeKey>,
  whole: readonly WholeKey[],
  finder: VaultFinder,
): Promise<{ found: FoundVault; key: WholeKey }> {
  const unplaced: WholeKey[] = [];
  const place = (found: FoundVault | undefined, key: WholeKey): FoundVault | undefined => {
    const vault = found && (found.isConfirmed || finder.shows(key)) && holding(found.vault, key);
    return vault ? { ...found, vault } : undefined;
  };
  for await (const key of candidates) {
    const vaultFound = await finder.find([key, ...whole]);
    const found = place(vaultFound, key);
    if (found) return { found, key };
    if (!vaultFound) unplaced.push(key);
  }
  for (const key of unplaced) {
    const found = place(await finder.findSlowly(key), key);
    if (found) return { found, key };
  }
  throw unplaced.length > 0 ? finder.refusal() : mendProblems.keyNotFound({ field });
}

export async function mendKeys(
  page: TypedPage,
  finder: VaultFinder,
  opener: KeyOpener,
  workers: Workers,
  task: Task,
): Promise<FoundVault & { readonly protectedKey?: string }> {
  const unread = keysOf(page).filter((text) => !wholeKeyIn(text));
  for (const text of unread) checkMendable(text, finder);
  const keys: WholeKey[] = [];
  for (const key of keysOf(page).flatMap((text) => wholeKeyIn(text) ?? [])) keys.push(await opener.open(key));
  const damaged = unread.filter((text) => patternsFor(text).length > 0);
  const candidates = (text: string): AsyncGenerator<WholeKey> => candidatesFor(text, opener, workers, task);

  const [first, ...others] = damaged;
  const mended = first === undefined ? undefined : await findWithDamagedKey(candidates(first), keys, finder);
  const found = mended?.found ?? (await finder.find(keys)) ?? (keys[0] && (await finder.findSlowly(keys[0])));
  if (!found) throw unread.length > damaged.length ? mendProblems.keyNotFound({ field }) : finder.refusal();

  let { vault } = found;
  for (const { secret } of keys) if (secret) vault = withKey(vault, secret);
  if (mended) keys.push(mended.key);
  for (const text of others) {
    const key = await firstFitting(
      candidates(text),
      (each) => (found.isConfirmed || finder.shows(each)) && !!holding(vault, each),
    );
    vault = holding(vault, key) ?? vault;
    keys.push(key);
  }
  // Too far from any key in base 58. The reader knows other spellings, such as hex.
  for (const text of unread.filter((each) => !damaged.includes(each))) {
    const added = attempt(() => readKeyFor(vault, `Secret key: ${text}`));
    if (!added) throw mendProblems.keyNotFound({ field });
    vault = added;
  }
  return { ...found, vault, protectedKey: keys.find((key) => key.protectedKey)?.protectedKey };
}

async function firstFitting(
  candidates: AsyncIterable<WholeKey>,
  fits: (key: WholeKey) => boolean,
): Promise<WholeKey> {
  for await (const key of candidates) if (fits(key)) return key;
  throw mendProblems.keyNotFound({ field });
}
