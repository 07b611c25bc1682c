/** The swap file, which stands in for a wallet. */
import { readSwapFile, writeSwapFile } from '../../wallet/swaps';
import type { ImportInput } from '../messages/import';
import type { SwapDesk } from './desk';

export async function saveFile(desk: SwapDesk, swapId: string): Promise<boolean> {
  const { host } = desk.session;
  const swap = desk.find(swapId);
  // A secret file is never written over, and a second review of one swap needs a second file.
  const time = new Date(host.now()).toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  const name = `nestegg-swap-${time}.json`;
  const data = writeSwapFile(swap.record);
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
  const record = readSwapFile(input);
  const known = desk.all.find((swap) => swap.isStarted && swap.record.id === record.id);
  if (known && !desk.session.savings.wallet) known.isShownByFile = true;
  desk.add({ record, isStarted: false, isInWallet: false, file: 'saved', isImported: true });
  return record.id;
}
