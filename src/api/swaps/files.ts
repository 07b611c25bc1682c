/** The swap file, which stands in for a wallet. */
import { hasLightning } from '../../common/has-lightning';
import { forWallet, readSwapFile, writeSwapFile } from '../../wallet/swaps';
import type { ImportInput } from '../messages/import';
import type { SwapDesk } from './desk';
import { problems } from './problems';

export async function saveFile(desk: SwapDesk, swapId: string): Promise<boolean> {
  const { host } = desk.session;
  const swap = desk.find(swapId);
  // A secret file is never written over, and a second review of one swap needs a second file.
  const time = new Date(host.now()).toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  const name = `nestegg-swap-${time}.json`;
  // Only the wallet's ledger knows whether its lockup has been stopped, so a file must not be able to send that.
  const facts = swap.record.facts.filter(({ type }) => type !== 'lockup-signed' || swap.mayResend);
  const data = writeSwapFile({ ...swap.record, facts });
  if (!(await host.saveFile({ name, mediaType: 'application/json', data, isSecret: true }))) return false;
  if (swap.file !== 'saved') swap.file = host.kind === 'web' ? 'downloaded' : 'saved';
  desk.publish();
  return true;
}

export function confirmFile(desk: SwapDesk, swapId: string): void {
  const swap = desk.find(swapId);
  if (swap.file === 'downloaded') swap.file = 'saved';
  desk.publish();
}

/** Gives the swap's id, and contacts nobody. A swap that is under way stays as it is, whatever the file says. */
export function openFile(desk: SwapDesk, input: ImportInput): string {
  const found = forWallet(readSwapFile(input));
  // Anyone can write a file, and its invoice could pay its author, so that is never shown.
  const record = found.direction === 'in' ? { ...found, invoice: '' } : found;
  if (!hasLightning(record.network)) throw problems.noLightning();
  const known = desk.all.find((swap) => swap.isStarted && swap.record.id === record.id);
  if (known && !desk.walletWith(known)) known.isShownByFile = true;
  const mayResend = record.facts.some(({ type }) => type === 'lockup-signed');
  desk.add({ record, isStarted: false, isInWallet: false, file: 'saved', isImported: true, mayResend });
  return record.id;
}
