/** What editors, mail programs and word processors do to a text. */

const lines = (text, width) => text.match(new RegExp(`.{1,${width}}`, 'g'));
const atSpaces = (text) => text.replace(/(.{30,}?) /g, '$1\n');
const curl = (text) => text.replace(/"([^"]*)"/g, '“$1”');
const letter = (text) =>
  `Dear Sam,\n\nYou turn 18 in 2031 {at last}! "Keep this", as Grandpa's note says:\n\n${text}\n\nLove,\nNan (07700 900123)`;
const escapeHtml = (text) => text.replace(/&/g, '&amp;').replace(/"/g, '&quot;').replace(/</g, '&lt;');

function quotedPrintable(text) {
  const encoded = [...Buffer.from(text)]
    .map((byte) =>
      byte > 126 || byte === 61 ? `=${byte.toString(16).toUpperCase()}` : String.fromCharCode(byte),
    )
    .join('');
  return encoded.replace(/(?:=..|[^=\n]){70}(?=.)/g, '$&=\r\n');
}

function richText(text) {
  const body = text
    .replace(/[\\{}]/g, '\\$&')
    .replace(/\n/g, '\\par ')
    .replace(/“/g, '\\ldblquote ')
    .replace(/”/g, "\\'94");
  return `{\\rtf1\\ansi{\\fonttbl{\\f0\\fswiss Helvetica;}}\n\\pard\\f0\\fs24 ${body}}`;
}

export const MANGLINGS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}\r\n`),
  'a byte-order mark in a string': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'curly quotes': curl,
  'German quotes': (text) => text.replace(/"([^"]*)"/g, '„$1“'),
  'French quotes': (text) => text.replace(/"([^"]*)"/g, '«\u202f$1\u202f»'),
  'curly quotes in Windows-1252': (text) => Buffer.from(text.replace(/"([^"]*)"/g, '\x93$1\x94'), 'latin1'),
  'full-width letters': (text) =>
    text.replace(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0)),
  'no-break spaces': (text) => text.replace(/ /g, '\u00a0'),
  'soft hyphens and zero-width spaces': (text) => text.replace(/(\w{7})(\w{4})/g, '$1\u00ad$2\u200b'),
  'lines wrapped at spaces': atSpaces,
  'lines cut at 72': (text) => lines(text, 72).join('\r\n'),
  'lines cut at 17': (text) => lines(text, 17).join('\n'),
  'a quoted reply': (text) => `On Monday, Nan wrote:\n> > ${lines(text, 60).join('\n> > ')}\n>\nThanks!`,
  'a letter': letter,
  'a letter, curled and wrapped': (text) => atSpaces(curl(letter(text))),
  'two copies': (text) => `${text}\n\n> ${text}`,
  'a Markdown block': (text) => `\`\`\`\n${text}\n\`\`\``,
  'quoted-printable': (text) =>
    `Subject: Gift\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n${quotedPrintable(curl(letter(text)))}`,
  'quoted-printable without its header': (text) => quotedPrintable(letter(text)),
  'a base64 mail part': (text) =>
    `--b\r\nContent-Transfer-Encoding: base64\r\nContent-Type: text/plain\r\n\r\n${lines(Buffer.from(text).toString('base64'), 76).join('\r\n')}\r\n--b--`,
  RTF: (text) => richText(curl(letter(text))),
  'an HTML mail': (text) =>
    `<html><style>p{color:red}</style><body><p>${lines(text, 45).map(escapeHtml).join('<wbr>')}</p></body></html>`,
  'the output of create --json': (text) => JSON.stringify({ locktime: 1, certificate: text }, null, 2),
};
