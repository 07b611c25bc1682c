/** How much the import box and the scanner take. The page checks a file's size before it reads the file. */
import { problem } from './errors';
import { t } from './locale';

export const MAX_FILE_BYTES = 30_000_000;
export const MAX_PIXELS = 64_000_000;
/** The longer side of a camera frame. */
export const MAX_FRAME_SIDE = 1920;

export const limitProblems = {
  file: problem(
    'TOO_LARGE',
    () => t`That file is over 30 MB. Use a smaller picture, or only the certificate’s text.`,
  ),
  pixels: problem('TOO_LARGE', () => t`That picture is over 64 megapixels. Crop it to the QR code.`),
};
