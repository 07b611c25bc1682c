import { problem } from '../../common/errors';
import { t } from '../../common/locale';

const orUsePhoto = (cause: string): string => t`${cause} You can use a photo of the code instead.`;

export const problems = {
  unreadableFile: problem(
    'FILE_ERROR',
    () => t`That file could not be read. It may be a folder, or may have moved.`,
  ),
  severalFiles: problem('BAD_INPUT', () => t`That is more than one file. Give one at a time.`),
  noCamera: problem('UNSUPPORTED', () => orUsePhoto(t`No camera was found.`)),
  cameraRefused: problem('UNSUPPORTED', () =>
    orUsePhoto(t`Nestegg is not allowed to use the camera. Allow it in your browser’s or system’s settings.`),
  ),
  cameraBusy: problem('UNSUPPORTED', () =>
    orUsePhoto(t`The camera is not working. Another program may be using it.`),
  ),
};
