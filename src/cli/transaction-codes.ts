/** Signed transactions as pictures of QR codes. */
import { toBuffer } from 'qrcode';
import { warning, type Warning } from '../common/errors';
import { fitsInCode } from '../common/transaction-code';
import { writeSecretFile } from '../node/files';

const tooLargeForCode = warning(
  'NO_QR_CODE',
  (v: { txid: string }) => `The transaction ${v.txid} is too large for a QR code. Use its text.`,
);

export async function writeCodes(
  path: string,
  signed: readonly { txid: string; hex: string }[],
): Promise<Warning[]> {
  for (const [index, { hex }] of signed.entries()) {
    const name = index === 0 ? path : path.replace(/(\.png)?$/i, `.${index + 1}$1`);
    if (fitsInCode(hex)) await writeSecretFile(name, await toBuffer(hex, { scale: 6 }));
  }
  return signed.filter(({ hex }) => !fitsInCode(hex)).map(({ txid }) => tooLargeForCode({ txid }));
}
