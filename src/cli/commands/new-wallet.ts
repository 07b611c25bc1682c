/** Making a wallet file, for the two commands that do. */
import type { Wallet, WalletPorts } from '../../wallet/savings';
import type { NewWallet } from '../../wallet/savings/setup';
import type { TerminalTask } from '../command';
import { readNewSecret, savings, warnIfWeak, type WalletOptions } from './wallet-access';

export const PASSPHRASE_FLAG = '--passphrase-file';

export const newPassword = ({ passwordFile }: WalletOptions): Promise<string> =>
  readNewSecret(passwordFile, "new wallet's password", '--password-file');

export async function makeWallet(
  ports: WalletPorts,
  request: NewWallet,
  task: TerminalTask,
): Promise<Wallet> {
  const hadSpare = (await ports.storage.read('previous')) !== undefined;
  const wallet = await (await savings()).createWallet(ports, request, task);
  await warnIfWeak(request.password, 'password', task);
  const message =
    'An earlier wallet had left its spare copy here. It is kept in the same folder, under a new name. Add its vaults with nestegg wallet merge.';
  if (hadSpare) task.warn?.([{ code: 'SPARE_COPY_SET_ASIDE', message }]);
  return wallet;
}
