import { execFileSync } from 'node:child_process';
import qrcode from 'qrcode';

export const codePicture = (text) => qrcode.toBuffer(text, { scale: 6 });

/** Runs a PNG through ImageMagick. */
export function convert(picture, options, format = 'png') {
  const list = Array.isArray(options) ? options : options.split(' ').filter(Boolean);
  return execFileSync('convert', ['png:-', ...list, `${format}:-`], { input: picture, maxBuffer: 2 ** 30 });
}
