/** Takes off what mail programs, word processors and browsers put around text. */
import { base64 } from '@scure/base';
import { readProblems } from '../problems';
import { LAYER_END, LAYER_START } from '../text-layer';
import { attempt } from '../../common/attempt';
import { decodeEightBit } from './decode';
import { findExtendedKeys, findKeys } from './keys';
import { Sheet } from './sheet';

export interface Unwrapped {
  readonly text: string;
  /** Of one of our pages: print, without its gaps, that ought to show the vault's address. */
  readonly printed?: string;
  /** Of one of our pages: what surrounds its embedded text, and is left out of `text`. */
  readonly margin?: string;
}

// eslint-disable-next-line no-control-regex -- A terminal's colour codes start with the escape character.
const COLOUR_CODE = /\x1b\[[\d;]{0,20}m/g;

/** Outermost first. Each step leaves alone a text that it does not recognise. */
export function unwrap(input: string): Unwrapped {
  const document = fromRichText(fromMail(input.replace(COLOUR_CODE, '')));
  const savedPage = fromSavedPage(document);
  if (savedPage) return savedPage;
  const text = fromJsonOutput(fromHtml(document)).replace(TYPE_IN_LABEL, ' ');
  return fromTextLayer(text) ?? { text };
}

/** On our page a label takes two lines, so read line by line its second half lands inside the value. */
const TYPE_IN_LABEL = /\(P2(?:SH|WSH|TR|SH-\s{0,9}P2WSH)\)/gi;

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

const MAX_PAGES = 100;
const PRINTED_ADDRESS = /<code class="?grouped"?>([^]{0,2000}?)<\/code>/;

function fromSavedPage(html: string): Unwrapped | undefined {
  const embedded = [...html.matchAll(/<meta\s+name="?nestegg-certificate"?\s+content="([^"]*)"/gi)];
  if (embedded.length === 0) return undefined;
  if (embedded.length > MAX_PAGES) throw readProblems.tooCrowded();
  const afterPage = html.includes('</html>') ? html.slice(html.lastIndexOf('</html>')) : '';
  const endOfPageBefore = (offset: number): number => {
    const end = html.lastIndexOf('</html>', offset);
    return end < 0 ? offset : end;
  };
  const card = html.search(/<div class="?deposit\b/);
  const address = card < 0 ? undefined : PRINTED_ADDRESS.exec(html.slice(card, card + 100_000))?.[1];
  return {
    text: [...embedded.map(([, content = '']) => decodeEntities(content)), afterPage].join('\n'),
    printed: address?.replace(/<[^<>]*>|\s/g, ''),
    margin: embedded.map(({ index }, at) => html.slice(at && endOfPageBefore(index), index)).join('\n'),
  };
}

const LAYER_MARKS = new RegExp(`${LAYER_START}(?=\\{"version")|${LAYER_END}`, 'g');

/** The text of a PDF, or of a copied page. The print around the layer holds the greeting, which may say anything. */
function fromTextLayer(text: string): Unwrapped | undefined {
  if (!text.includes(LAYER_START)) return undefined;
  const sheet = Sheet.of(text);
  const marks = sheet.find(LAYER_MARKS);
  const layers = marks.flatMap((mark, index) => {
    const next = marks[index + 1];
    return mark.text === LAYER_START && next?.text === LAYER_END ? { start: mark.end, end: next.start } : [];
  });
  const last = layers.at(-1);
  if (!last) return undefined;
  // No greeting follows the last layer, so the keys and certificates there count in full.
  const rest = Sheet.of(text.slice(sheet.offsetOf(last.end)));
  const keys = [...findKeys(rest), ...findExtendedKeys(rest)].map((key) => rest.originalOf(key));
  const records = rest.find(/\{"version".*/g).map((record) => rest.originalOf(record));
  return {
    text: [...layers.map((layer) => sheet.originalOf(layer)), ...keys, ...records].join('\n'),
    printed: sheet.without(layers).text,
    margin: sheet.without(layers).unread,
  };
}

function fromHtml(text: string): string {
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
  const output = attempt(() => JSON.parse(text.trim()) as JsonOutput | null);
  const inner = output?.certificate ?? output;
  return typeof inner === 'string' ? inner : (fromLianaBackup(output ?? {}) ?? text);
}

interface JsonOutput {
  readonly certificate?: unknown;
  readonly network?: unknown;
  readonly accounts?: unknown;
}

/** The rest of a backup is history: payees' addresses, txids and PSBTs, which say nothing of the vault. */
function fromLianaBackup({ accounts, network }: JsonOutput): string | undefined {
  if (!Array.isArray(accounts) || typeof network !== 'string') return undefined;
  const descriptors = accounts.map((account: { descriptor?: unknown } | null) => account?.descriptor);
  const isBackup = descriptors.length > 0 && descriptors.every((each) => typeof each === 'string');
  return isBackup ? [...descriptors, `network: ${network}`].join('\n') : undefined;
}
