/** The user's language, and how they write dates and amounts. The command never sets it, and so speaks English. */

export const LANGUAGES = ['en', 'es'] as const;
export type Language = (typeof LANGUAGES)[number];

export type Unit = 'coin' | 'sats';

export interface Locale {
  readonly language: Language;
  /** BCP 47. Month names are in the app's language, in the order that the user's region expects. */
  readonly dateTag: string;
  readonly numberTag: string;
  readonly unit: Unit;
}

/** From English text, with `{$NAME}` for each value, to its translation. */
export type Catalogue = ReadonlyMap<string, string>;

export const DEFAULT_LOCALE: Locale = { language: 'en', dateTag: 'en-GB', numberTag: 'en-GB', unit: 'coin' };

let current = DEFAULT_LOCALE;
let catalogue: Catalogue = new Map();

export function locale(): Locale {
  return current;
}

export function currentCatalogue(): Catalogue {
  return catalogue;
}

export function setLocale(next: Locale, translations: Catalogue): void {
  current = next;
  catalogue = translations;
}

/** `chosen` is `null` to follow the system. */
export function localeFor(systemTag: string, chosen: Language | null, unit: Unit): Locale {
  const { language: spoken, region = 'GB' } = parseTag(systemTag);
  const language = chosen ?? LANGUAGES.find((each) => each === spoken) ?? 'en';
  // Amounts keep Latin digits and dates the Gregorian calendar, as in every other wallet.
  return {
    language,
    dateTag: `${language}-${region}-u-ca-gregory-nu-latn`,
    numberTag: `${spoken}-${region}-u-nu-latn`,
    unit,
  };
}

function parseTag(tag: string): Intl.Locale {
  try {
    return new Intl.Locale(tag.replace('_', '-')).maximize();
  } catch {
    return new Intl.Locale(DEFAULT_LOCALE.dateTag);
  }
}

/** `names` label the values, which stand between `parts`. Text without a translation stays English. */
export function translate(
  parts: readonly string[],
  names: readonly string[],
  values: readonly unknown[],
): string {
  const join = (between: (index: number) => unknown): string =>
    parts.reduce((text, part, index) => `${text}${String(between(index - 1))}${part}`);
  const key = join((index) => `{$${names[index]}}`);
  const translation = catalogue.get(key.trim());
  if (!translation) return join((index) => values[index]);
  return key
    .replace(/\S(.*\S)?/s, () => translation)
    .replace(/\{\$(\w+)\}/g, (_, name: string) => String(values[names.indexOf(name)]));
}

/**
 * Marks text for people: t`Unlocks in ${wait}.` Its key is "Unlocks in {$1}." Call it when the text is needed, never
 * as a module loads, when the language is not yet known.
 */
export function t(parts: TemplateStringsArray, ...values: readonly (string | number | bigint)[]): string {
  return translate(
    parts,
    values.map((_, index) => String(index + 1)),
    values,
  );
}

/** Making a format costs far more than using one, and a screen has hundreds of figures. */
const numberFormats = new Map<string, Intl.NumberFormat>();

export function formatNumber(value: number | bigint): string {
  const { numberTag } = current;
  const format =
    numberFormats.get(numberTag) ?? new Intl.NumberFormat(numberTag, { maximumFractionDigits: 6 });
  numberFormats.set(numberTag, format);
  return format.format(value);
}

export function decimalMark(): '.' | ',' {
  return formatNumber(0.5).includes(',') ? ',' : '.';
}

/** "A, B and C", or "A, B or C". */
export function formatList(
  items: readonly string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string {
  return new Intl.ListFormat(current.language === 'en' ? 'en-GB' : current.language, { type }).format(items);
}
