/** Splits a worn certificate into its fields. The ordinary reader trusts checksums; this goes by labels and shapes. */
import { MAX_TYPED_FIELD_LENGTH, MAX_TYPED_FIELDS, type TypedField } from '../../common/typed-fields';
import { findEitherType, findNetworks } from '../read/addresses';
import { decodeText } from '../read/decode';
import { itemsOf } from '../read/findings';
import { findKeys } from '../read/keys';
import { Sheet } from '../read/sheet';
import { unwrap } from '../read/unwrap';
import { splitGreeting } from './greeting';
import { isArkKey } from './labels';
import { mendProblems } from './problems';
import { splitJson } from './split-json';
import { splitLines } from './split-lines';
import type { TypedPage } from './typed-page';
import { squeeze } from './values';

/** Many times a whole page, which is all that anyone types. */
export const MAX_TYPED_LENGTH = 30_000;

/** What a terminal leaves in text that was saved from it. */
const COLOUR_CODE = /(?!\s)\p{Cc}\[[\d;]*[mK]/gu;

function plainText(decoded: string): string {
  const { text } = unwrap(decoded);
  if (text.length > MAX_TYPED_LENGTH) throw mendProblems.tooLong({ limit: MAX_TYPED_LENGTH });
  return text
    .replace(COLOUR_CODE, '')
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .normalize('NFC')
    .replace(/[^\S\n]+/g, ' ')
    .replace(/^(?: ?>)+|[\u00ad\u200b\u200e\u200f\u2060\ufeff\0]/gm, '');
}

/** `text` is not yet unwrapped, as that drops the type from the script's label. */
function addressTypeIn(text: string, sheet: Sheet): TypedPage['addressType'] {
  if (findEitherType(sheet).length > 0) return 'either';
  return (['p2sh', 'p2wsh', 'p2sh-p2wsh', 'p2tr'] as const).find((type) =>
    text.toLowerCase().includes(`(${type})`),
  );
}

/** Whole keys that stand in a sentence. Their checksums find them where no label or shape does. */
function keysPassedOver(sheet: Sheet, fields: readonly TypedField[]): TypedField[] {
  const findings = findKeys(sheet);
  const texts = [
    ...itemsOf(findings, 'key').map(({ key, isTestKey }) =>
      key.revealWif(isTestKey ? 'btc-testnet3' : 'btc'),
    ),
    ...itemsOf(findings, 'protectedKey'),
  ];
  return texts
    .filter((text) => !fields.some((field) => squeeze(field.text).includes(text)))
    .map((text) => ({ name: 'key', text }));
}

export function splitPage(input: string | Uint8Array): TypedPage {
  const decoded = decodeText(input);
  const text = plainText(decoded);
  const json = splitJson(text);
  const { gift, rest } = splitGreeting(json?.rest ?? text);
  const entries = splitLines(rest);
  const sheet = Sheet.of(rest);
  const typed = [
    ...(json?.page.fields ?? []),
    ...entries.filter((entry): entry is TypedField => !isArkKey(entry.name)),
  ];
  typed.push(...keysPassedOver(sheet, typed));
  const fields = [...new Map(typed.map((field) => [field.name + squeeze(field.text), field])).values()];
  if (fields.length > MAX_TYPED_FIELDS || fields.some((field) => field.text.length > MAX_TYPED_FIELD_LENGTH))
    throw mendProblems.tooMany();
  const [serverLine, delegateLine = ''] = ['Server key', 'Delegate key'].map((label) => {
    const entry = entries.find(({ name }) => name === label.toLowerCase());
    return entry && `${label}: ${squeeze(entry.text)};`;
  });
  return {
    ...json?.page,
    fields,
    network: json?.page.network ?? itemsOf(findNetworks(sheet), 'network')[0],
    addressType: json?.page.addressType ?? addressTypeIn(decoded, sheet),
    arkLines: serverLine ? `${serverLine}\n${delegateLine}`.trim() : json?.page.arkLines,
    gift: json?.page.gift ?? gift,
  };
}
