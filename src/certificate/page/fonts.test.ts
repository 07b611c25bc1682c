import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fontFaces } from './fonts';
import { STYLES } from './styles';

const RULE = /^@font-face\{font-family:'(.+?)';src:url\(data:font\/woff2;base64,(.+)\);(.*)\}$/;

const rulesFor = (text) =>
  fontFaces(text)
    .split('\n')
    .map((rule) => RULE.exec(rule).slice(1));
const familiesFor = (text) => [...new Set(rulesFor(text).map(([family]) => family))];

const ALWAYS = ['Paper Mono', 'Paper Text', 'Paper Display'];

test('each face is the right font file, under the name and style that the page asks for', () => {
  const [bold, italic] = ['font-weight:700', 'font-style:italic'];
  const file = (font, cut) =>
    readFileSync(`node_modules/@fontsource/${font}/files/${font}-${cut}.woff2`, 'base64');
  expect(rulesFor('ệ')).toEqual([
    ['Paper Mono', file('atkinson-hyperlegible-mono', 'latin-400-normal'), ''],
    ['Paper Text', file('atkinson-hyperlegible-next', 'latin-400-normal'), ''],
    ['Paper Text', file('atkinson-hyperlegible-next', 'latin-700-normal'), bold],
    ['Paper Display', file('fraunces', 'latin-600-normal'), bold],
    ['Paper Display', file('fraunces', 'latin-400-italic'), italic],
    ['Paper Extended', file('fraunces', 'latin-ext-600-normal'), bold],
    ['Paper Extended', file('fraunces', 'latin-ext-400-italic'), italic],
    ['Paper Viet', file('fraunces', 'vietnamese-600-normal'), bold],
    ['Paper Viet', file('fraunces', 'vietnamese-400-italic'), italic],
  ]);
});

test.each([
  ['Zoë and 李', ALWAYS],
  ['Łukasz', [...ALWAYS, 'Paper Extended']],
  ['Nguyễn', [...ALWAYS, 'Paper Extended', 'Paper Viet']],
])('a page for %s carries only the fonts that it needs', (name, families) => {
  expect(familiesFor(name)).toEqual(families);
});

test('the styles name the fonts that a page can carry, and no others', () => {
  const named = [...STYLES.matchAll(/'(Paper \w+)'/g)].map(([, family]) => family);
  expect(new Set(named)).toEqual(new Set(familiesFor('ệ')));
});
