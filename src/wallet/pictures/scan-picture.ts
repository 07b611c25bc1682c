/** Tells pictures from other files, and reads their size before anything unpacks them. */
import { startsWith } from '../../certificate/read/decode';
import { limitProblems, MAX_PIXELS } from '../../common/import-limits';
import { scanProblems } from './scan-problems';

const SIGNATURES: readonly (readonly [format: string, signature: string, offset?: number])[] = [
  ['PNG', '\x89PNG'],
  ['JPEG', '\xff\xd8\xff'],
  ['GIF', 'GIF8'],
  ['WebP', 'WEBPVP8', 8],
  ['HEIC', 'ftyphei', 4],
  ['HEIC', 'ftypmif1', 4],
  ['AVIF', 'ftypavi', 4],
  ['TIFF', 'II*\0'],
  ['TIFF', 'MM\0*'],
];

export function pictureFormat(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 'BM') && startsWith(bytes, '\0\0\0\0', 6)) return 'BMP';
  return SIGNATURES.find(([, signature, offset]) => startsWith(bytes, signature, offset))?.[0];
}

/** A small file can unpack to gigabytes, so only formats whose size is read here get through. */
export function checkPicture(bytes: Uint8Array): void {
  const format = pictureFormat(bytes);
  if (format && format !== 'PNG' && format !== 'JPEG') throw scanProblems.otherFormat({ format });
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pixels = format === 'PNG' ? pngPixels(view) : format && jpegPixels(view);
  if (!pixels) throw scanProblems.damagedPicture();
  if (pixels > MAX_PIXELS) throw limitProblems.pixels();
}

function pngPixels(view: DataView): number {
  // Apple's variant has one chunk ahead of the header.
  const header = [12, 28].find((at) => at + 12 <= view.byteLength && view.getUint32(at) === IHDR);
  return header ? view.getUint32(header + 4) * view.getUint32(header + 8) : 0;
}

const IHDR = 0x49_48_44_52;
/** Baseline, extended and progressive. */
const JPEG_FRAME_MARKERS = [0xffc0, 0xffc1, 0xffc2];

function jpegPixels(view: DataView): number {
  for (let at = 2; at + 9 <= view.byteLength;) {
    const marker = view.getUint16(at);
    if (JPEG_FRAME_MARKERS.includes(marker)) return view.getUint16(at + 5) * view.getUint16(at + 7);
    const isPadding = marker === 0xffff || marker < 0xff00;
    at += isPadding ? 1 : 2 + view.getUint16(at + 2);
  }
  return 0;
}
