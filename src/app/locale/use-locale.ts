/** Points Angular's `$localize`, which translates the templates, at the catalogue that the host uses too. */
import { setLocale, translate, type Locale } from '../../common/locale';

/** Angular writes a message's metadata, and the name of each value, between colons at the start of a part. */
const BLOCK = /^:([^:@]*)[^:]*:/;

/** A template is translated when it is first shown, so a change of language needs a fresh page. */
export async function useLocale(locale: Locale): Promise<void> {
  document.documentElement.lang = locale.language;
  if (locale.language === 'en') return setLocale(locale, new Map());
  const { catalogueFor } = await import('../../common/catalogue');
  setLocale(locale, catalogueFor(locale.language));
  $localize.translate = (parts, values) => {
    const blocks = parts.map((part, index) => (parts.raw[index]?.startsWith(':') ? BLOCK.exec(part) : null));
    const texts = parts.map((part, index) => part.slice(blocks[index]?.[0].length));
    const text = translate(
      texts,
      blocks.slice(1).map((block) => block?.[1] ?? ''),
      values,
    );
    // An empty raw part tells Angular that a leading colon is text.
    return [Object.assign([text], { raw: [''] }), []];
  };
}
