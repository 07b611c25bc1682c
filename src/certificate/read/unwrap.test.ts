import { describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { testMaster } from '../../bitcoin/testing/vaults';
import { unwrap } from './unwrap';

const textOf = (input) => unwrap(input).text;

describe('mail', () => {
  const header = 'Content-Transfer-Encoding: base64';
  test.each([
    [`${header}\r\n\r\nWm/D\r\nqw==\r\n--b`, '\nZoë\n--b'],
    [`To: Sam\ncontent-transfer-encoding:BASE64\nA: b\nC: d\n\nWm/Dqw==`, 'To: Sam\n\nZoë\n'],
    [`${header}\r\nA: b\r\n\r\nWm/r`, '\nZoë\n'],
    ['Encoding: quoted-printable\n\na=3Db=\nc=\r\n> > d', 'Encoding: quoted-printable\n\na=bcd'],
    ['encoding:quoted-printable =41=42', 'encoding:quoted-printable AB'],
    [`Hi\n${'a'.repeat(75)}=\r\nb`, `Hi\n${'a'.repeat(75)}b`],
    [`${'a'.repeat(60)}=\nb`, `${'a'.repeat(60)}b`],
    ['Zo=C3=AB', 'Zoë'],
    ['=E2=80=9Ca=E2=80=9D', '“a”'],
  ])('%j is opened', (input, text) => expect(textOf(input)).toBe(text));

  test.each([
    `${header}\n\nWm/Dq`,
    `It said ${header}\n\nWm/Dqw==`,
    'delay=144\nkey=\n02AB',
    `${'a'.repeat(81)}=\nb`,
    `${'a'.repeat(70)}=144`,
  ])('%j is left alone', (text) => expect(textOf(text)).toBe(text));
});

describe('RTF', () => {
  test.each([
    [String.raw`a\par b\line c\cell d\tab e`, 'a\nb\nc\nd e'],
    [String.raw`\ldblquote Nan\rquote s\rdblquote`, '“Nan’s”'],
    [String.raw`\fs24 a\li-360 b\b0c`, 'abc'],
    [String.raw`Zo\'eb \'C9`, 'Zoë É'],
    [String.raw`\u26446?\u26126 \'3f\u235 ?\u-223?\u235x`, '李明ëＡëx'],
    [String.raw`\{a\}\\b\~c\-d{\*e}`, '{a}\\b cde'],
    ['a\r\nb\\\nc', 'ab\nc'],
  ])('%s', (body, text) => expect(textOf(`{\\rtf1\\ansi ${body}}`)).toBe(text));

  test('is known by its start', () => {
    expect(textOf(' \n{\\rtf1 a}')).toBe(' a');
    expect(textOf('a{\\rtf1 b}')).toBe('a{\\rtf1 b}');
  });
});

describe('HTML', () => {
  test.each([
    ['<p>a</p>', '\na\n'],
    ['a<br>b', 'a\nb'],
    ['a<BR />b', 'a\nb'],
    ['a<br/>b', 'a\nb'],
    ['<span class="x y">a</span><wbr/><B>b</B><a href=c>d</a>', 'abd'],
    ['<h1 id="x y">a</h1><o:p>b</o:p></div>', '\na\n\nb\n\n'],
    ['<style type=x>p{color:red}</style>a</body>', '\na\n'],
    ['key/<0;1>/*</pre>', 'key/<0;1>/*\n'],
    ['&quot;&amp;lt;&lt;&gt;&apos;&nbsp;&ldquo;&rdquo;', '"&lt;<>\' “”'],
    ['&#34;&#x1F382;&#X41;&#065;&euro;', '"🎂AA&euro;'],
    ['<lock> CLTV &amp; <key>', '<lock> CLTV &amp; <key>'],
  ])('%s', (input, text) => expect(textOf(input)).toBe(text));
});

test.each([
  ['\ufeff{"certificate":"inner"}\n', 'inner'],
  ['"{\\"version\\":1}"', '{"version":1}'],
  ['{"certificate":{"a":1}}', '{"certificate":{"a":1}}'],
  ['null', 'null'],
])('the command’s output %j gives %j', (input, text) => expect(unwrap(input)).toEqual({ text }));

describe('a saved page', () => {
  const meta = (text) => `<meta name="nestegg-certificate" content="${text}">`;
  const code = (text) => `<code class="grouped">${text}</code>`;
  const printedOn = (body) => unwrap(meta('a') + body).printed;

  test('gives its embedded texts, and what follows the last page', () => {
    const pages = `Hello ${meta('&quot;a&quot;')}greeting</html><META\n name=nestegg-certificate  content="b"></html> c`;
    expect(unwrap(pages)).toEqual({ text: '"a"\nb\n</html> c', margin: 'Hello \n</html>' });
    expect(textOf(`${meta('a')}greeting`)).toBe('a\n');
  });

  test('tells what its card shows as the address', () => {
    const card = `<div class="deposit"><p>${code('<span>3Mfi</span>\n<span>KT</span>')}${code('later')}`;
    expect(printedOn(code('earlier') + card)).toBe('3MfiKT');
    expect(printedOn(card.replaceAll('"', ''))).toBe('3MfiKT');
    expect(printedOn(code('a key backup has no card'))).toBeUndefined();
    expect(printedOn('<div class="deposit">')).toBeUndefined();
  });
});

describe('a text layer', () => {
  const record = '{"version":1,"a":"b c"}';
  const layer = (text = record) => `NESTEGG:BEGIN${text}NESTEGG:END`;

  test('is read in place of the print', () => {
    const { text, printed, margin } = unwrap(`Dear Sam, 3Mfi KT ${layer()} sheet 2`);
    expect(text).toBe(record);
    expect(margin).toMatch(/^Dear Sam, 3Mfi KT NESTEGG:BEGIN\|+NESTEGG:END sheet 2$/);
    expect(printed).toMatch(/^DearSam,3MfiKTNESTEGG:BEGIN\|+NESTEGG:ENDsheet2$/);
  });

  test('is joined by other layers, and by the keys and certificates after the last', () => {
    const [wif, xprv] = [testKey().revealWif('btc'), testMaster(1).toBase58()];
    const [second, third] = ['{"version":2}', '{ "version": 3 }'];
    const input = `${layer()} {"version":9} ${layer(second)} ${layer()} wsh(${wif}) ${xprv} ${third}`;
    expect(textOf(input).split('\n')).toEqual([record, second, record, wif, xprv, third]);
  });

  test('is not misled by its marks in a greeting', () => {
    const greeting = 'NESTEGG:END NESTEGG:BEGIN hello NESTEGG:END NESTEGG:BEGIN{"version"';
    expect(textOf(`${greeting} ${layer()}`)).toBe(record);
  });

  test('that is cut off leaves the print to be read', () => {
    const text = `print NESTEGG:BEGIN${record}`;
    expect(unwrap(text)).toEqual({ text });
  });
});
