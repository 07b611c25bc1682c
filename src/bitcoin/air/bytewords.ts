/** Minimal Bytewords (BCR-2020-012): two letters for each byte, and a CRC-32 at the end. */
import { concatBytes } from '@noble/hashes/utils.js';
import { equalBytes } from '../bytes';

/** The first and last letters of the standard's 256 words. Capitals make a smaller QR code. */
const PAIRS = pairsOf(
  [
    'AEADAOAXAAAHAMATAYASBKBDBNBTBABSBEBYBGBWBBBZCMCHCSCFCYCWCECACKCT',
    'CXCLCPCNDKDADSDIDEDTDRDNDWDPDMDLDYEHEYEOEEECENEMETESFTFRFNFSFMFH',
    'FZFPFWFXFYFEFGFLFDGAGEGRGSGTGLGWGDGYGMGUGHGOHFHGHDHKHTHPHHHLHYHE',
    'HNHSIDIAIEIHIYIOISINIMJEJZJNJTJLJOJSJPJKJYKPKOKTKSKKKNKGKEKIKBLB',
    'LALYLFLSLRLPLNLTLOLDLELULKLGMNMYMHMEMOMUMWMDMTMSMKNLNYNDNSNTNNNE',
    'NBOYOEOTOXONOLOSPDPTPKPYPSPMPLPEPFPAPRQDQZRERPRLRORHRDRKRFRYRNRS',
    'RTSESASRSSSKSWSTSPSOSGSBSFSNTOTKTITTTDTETYTLTBTSTPTATNUYUOUTUEUR',
    'VTVYVOVLVEVWVAVDVSWLWDWMWPWEWYWSWTWNWZWFWKYKYNYLYAYTZSZOZTZCZEZM',
  ].join(''),
);
const BYTES = new Map(PAIRS.map((pair, byte) => [pair, byte]));

function pairsOf(letters: string): string[] {
  return letters.match(/..?/g) ?? [];
}

export function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb8_8320 : 0);
  }
  return ~crc >>> 0;
}

export function bigEndian(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function toBytewords(bytes: Uint8Array): string {
  return Array.from(concatBytes(bytes, bigEndian(crc32(bytes))), (byte) => PAIRS[byte]).join('');
}

/** Takes capitals. Gives nothing if a pair is unknown or the checksum is wrong. */
export function fromBytewords(letters: string): Uint8Array | undefined {
  const values = pairsOf(letters).map((pair) => BYTES.get(pair) ?? -1);
  if (values.includes(-1)) return undefined;
  const bytes = Uint8Array.from(values.slice(0, -4));
  return equalBytes(bigEndian(crc32(bytes)), Uint8Array.from(values.slice(-4))) ? bytes : undefined;
}
