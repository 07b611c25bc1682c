/** The damage that paper and typing do. */

export const marked = (text, ...places) =>
  [...text].map((each, at) => (places.includes(at) ? '?' : each)).join('');

export const spliced = (text, at, count, added = '') => text.slice(0, at) + added + text.slice(at + count);

export const swapped = (text, at) => spliced(text, at, 2, text[at + 1] + text[at]);

/** The new characters are digits in hex, base 58 and bech32 alike. */
export const mistyped = (text, ...places) =>
  [...text].map((each, at) => (places.includes(at) ? (each === '7' ? '8' : '7') : each)).join('');

/** Damages `value` wherever it stands in `text`, in groups of four or not. */
export function worn(text, value, damage) {
  const pattern = new RegExp([...value].map((each) => each.replace(/\W/, '\\$&')).join(' ?'), 'g');
  if (!pattern.test(text)) throw new Error('The value is not in the text.');
  return text.replace(pattern, (found) =>
    found.includes(' ') ? damage(value).replace(/.{4}(?=.)/g, '$& ') : damage(value),
  );
}
