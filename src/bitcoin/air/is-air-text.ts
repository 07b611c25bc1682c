/** Tells the parts of a UR or BBQr code from other input, without loading their readers. */

/** How a part begins, once `cleanLine` has been at it. */
export const PART_START = /^(UR:|B\$)/;

/** Parts are plain ASCII. Whatever else there is came from saving or mailing: UTF-16's zero bytes, marks, quoting. zbar adds a prefix. */
export function cleanLine(line: string): string {
  return line
    .replace(/[^\w$:/-]/g, '')
    .toUpperCase()
    .replace(/^QR-CODE:/, '');
}

export function linesOf(input: Uint8Array | string, limit?: number): string[] {
  const text = typeof input === 'string' ? input : new TextDecoder().decode(input);
  return text
    .replaceAll('\0', '')
    .split(/\r\n?|\n/, limit)
    .map(cleanLine);
}

export function isAirText(input: Uint8Array | string): boolean {
  return linesOf(input.slice(0, 2000)).some((line) => /^(UR:[A-Z\d-]+\/|B\$[H2Z][A-Z][\dA-Z]{5})/.test(line));
}
