/** Finds the text that is marked for translation, and compares it with a catalogue. */
import ts from 'typescript';

/** The catalogue has a file for each part of the source. The first pattern that fits a path under src/ decides. */
const PATHS = {
  savings: /^app\/savings/,
  plans: /^app\/(plans|psbt|proof|paper|import|rescue)\//,
  screens: /^app\//,
  paper: /^certificate\//,
  wallet: /^/,
};

export const AREAS = Object.keys(PATHS);

export const areaOf = (path) => AREAS.find((area) => PATHS[area].test(path));

/** Keys as `translate` in src/common/locale.ts builds them, from `t` and from compiled templates. */
export function messagesIn(code) {
  const keys = [];
  const visit = (node) => {
    if (ts.isTaggedTemplateExpression(node) && ['t', '$localize'].includes(node.tag.text)) {
      const { template, tag } = node;
      const parts = template.head
        ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
        : [template];
      const pieces = parts.map(({ text, rawText }, index) => {
        const block = tag.text === '$localize' && rawText.startsWith(':') && /^:([^:@]*)[^:]*:/.exec(text);
        const placeholder = index === 0 ? '' : `{$${block ? block[1] : index}}`;
        return placeholder + text.slice(block ? block[0].length : 0);
      });
      keys.push(pieces.join('').trim());
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', code, ts.ScriptTarget.Latest));
  return keys;
}

const placeholdersOf = (text) => String((text.match(/\{\$\w+\}/g) ?? []).sort());

/** `known` is the catalogue as the app merges it, where a message has one translation. */
export function faultsOf(keys, translations, known) {
  const wrong = [...keys].map((key) => {
    const text = translations[key];
    if (!text) return `not translated: ${key}`;
    if (placeholdersOf(text) !== placeholdersOf(key)) return `its values differ: ${key}`;
    return text === known.get(key) ? undefined : `translated in two ways: ${key}`;
  });
  const unused = Object.keys(translations).filter((key) => !keys.has(key));
  return [...wrong.filter(Boolean), ...unused.map((key) => `no longer used: ${key}`)];
}
