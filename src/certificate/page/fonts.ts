/** The page carries its own fonts, so that it looks the same on any computer, in any year. */
import mono from '@fontsource/atkinson-hyperlegible-mono/files/atkinson-hyperlegible-mono-latin-400-normal.woff2?bytes';
import text from '@fontsource/atkinson-hyperlegible-next/files/atkinson-hyperlegible-next-latin-400-normal.woff2?bytes';
import textBold from '@fontsource/atkinson-hyperlegible-next/files/atkinson-hyperlegible-next-latin-700-normal.woff2?bytes';
import note from '@fontsource/fraunces/files/fraunces-latin-400-italic.woff2?bytes';
import display from '@fontsource/fraunces/files/fraunces-latin-600-normal.woff2?bytes';
import noteExtended from '@fontsource/fraunces/files/fraunces-latin-ext-400-italic.woff2?bytes';
import displayExtended from '@fontsource/fraunces/files/fraunces-latin-ext-600-normal.woff2?bytes';
import noteVietnamese from '@fontsource/fraunces/files/fraunces-vietnamese-400-italic.woff2?bytes';
import displayVietnamese from '@fontsource/fraunces/files/fraunces-vietnamese-600-normal.woff2?bytes';
import { base64 } from '@scure/base';

const BOLD = 'font-weight:700';
const ITALIC = 'font-style:italic';

/** `neededFor` leaves a face out of pages whose names and message have none of its letters. */
const FACES: readonly { family: string; bytes: Uint8Array; style?: string; neededFor?: RegExp }[] = [
  { family: 'Paper Mono', bytes: mono },
  { family: 'Paper Text', bytes: text },
  { family: 'Paper Text', bytes: textBold, style: BOLD },
  { family: 'Paper Display', bytes: display, style: BOLD },
  { family: 'Paper Display', bytes: note, style: ITALIC },
  {
    family: 'Paper Extended',
    bytes: displayExtended,
    style: BOLD,
    neededFor: /[\u0100-\u02FF\u1E00-\u1EFF]/,
  },
  { family: 'Paper Extended', bytes: noteExtended, style: ITALIC, neededFor: /[\u0100-\u02FF\u1E00-\u1EFF]/ },
  { family: 'Paper Viet', bytes: displayVietnamese, style: BOLD, neededFor: /[\u1EA0-\u1EF9]/ },
  { family: 'Paper Viet', bytes: noteVietnamese, style: ITALIC, neededFor: /[\u1EA0-\u1EF9]/ },
];

export function fontFaces(userText: string): string {
  return FACES.filter(({ neededFor }) => neededFor?.test(userText) ?? true)
    .map(
      ({ family, bytes, style = '' }) =>
        `@font-face{font-family:'${family}';src:url(data:font/woff2;base64,${base64.encode(bytes)});${style}}`,
    )
    .join('\n');
}
