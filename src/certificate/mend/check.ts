/** Says which typed field is at fault, as far as that shows without a search. Quick enough for every keystroke. */
import { countUnreadable, isInOneCase, MAX_UNREADABLE } from '../../bitcoin/search/keys/slips';
import { fitsVault } from '../../bitcoin/vault/protected-key';
import { withKey, type Vault } from '../../bitcoin/vault/vault';
import { waysOf } from '../../bitcoin/vault/ways';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import type { FieldVerdict, TypedField } from '../../common/typed-fields';
import { readCertificate } from '../read';
import { usualLengthOf } from './shapes';
import { outputOf, witnessOf } from './typed-address';
import { wholeKeyIn, type WholeKey } from './typed-key';
import { addressesOf, keysOf, type TypedPage } from './typed-page';
import { candidateOf } from './candidates';
import { lockFits, lockIn, scriptText, squeeze } from './values';
import { countMarks } from './variants';

const faulty = (note: string): FieldVerdict => ({ state: 'faulty', note });
const WHOLE: FieldVerdict = { state: 'whole' };
const UNCHECKED: FieldVerdict = { state: 'unchecked' };

const unreadable = (count: number): FieldVerdict => faulty(t`Characters that cannot be read: ${count}.`);

/** Of a key or an address whose checksum is wrong. */
function slipIn(name: 'key' | 'address', text: string): FieldVerdict {
  const usual = usualLengthOf(name, text);
  if (usual && usual !== text.length)
    return faulty(t`It has ${text.length} characters, and should have ${usual}.`);
  const marks = name === 'key' ? countUnreadable(text) : countMarks(text);
  if (name === 'key' && marks > MAX_UNREADABLE)
    return faulty(
      t`${marks} characters cannot be read, and only ${MAX_UNREADABLE} can be mended. Try to make out more.`,
    );
  if (marks > 0) return unreadable(marks);
  const hasCase = name === 'key' || /^[23]/.test(text);
  if (hasCase && isInOneCase(text)) return faulty(t`Capitals matter here. Type them as they are printed.`);
  return faulty(t`A character is wrong somewhere.`);
}

function fits({ secret, protectedKey = '' }: WholeKey, vault: Vault): boolean {
  return secret ? attempt(() => withKey(vault, secret)) !== undefined : fitsVault(protectedKey, vault);
}

export function hasLock(vault: Vault, typed: string): boolean {
  return [vault.script, ...waysOf(vault)].some(({ locktime }) => lockFits(typed, locktime));
}

interface Reading {
  readonly verdict: FieldVerdict;
  readonly vault?: Vault;
}

function readScript(typed: string, page: TypedPage): Reading {
  const script = scriptText(typed);
  if (script.includes('?')) return { verdict: unreadable(countMarks(script)) };
  const text = `${page.arkLines ?? ''}\n${script}`;
  const [address] = addressesOf(page);
  const witness = address === undefined ? undefined : witnessOf(address);
  const spelt = witness?.isProof && witness.addressFor(candidateOf(script, page.arkLines).hashesOf);
  const vault = attempt(() => readCertificate(`${text}\n${spelt || ''}`).vault);
  if (!vault) return { verdict: faulty(t`A character is wrong, missing or one too many.`) };
  if (spelt) return { verdict: WHOLE, vault };
  if (witness?.isProof) return { verdict: faulty(t`It does not give the address.`) };
  const keys = keysOf(page).flatMap((key) => wholeKeyIn(key) ?? []);
  if (!keys.every((key) => fits(key, vault))) return { verdict: faulty(t`It does not fit the secret key.`) };
  return { verdict: UNCHECKED, vault };
}

function judge({ name, text }: TypedField, vault: Vault | undefined): FieldVerdict {
  const squeezed = squeeze(text);
  if (name === 'address') return outputOf(squeezed) ? WHOLE : slipIn(name, squeezed);
  if (name === 'key') {
    const key = wholeKeyIn(squeezed);
    if (!key) return slipIn(name, squeezed);
    return !vault || fits(key, vault) ? WHOLE : faulty(t`This is the key of another vault.`);
  }
  if (text.includes('?')) return unreadable(countMarks(text));
  if (lockIn(text) === undefined)
    return faulty(t`Type the number as it is printed, or a date such as 2031-03-01.`);
  if (!vault) return UNCHECKED;
  return hasLock(vault, text) ? WHOLE : faulty(t`The script holds another lock time.`);
}

/** One verdict for each field, in order. */
export function checkFields(page: TypedPage): FieldVerdict[] {
  const readings = page.fields.map(({ name, text }) =>
    name === 'script' && squeeze(text) ? readScript(text, page) : undefined,
  );
  const vault = readings.find((reading) => reading?.vault)?.vault;
  return page.fields.map((field, index) =>
    squeeze(field.text) ? (readings[index]?.verdict ?? judge(field, vault)) : { state: 'empty' },
  );
}
