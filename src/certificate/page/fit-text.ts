/** The page runs no script, so type sizes are chosen here, from widths that err on the wide side. */

export interface TextBox {
  readonly widthMm: number;
  readonly heightMm: number;
  readonly largestMm: number;
}

export const LINE_HEIGHT = 1.35;

/** In ems; the first match counts. Other writing systems print in whatever font the computer has. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[\p{Mn}\p{Cf}]/u, 0],
  [/[ !',.:;fijlrt]/, 0.42],
  [/[mwMW@%]/, 1.1],
  [/[a-z\d]/, 0.64],
  [/[ -~]/, 0.85],
  [/\uFDFD/, 11],
  [/[\p{sc=Cuneiform}\u2E3A\u2E3B\uA9C4\uA9C5\uFDF0-\uFDFC]/u, 4.7],
  [/[\u0BF5\u0BF8\u0B94\u102A]/, 2.6],
  [/[\p{sc=Tamil}\p{sc=Malayalam}\p{sc=Myanmar}\p{sc=Sinhala}\p{sc=Javanese}\p{sc=Balinese}]/u, 1.6],
  [/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u, 1.02],
  [/[\p{sc=Hebrew}\p{sc=Thai}]/u, 0.8],
  [/[ЖШЩЮМжшщюмÆŒæœ]/, 1.3],
  [/[\p{sc=Devanagari}\u00C0-\u017F\u0370-\u045F\u0621-\u0632\u0637-\u064A]/u, 0.95],
];
const OTHER_WIDTH = 1.4;

function widthOf(word: string): number {
  const widths = [...word].map((letter) => WIDTHS.find(([set]) => set.test(letter))?.[1] ?? OTHER_WIDTH);
  return widths.reduce((sum, width) => sum + width, 0);
}

function countLines(wordWidths: readonly number[], lineWidth: number): number {
  let lines = 1;
  let used = 0;
  for (const width of wordWidths) {
    if (used > 0 && used + width > lineWidth) [lines, used] = [lines + 1, 0];
    // A word that is longer than a line breaks anywhere, and leaves part of a letter's room each time.
    for (used += width; used > lineWidth; used -= lineWidth - 1) lines++;
  }
  return lines;
}

/** The largest type size, in millimetres, at which the text stays inside the box. */
export function fitText(text: string, { widthMm, heightMm, largestMm }: TextBox): number {
  const paragraphs = text.split('\n').map((line) => line.split(/(?<= )/).map(widthOf));
  const fits = (size: number): boolean =>
    paragraphs.reduce((sum, words) => sum + countLines(words, widthMm / size), 0) * size * LINE_HEIGHT <=
    heightMm;
  let tenths = largestMm * 10;
  while (tenths > 5 && !fits(tenths / 10)) tenths--;
  return tenths / 10;
}
