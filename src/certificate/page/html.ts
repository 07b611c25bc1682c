/** Markup in which every value is escaped, unless it is markup already. */

export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return String(content).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '');
}

/** Not named `html`, or Prettier would add white space that shows in print. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(values[index])).join(''));
}

/** A translated sentence whose `<b>` and `<br>` count, and nothing else. Never put a user's text into one. */
export function emphasised(sentence: string): Markup {
  return new Markup(sourceOf(sentence).replace(/&lt;(\/?b|br)&gt;/g, '<$1>'));
}

/** In fours for the eye, yet copied as one word. */
export function grouped(text: string): Markup {
  const prefix = text.slice(0, text.indexOf(':') + 1);
  const groups = [prefix, ...(text.slice(prefix.length).match(/.{1,4}/g) ?? [])].filter(Boolean);
  return markup`<code class="grouped">${groups.map((group) => markup`<span>${group}</span>`)}</code>`;
}
