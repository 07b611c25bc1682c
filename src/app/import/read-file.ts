/** A user's file as bytes that the host can read. */
import { limitProblems, MAX_FILE_BYTES, MAX_PIXELS } from '../../common/import-limits';
import { problems } from './problems';

/** The first byte of a PNG and of a JPEG, which the host unpacks itself. A file's name can mislead. */
const HOST_FORMATS = [0x89, 0xff];

/** A drawing has no pixels of its own, and may name a size too small to scan. */
const DRAWING_SIDE = 2400;

export async function readFile(file: File): Promise<Uint8Array> {
  if (file.size > MAX_FILE_BYTES) throw limitProblems.file();
  const bytes = await bytesOf(file);
  const needsConverting = file.type.startsWith('image/') && !HOST_FORMATS.includes(bytes[0] ?? 0);
  // What the browser cannot convert goes on as it is, and the host names its format.
  return (needsConverting && (await toPng(file))) || bytes;
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw problems.unreadableFile();
  }
}

async function toPng(file: File): Promise<Uint8Array | undefined> {
  const image = new Image();
  const isLoaded = await new Promise<boolean>((resolve) => {
    image.onload = image.onerror = (event) => resolve((event as Event).type === 'load');
    image.src = URL.createObjectURL(file);
  });
  URL.revokeObjectURL(image.src);
  const { naturalWidth: width, naturalHeight: height } = image;
  if (!isLoaded || !width || !height) return undefined;
  if (width * height > MAX_PIXELS) throw limitProblems.pixels();

  const scale = file.type.includes('svg') ? DRAWING_SIDE / Math.max(width, height) : 1;
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext('2d');
  if (!context) return undefined;
  // Transparent pixels would otherwise count as black.
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return bytesOf(await canvas.convertToBlob());
}
