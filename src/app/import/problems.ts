import { problem } from '../../common/errors';

const OTHERWISE = 'You can use a photo of the code instead.';

export const problems = {
  unreadableFile: problem(
    'FILE_ERROR',
    'That file could not be read. It may be a folder, or may have moved.',
  ),
  severalFiles: problem('BAD_INPUT', 'That is more than one file. Give one at a time.'),
  noCamera: problem('UNSUPPORTED', `No camera was found. ${OTHERWISE}`),
  cameraRefused: problem(
    'UNSUPPORTED',
    `Nestegg is not allowed to use the camera. Allow it in your browser’s or system’s settings. ${OTHERWISE}`,
  ),
  cameraBusy: problem(
    'UNSUPPORTED',
    `The camera is not working. Another program may be using it. ${OTHERWISE}`,
  ),
};
