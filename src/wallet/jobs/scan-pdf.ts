/**
 * The text of a PDF as Chromium writes them, which is how certificates are saved. It is no general reader:
 * other PDFs give little or nothing, and the caller trusts only what an address confirms.
 */
import { limitProblems, MAX_FILE_BYTES } from '../../common/import-limits';

interface PdfObject {
  readonly dictionary: string;
  readonly stream?: string;
}

/** From a glyph's code, in hex, to its letters. */
type Glyphs = ReadonlyMap<string, string>;

const MAX_OBJECTS = 5000;
const MAX_GLYPHS = 20_000;
const MAX_DICTIONARY_LENGTH = 20_000;

export async function textInPdf(pdf: Uint8Array): Promise<string> {
  const objects = await readObjects(pdf);
  const glyphsByFont = new Map<string, Glyphs>();
  for (const { stream, dictionary } of objects.values()) {
    const [, resources = ''] = (!stream && /\/Font ?<<([^>]*)/.exec(dictionary)) || [];
    for (const [, name = '', font = ''] of resources.matchAll(/\/(\w{1,20}) (\d+) 0 R/g)) {
      const [, map = ''] = /\/ToUnicode (\d+)/.exec(objects.get(font)?.dictionary ?? '') ?? [];
      if (!glyphsByFont.has(name)) glyphsByFont.set(name, readGlyphs(objects.get(map)?.stream ?? ''));
    }
  }
  return [...objects.values()].map(({ stream = '' }) => shownText(stream, glyphsByFont)).join('\n');
}

async function readObjects(pdf: Uint8Array): Promise<Map<string, PdfObject>> {
  const source = oneLetterPerByte(pdf);
  const objects = new Map<string, PdfObject>();
  let [room, count] = [MAX_FILE_BYTES, 0];
  for (const { 0: header, 1: number = '', index } of source.matchAll(/^(\d{1,9}) 0 obj/gm)) {
    if (++count > MAX_OBJECTS) break;
    const start = index + header.length;
    const head = source.slice(start, start + MAX_DICTIONARY_LENGTH);
    const end = /stream\r?\n|endobj/.exec(head);
    const dictionary = head.slice(0, end?.index);
    const length = Number(/\/Length (\d+)/.exec(dictionary)?.[1]);
    // Pictures and embedded fonts hold no text.
    const isText = dictionary.includes('/FlateDecode') && !/\/Image\b|\/Length1/.test(dictionary);
    const from = start + dictionary.length + (end?.[0].length ?? 0);
    const stream = isText && length ? await inflate(pdf.slice(from, from + length), room) : undefined;
    room -= stream?.length ?? 0;
    objects.set(number, { dictionary, stream });
  }
  return objects;
}

/** Of a broken stream, it gives what comes before the break. */
async function inflate(bytes: Uint8Array<ArrayBuffer>, room: number): Promise<string> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  let text = '';
  for (;;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (!value) return text;
    text += oneLetterPerByte(value);
    if (text.length > room) throw limitProblems.file();
  }
}

function oneLetterPerByte(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes);
}

/** A line of a ToUnicode map is `<code> <letters>`, or `<first> <last> <first letter>`. */
function readGlyphs(map: string): Glyphs {
  const glyphs = new Map<string, string>();
  const entries = map.slice(map.indexOf('endcodespacerange'));
  let left = MAX_GLYPHS;
  for (const [, first = '', last = first, target = ''] of entries.matchAll(
    /^<([0-9A-F]{2,4})> (?:<([0-9A-F]{2,4})> )?<([0-9A-F]{4,16})>/gm,
  )) {
    const units = (target.match(/.{4}/g) ?? []).map((unit) => parseInt(unit, 16));
    const [from, to] = [parseInt(first, 16), parseInt(last, 16)];
    for (let code = from; code <= to && left-- > 0; code++) {
      const letters = String.fromCharCode(...units.map((unit) => unit + code - from));
      glyphs.set(code.toString(16).toUpperCase().padStart(first.length, '0'), letters);
    }
  }
  return glyphs;
}

function shownText(content: string, glyphsByFont: ReadonlyMap<string, Glyphs>): string {
  let [text, glyphs]: [string, Glyphs | undefined] = ['', undefined];
  for (const [, font, codes] of content.matchAll(/\/(\w{1,20}) [\d.]{1,20} Tf|<([0-9A-F]+)>(?!>)|\bET\b/g)) {
    if (font) glyphs = glyphsByFont.get(font);
    else if (!codes) text += '\n';
    else {
      const [sample = '00'] = glyphs?.keys() ?? [];
      for (let at = 0; at < codes.length; at += sample.length)
        text += glyphs?.get(codes.slice(at, at + sample.length)) ?? '';
    }
  }
  return text;
}
