import { execFileSync } from 'node:child_process';
import { findImageMagick } from '../../scripts/lib/system-tools.js';
import qrcode from 'qrcode';

export const codePicture = (text) => qrcode.toBuffer(text, { scale: 6 });

/** Runs a PNG through ImageMagick. */
export function convert(picture, options, format = 'png') {
  const list = Array.isArray(options) ? options : options.split(' ').filter(Boolean);
  return execFileSync(findImageMagick(), ['png:-', ...list, `${format}:-`], {
    input: picture,
    maxBuffer: 2 ** 30,
  });
}
