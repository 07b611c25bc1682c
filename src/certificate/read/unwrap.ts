/** Takes off what mail programs, word processors and browsers put around text. */
import { base64 } from '@scure/base';
import { attempt } from './attempt';
import { decodeEightBit } from './decode';

/** Outermost first. Each leaves alone a text that it does not recognise. */
const LAYERS = [fromMail, fromRichText, fromHtml, fromJsonOutput];

export function unwrap(text: string): string {
  return LAYERS.reduce((inner, layer) => layer(inner), text);
}

const BASE64_PART =
  /^content-transfer-encoding: ?base64\r?\n(?:[^\r\n]{1,200}\r?\n){0,8}\r?\n([a-z0-9+/=\r\n]+)/gim;
const QUOTED_PRINTABLE = /[Ee]ncoding: ?quoted-printable|^.{60,80}=\r?$|=(?:C2|C3|E2)=[89AB][0-9A-F]/m;

function fromMail(text: string): string {
  const opened = text.replace(BASE64_PART, (part, body: string) => {
    const bytes = attempt(() => base64.decode(body.replace(/\s/g, '')));
    return bytes ? `\n${decodeEightBit(bytes)}\n` : part;
  });
  if (!QUOTED_PRINTABLE.test(opened)) return opened;
  return opened
    .replace(/=\r?\n(?:>[> ]{0,20})?/g, '')
    .replace(/(?:=[0-9A-F]{2}){1,999}/g, (run) => decodeHexBytes(run.split('=').slice(1)));
}

function decodeHexBytes(pairs: readonly string[]): string {
  return decodeEightBit(Uint8Array.from(pairs, (pair) => parseInt(pair, 16)));
}

const RICH_TEXT_TOKEN =
  /\\u(-?\d{1,5}) ?(?:\\'[0-9a-f]{2}|\?)?|\\'([0-9a-f]{2})|\\([a-z]{1,32})(?:-?\d{1,10})? ?|\\([^])|[{}\r\n]/gi;
const RICH_TEXT_WORDS = new Map(
  Object.entries({
    par: '\n',
    line: '\n',
    cell: '\n',
    tab: ' ',
    ldblquote: '“',
    rdblquote: '”',
    rquote: '’',
  }),
);

function fromRichText(text: string): string {
  if (!/^\s*\{\\rtf/.test(text)) return text;
  return text.replace(RICH_TEXT_TOKEN, (_, unit?: string, byte?: string, word?: string, symbol?: string) => {
    if (unit) return String.fromCharCode(Number(unit));
    if (byte) return decodeHexBytes([byte]);
    if (word) return RICH_TEXT_WORDS.get(word) ?? '';
    return symbol === '~' ? ' ' : (symbol?.replace(/[-*]/, '') ?? '');
  });
}

const ENTITIES = new Map(
  Object.entries({ quot: '"', amp: '&', lt: '<', gt: '>', apos: "'", nbsp: ' ', ldquo: '“', rdquo: '”' }),
);

function fromHtml(text: string): string {
  const embedded = [...text.matchAll(/<meta\s+name="?nestegg-certificate"?\s+content="([^"]*)"/gi)];
  if (embedded.length > 0) {
    const afterPage = text.includes('</html>') ? text.slice(text.lastIndexOf('</html>')) : '';
    return [...embedded.map(([, content = '']) => decodeEntities(content)), afterPage].join('\n');
  }
  if (!/<\/(?:html|body|div|p|pre|span|td)>|<br ?\/?>|&(?:quot|#34);/i.test(text)) return text;
  const withoutTags = text
    .replace(/<style\b[^<]*/gi, '')
    .replace(/<\/?(?:span|wbr|a|b|i|u|em|strong|font)(?:\s[^<>]*)?\/?>/gi, '')
    .replace(/<\/?[a-z][a-z:]{0,11}[1-6]?(?:\s[^<>]*)?\/?>/gi, '\n');
  return decodeEntities(withoutTags);
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(x[0-9a-f]{1,5}|\d{1,6})|([a-z]{2,5}));/gi, (entity, code?: string, name = '') =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES.get(name) ?? entity),
  );
}

/** What `nestegg create --json` prints, or the certificate cut out of that with its quotes. */
function fromJsonOutput(text: string): string {
  const output = attempt(() => JSON.parse(text.trim()) as { certificate?: unknown } | null);
  const inner = output?.certificate ?? output;
  return typeof inner === 'string' ? inner : text;
}
