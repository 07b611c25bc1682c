/** From a worn certificate, as it was typed, to a new one. It needs no network, and mends only what it can prove. */
import { secretsOf, type Vault } from '../../bitcoin/vault/vault';
import type { FoundCertificate } from '../../certificate/certificate';
import { checkFields, hasLock } from '../../certificate/mend/check';
import { mendProblems, mendWarnings } from '../../certificate/mend/problems';
import { splitPage } from '../../certificate/mend/split';
import { isAnotherAddress } from '../../certificate/mend/typed-address';
import { addressesOf, keysOf, scriptsOf, textsOf, type TypedPage } from '../../certificate/mend/typed-page';
import { isTypedDay, midnightsOf } from '../../certificate/mend/values';
import { readWarnings } from '../../certificate/problems';
import { readCertificate } from '../../certificate/read';
import { attempt } from '../../common/attempt';
import { distinctWarnings, type Warning } from '../../common/errors';
import type { Gift } from '../../common/gift';
import { provenDay, utcDayOf } from '../../common/gift-day';
import type { SimpleKind } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { TYPED_FIELD_NAMES, type TypedField, type TypedFieldName } from '../../common/typed-fields';
import { issueCertificate, type IssuedCertificate } from '../create/create';
import { KeyOpener, mendKeys } from './mend-keys';
import { VaultFinder, type FoundVault } from './mend-vault';
import type { Rescuer, YearsRequest } from './rescue';

export interface MendRequest extends YearsRequest {
  /** The page's lines or its JSON text, with `?` for each character that cannot be read. */
  readonly input: string | Uint8Array;
  /** In place of the input's own, from a form. The rest, such as a gift, still comes from the input. */
  readonly fields?: readonly TypedField[];
  /** Overrides the one that the page names. */
  readonly network?: NetworkId;
  /** For a key and a date alone. */
  readonly kind?: SimpleKind;
  /** Asked only for a protected key. */
  readonly passphrase?: () => Promise<string | undefined>;
}

export interface MendedCertificate extends IssuedCertificate {
  readonly mended: readonly TypedFieldName[];
  /** Whether an address on the page proves that this is the vault. */
  readonly isConfirmed: boolean;
}

export function pageOf({ input, fields }: Pick<MendRequest, 'input' | 'fields'>): TypedPage {
  const page = splitPage(input);
  return fields ? { ...page, fields } : page;
}

export async function mend(request: MendRequest, host: Rescuer, task: Task = {}): Promise<MendedCertificate> {
  const page = pageOf(request);
  const opener = new KeyOpener(request.passphrase, task);
  const undamaged = request.fields ? undefined : readUndamaged(request, page);
  if (undamaged) {
    const { vault, gift = giftOn(page, vault), protectedKey } = undamaged;
    const issued = await issueCertificate({ vault, gift, protectedKey }, (read) =>
      opener.unlock(read.protectedKey),
    );
    return {
      ...issued,
      warnings: [...undamaged.warnings, ...issued.warnings],
      mended: [],
      isConfirmed: isConfirmedBy(undamaged),
    };
  }

  if (page.fields.every(({ name }) => name === 'locktime') && !page.arkLines) throw mendProblems.tooLittle();
  const found = await mendKeys(page, new VaultFinder(page, request, host, task), opener, host.workers, task);
  const { vault, protectedKey, isConfirmed } = found;
  // A line with `?` that fits is no contradiction, but a whole one that differs leaves two vaults to choose from.
  if (!isConfirmed && !textsOf(page, 'locktime').every((typed) => hasLock(vault, typed)))
    throw mendProblems.locksDisagree({ field: 'locktime' });

  if (addressesOf(page).some((typed) => isAnotherAddress(typed, vault)))
    throw mendProblems.twoAddresses({ field: 'address' });

  const issued = await issueCertificate({ vault, gift: giftOn(page, vault), protectedKey });
  const mended = mendedIn(page, found);
  const warnings = [
    ...mended.map((field) => mendWarnings.mended({ field })),
    ...found.warnings,
    !isConfirmed && hasOnlyDay(page) && mendWarnings.dayAlone(),
    page.hasDamagedGift && readWarnings.damagedGift(),
    secretsOf(vault).length === 0 && mendWarnings.noKey(),
    ...issued.warnings,
  ].filter((warning): warning is Warning => Boolean(warning));
  return { ...issued, warnings: distinctWarnings(warnings), mended, isConfirmed };
}

function hasOnlyDay(page: TypedPage): boolean {
  const locks = textsOf(page, 'locktime');
  return scriptsOf(page).length === 0 && locks.length > 0 && locks.every(isTypedDay);
}

/** A greeting that was typed from a card gets back the day that the card names. */
function giftOn(page: TypedPage, { script }: Vault): Gift | undefined {
  const [day] = textsOf(page, 'locktime')
    .flatMap((text) => midnightsOf(text, 1))
    .flatMap((midnight) => provenDay(utcDayOf(midnight), script.locktime) ?? []);
  return page.gift && day ? { day, ...page.gift } : page.gift;
}

const isConfirmedBy = ({ warnings }: FoundCertificate): boolean =>
  !warnings.some(({ code }) => code === 'ADDRESS_UNCONFIRMED');

/** The ordinary reader knows more forms, such as recovery words. Its word stands if no typed line speaks against it. */
function readUndamaged({ input, network }: MendRequest, page: TypedPage): FoundCertificate | undefined {
  const found = attempt(() => readCertificate(input, { network }));
  if (
    !found ||
    checkFields(page).some(({ state }, at) => state === 'faulty' && page.fields[at]?.name === 'locktime')
  )
    return undefined;
  const extraKeys = (found.protectedKey ? 1 : secretsOf(found.vault).length) - keysOf(page).length;
  const hasNoStrayAddress =
    addressesOf(page).length <= found.vault.addresses.length || found.vault.addressesAt !== undefined;
  return hasNoStrayAddress && extraKeys >= (isConfirmedBy(found) ? 0 : 1) ? found : undefined;
}

/** Each field is judged again beside the true script and address, so that only its own faults count. */
function mendedIn(page: TypedPage, { vault, recipeText }: FoundVault): TypedFieldName[] {
  const truth: TypedField[] = [
    { name: 'script', text: recipeText },
    ...vault.addresses.slice(0, 1).map(({ address }) => ({ name: 'address', text: address }) as const),
  ];
  const verdicts = checkFields({ ...page, fields: [...truth, ...page.fields] }).slice(truth.length);
  return TYPED_FIELD_NAMES.filter((wanted) =>
    page.fields.some(({ name }, index) => name === wanted && verdicts[index]?.state === 'faulty'),
  );
}
