/** Getting text out of pictures and PDFs. */
import type { JobGroup } from './job';
import { codesInFrame, codesInPicture } from './scan-codes';
import { textInPdf } from './scan-pdf';

export const scanJobs = {
  'scan.picture': codesInPicture,
  'scan.frame': codesInFrame,
  'scan.pdf': textInPdf,
} satisfies JobGroup<'scan'>;
