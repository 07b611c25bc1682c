import { afterEach, expect, test } from 'vitest';
import { catalogueFor } from '../../common/catalogue';
import { DEFAULT_LOCALE, localeFor, setLocale } from '../../common/locale';
import { fontFaces } from './fonts';
import { markup } from './html';
import { coinName, notRealLabel, renderSheet } from './sheet';
import { STYLES } from './styles';
import { embeddedIn, linesOf, stylesOf } from './testing/reading';

const SHEET = { title: 'A & B', paper: 'Letter', ink: '#123456', body: markup`<p>Hello</p>` };

afterEach(() => setLocale(DEFAULT_LOCALE, catalogueFor('en')));

test('a sheet is a UTF-8 document that may load nothing but its own styles and fonts', () => {
  const html = renderSheet(SHEET);
  expect(html).toMatch(/^<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">/);
  expect(html).toContain(
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:">`,
  );
  expect(html).toContain('<title>A &amp; B</title>');
  expect(linesOf(html)).toEqual(['Hello']);
});

test('it holds text for the import box only when it is given some', () => {
  expect(renderSheet(SHEET)).not.toContain('nestegg-certificate');
  expect(embeddedIn(renderSheet({ ...SHEET, embeddedText: '{"a":"<b>"}' }))).toBe('{"a":"<b>"}');
});

test('its own rules follow the common ones, so that they win', () => {
  const styles = stylesOf(renderSheet({ ...SHEET, extraStyles: 'p{margin:1mm}', userText: 'Ł' }));
  expect(styles).toBe(
    `@page{size:Letter;margin:0}:root{--ink:#123456}\n${STYLES}\np{margin:1mm}\n${fontFaces('Ł')}`,
  );
});

test('a translated sheet says so first', () => {
  setLocale(localeFor('es-MX', null, 'coin'), catalogueFor('es'));
  const html = renderSheet(SHEET);
  expect(html).toContain('<html lang="es">');
  expect(linesOf(html)).toEqual([expect.stringContaining('traducción automática'), 'Hello']);
});

test.each([
  ['btc', 'bitcoin', []],
  ['bch', 'Bitcoin Cash', []],
  ['btc-signet', 'test coins', ['TEST ONLY (Bitcoin signet): NOT REAL MONEY']],
  ['bch-chipnet', 'test coins', ['TEST ONLY (Bitcoin Cash chipnet): NOT REAL MONEY']],
  ['practice', 'practice coins', ['PRACTICE ONLY: NOT REAL MONEY']],
])('%s holds %s', (network, coins, label) => {
  expect(coinName(network)).toBe(coins);
  expect(linesOf(markup`${notRealLabel(network)}`)).toEqual(label);
});
