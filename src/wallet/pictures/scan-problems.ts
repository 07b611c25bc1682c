import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const scanProblems = {
  noCode: problem(
    'BAD_INPUT',
    () =>
      t`No QR code could be read in that picture. Take another: close, sharp, evenly lit, and with the whole code in view.`,
  ),
  damagedPicture: problem('BAD_INPUT', () => t`That picture is damaged, or is neither a PNG nor a JPEG.`),
  otherFormat: problem(
    'BAD_INPUT',
    (v: { format: string }) =>
      t`Nestegg cannot read that ${v.format} picture. Save it as PNG or JPEG, or take a screenshot of it.`,
  ),
  otherDeposit: problem(
    'BAD_ADDRESS',
    (v: { address: string }) =>
      t`The codes in that picture disagree: the vault’s address is ${v.address}, and the other code pays somewhere else. If both are on one card, do not pay with it. To go on, show one code at a time.`,
  ),
  twoAddresses: problem(
    'BAD_ADDRESS',
    () => t`That picture shows more than one address. Show only the one you mean.`,
  ),
};
