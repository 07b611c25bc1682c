/** A page as a person reads it. Each function takes markup, or its source. */

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

const sourceOf = (html) => html.source ?? html;
const unescaped = (text) => text.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);

/** One line for each heading, paragraph, step or row. A row reads "Label: content". */
export function linesOf(html) {
  return sourceOf(html)
    .replace(/<head>.*<\/head>|<small.*<\/small>/gs, '')
    .replace(/\s+|<br>/g, ' ')
    .replaceAll('</dt>', ': ')
    .split(/<\/(?:p|h1|h2|li|dd|text)>/)
    .map((line) => unescaped(line.replace(/<[^>]*>/g, '')).trim())
    .filter(Boolean);
}

export const lineOf = (html, start) => linesOf(html).find((line) => line.startsWith(start));

/** What a saved page holds for the import box. */
export function embeddedIn(html) {
  const [, text] = /<meta name="nestegg-certificate" content="([^"]*)">/.exec(html) ?? [];
  return text && unescaped(text);
}

export const textLayerOf = (html) =>
  unescaped(/<small class="text-layer".*<\/small>/.exec(sourceOf(html))[0].replace(/<[^>]*>/g, ''));

export const stylesOf = (html) => /<style>(.*)<\/style>/s.exec(html)[1];
