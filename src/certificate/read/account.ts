/**
 * Accounts for everything that was found: it is used, or named in a refusal or a warning. The table has one entry
 * for each sort of item, so the compiler refuses a new sort until it has a verdict.
 */
import { hex } from '@scure/base';
import { equalBytes } from '../../bitcoin/bytes';
import { parseDelay, toSequence } from '../../bitcoin/locks/delays';
import { keyProblems } from '../../bitcoin/problems';
import { plainKeyOf } from '../../bitcoin/vault/protected-key';
import { signersOf } from '../../bitcoin/vault/spend-path';
import { secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';
import { distinctWarnings, NesteggError, warning, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { blame, blaming, readProblems, readWarnings } from '../problems';
import { secretsIn, type Keyed } from './add-keys';
import { itemsOf, type Finding, type FoundWords, type Items } from './findings';
import { partsMatcher } from './public-parts';
import type { Reading } from './reading';
import { isOnlyInPieces } from './script-pieces';
import { couldBeOf, hasOutput, RANGE_SEARCHED } from './stated-addresses';
import { agreesWith, sequencesOf } from './stated-locks';
import { isRecoveryWord } from './words';

/** The vault that was read, with all its keys. */
export interface Outcome extends Keyed, Pick<Reading, 'produced' | 'isConfirmed'> {
  readonly findings: readonly Finding[];
}

interface Case extends Outcome {
  readonly finding: Finding;
  readonly isPart: (text: string) => boolean;
}

/** Undefined where the item was used. */
type Verdict = Warning | NesteggError | undefined;

const USED = (): undefined => undefined;

const VERDICTS: { readonly [Sort in keyof Items]: (item: Items[Sort], found: Case) => Verdict } = {
  // `resolve` has refused the text unless each of these is the one vault.
  certificate: USED,
  descriptor: USED,
  script: USED,
  network: USED,
  eitherType: USED,

  address: judgeAddress,
  piece: (_, { findings, isConfirmed }) =>
    !isConfirmed && isOnlyInPieces(findings) ? readProblems.scriptPiece() : undefined,
  lock(lock, { vault, isConfirmed }) {
    if (agreesWith(lock, vault)) return undefined;
    const isBinding = lock.form === 'exact' || (lock.form === 'loose' && !isConfirmed);
    return isBinding ? readProblems.otherLock({ locktime: vault.script.locktime }) : readWarnings.otherLock();
  },
  key: (_, found) => judgeKey(found),
  extendedKey: (_, found) => judgeKey(found),
  protectedKey(text, found) {
    if (found.protectedKeys.includes(text) || plainKeyOf(text, found.vault)) return undefined;
    return hasAnyKey(found) ? readWarnings.otherKey() : blame('key', keyProblems.mismatch());
  },
  words: judgeWords,
  someWords: () => readWarnings.unusedWords(),
  labelled: judgeLabelled,
  damage: judgeDamage,
  xpub: (xpub, { isPart }) => (isPart(xpub) ? undefined : unused(t`an extended public key`)),
  arkAddress: ({ outputKey }, { vault }) =>
    hasOutput(vault, Uint8Array.of(0x51, 32, ...outputKey)) ? undefined : unused(t`an Ark address`),
  exitLeaf: ({ userKey, delay }, { vault, isPart }) =>
    isPart(userKey) && sequencesOf(vault).includes(toSequence(delay)) ? undefined : unused(t`a script`),
  toLocalScript: (script, { vault }) =>
    equalBytes(script, vault.script.bytes) ? undefined : unused(t`a script`),
  unread: (text, { fitting, finding, isPart }) =>
    fitting.has(finding) || isPart(text)
      ? undefined
      : readWarnings.unread({ length: finding.end - finding.start }),
  unsupported: (refusal) => readWarnings.leftOut({ reason: refusal().message }),
};

/** Throws the first refusal in the table's order, where the address leads: a wrong script makes its key look foreign. */
export function accountFor(outcome: Outcome): Warning[] {
  const verdicts = verdictsOn(outcome, Object.keys(VERDICTS) as (keyof Items)[]);
  const refusal = verdicts.find((verdict) => verdict instanceof NesteggError);
  if (refusal) throw refusal;
  return verdicts;
}

/** For a text that has given an open vault a key. Only its other secrets matter, and none is a reason to refuse. */
export function accountForSecrets(keyed: Keyed, all: readonly Finding[]): Warning[] {
  const findings = all.filter(
    ({ labelled, damage }) =>
      (!labelled || labelled.label === 'secret key') && (!damage || damage.startsWith('key')),
  );
  const sorts = [
    'key',
    'extendedKey',
    'protectedKey',
    'words',
    'someWords',
    'labelled',
    'damage',
    'unread',
  ] as const;
  const outcome = { ...keyed, findings, produced: [], isConfirmed: true };
  const verdicts = attempt(() => verdictsOn(outcome, sorts)) ?? [readWarnings.otherKey()];
  const inRecords = findings.filter(
    (each) => (each.certificate ?? each.descriptor) && secretsIn(each).length > 0 && !keyed.fitting.has(each),
  );
  return distinctWarnings([
    ...verdicts.map((verdict) => (verdict instanceof NesteggError ? readWarnings.otherKey() : verdict)),
    ...inRecords.map(() => readWarnings.otherKey()),
  ]);
}

function verdictsOn(outcome: Outcome, sorts: readonly (keyof Items)[]): NonNullable<Verdict>[] {
  const isPart = partsMatcher(outcome.vault);
  const judge = <Sort extends keyof Items>(sort: Sort, finding: Finding): Verdict => {
    const item = (finding as Partial<Items>)[sort] as Items[Sort] | undefined;
    return item === undefined ? undefined : VERDICTS[sort](item, { ...outcome, finding, isPart });
  };
  return sorts.flatMap((sort) => outcome.findings.flatMap((finding) => judge(sort, finding) ?? []));
}

const wordsOrProse = warning(
  'NOT_USED',
  () =>
    t`The text also holds words that could be recovery words, but gave no key of this vault. If they are, put the whole set on a line of its own.`,
);
const unused = (what: string): Warning => readWarnings.unused({ what });
const holdsKey = ({ vault }: Case): boolean => secretsOf(vault).length > 0;
const hasAnyKey = (found: Case): boolean => holdsKey(found) || found.protectedKeys.length > 0;

function judgeAddress(stated: Items['address'], { vault, produced, isConfirmed }: Case): Verdict {
  const { address, outputScript } = stated;
  if (produced.includes(stated) || isOrdinaryAddressOfKey(outputScript, vault)) return undefined;
  if (isConfirmed || !couldBeOf(vault, stated)) return readWarnings.otherAddress({ address });
  return vault.addressesAt
    ? readProblems.notInRange({ address, searched: RANGE_SEARCHED })
    : readProblems.textContradictsScript({ address });
}

/** Paper wallets print a key's own P2PKH or P2WPKH address beside it. */
function isOrdinaryAddressOfKey(outputScript: Uint8Array, { addresses: [{ paths }] }: Vault): boolean {
  const [, keyHash] = /^(?:76a914|0014)(.{40})(?:88ac)?$/.exec(hex.encode(outputScript)) ?? [];
  return paths.flatMap(signersOf).some(({ id }) => id === keyHash);
}

function judgeKey(found: Case): Verdict {
  const { fitting, finding, vault } = found;
  if (fitting.has(finding)) return undefined;
  if (holdsKey(found)) return readWarnings.otherKey();
  // The key's own error may say more, as of an uncompressed key in SegWit.
  for (const secret of secretsIn(finding)) blaming('key', () => withKey(vault, secret));
  return blame('key', keyProblems.mismatch());
}

function judgeWords({ phrases, count, problem, mayBeProse }: FoundWords, found: Case): Verdict {
  const used = phrases.filter((phrase) => found.fitting.has(phrase)).flat().length;
  // What is left over may be a heading, or a second set.
  if (used > 0 && count - used < 10) return undefined;
  if (hasAnyKey(found)) return readWarnings.unusedWords();
  if (mayBeProse) return wordsOrProse();
  return problem ?? readProblems.wordsMismatch({ asks: 'wordsPassphrase' });
}

function judgeLabelled({ label, value }: Items['labelled'], found: Case): Verdict {
  const { vault, isPart } = found;
  switch (label) {
    case 'passphrase':
      return undefined;
    case 'words': {
      const words = value.toLowerCase().match(/\p{L}+/gu) ?? [];
      const isTooFew = words.length >= 4 && words.every(isRecoveryWord);
      if (!isTooFew) return undefined;
      return hasAnyKey(found)
        ? readWarnings.unusedWords()
        : readProblems.damagedValue({ what: t`The list of recovery words` });
    }
    case 'delay':
      return judgeDelay(value, found);
    case 'secret key':
      if (found.fitting.has(found.finding) || isPart(value)) return undefined;
      // "Key" can label a public one, and "secret" what a hash lock asks for.
      if (/^0[23].{64}$/.test(value)) return unused(t`a public key`);
      if (vault.hasHashPaths || vault.otherPaths?.some((path) => path.needsHiddenValue))
        return readWarnings.otherKey();
      return secretsIn(found.finding).length > 0 ? judgeKey(found) : judgeDamage('key', found);
    case 'base secret':
    case 'per-commitment point':
      return vault.kind === 'lightning' && holdsKey(found) ? undefined : unused(t`a channel’s key`);
    default:
      return isPart(value) ? undefined : unused(t`a public key`);
  }
}

function judgeDelay(value: string, { vault, findings, isConfirmed }: Case): Verdict {
  const sequences = sequencesOf(vault);
  // A bare number may be blocks, or an Ark server's seconds.
  const agrees = (text: string): boolean =>
    [text, `${text} blocks`, `${text} seconds`].some((each) =>
      sequences.includes(attempt(() => toSequence(parseDelay(each))) ?? 0),
    );
  if (agrees(value)) return undefined;
  // An Ark server states one delay for boarding and another for leaving.
  const another = itemsOf(findings, 'labelled').some((each) => each.label === 'delay' && agrees(each.value));
  return sequences.length === 0 || isConfirmed || another
    ? readWarnings.otherLock()
    : readProblems.otherLock({ locktime: 0 });
}

/** A damaged copy of what was also read whole does no harm. */
function judgeDamage(damage: Items['damage'], found: Case): Verdict {
  switch (damage) {
    case 'key':
    case 'key in one case':
      return hasAnyKey(found) ? readWarnings.damagedKey() : damageProblem(damage);
    case 'address':
      return found.isConfirmed ? readWarnings.damagedAddress() : damageProblem(damage);
    case 'script':
      return readWarnings.damagedScript();
    case 'descriptor':
      return readWarnings.damagedDescriptor();
  }
}

export function damageProblem(damage: Items['damage']): NesteggError {
  return {
    key: () => blame('key', keyProblems.badPrivateKey()),
    'key in one case': readProblems.keyInOneCase,
    address: readProblems.damagedAddress,
    script: readProblems.damagedScript,
    descriptor: readProblems.damagedDescriptor,
  }[damage]();
}
