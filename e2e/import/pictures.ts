import { execFileSync } from 'node:child_process';
import { toBuffer } from 'qrcode';

export const codePicture = (text, scale = 6) => toBuffer(text, { scale, errorCorrectionLevel: 'M' });

/** Runs a picture through ImageMagick. */
export const convert = (picture, options, format = 'png') =>
  execFileSync('convert', ['png:-', ...options.split(' ').filter(Boolean), `${format}:-`], {
    input: picture,
    maxBuffer: 2 ** 30,
  });
