/** A program that holds the lock of a wallet, or adds so many vaults to it and prints each as a screen would show it. */
import { writeSync } from 'node:fs';
import { once } from 'node:events';
import { toErrorInfo } from '../../src/common/errors';
import { walletFile } from '../../src/node/wallet-file';
import { Wallet } from '../../src/wallet/savings/file/wallet';
import { PASSWORD, testPorts } from '../../src/wallet/savings/testing/wallets';
import { addVault, changeVault } from '../../src/wallet/savings/vaults';

async function main(path: string, mode: string) {
  const storage = walletFile(path);
  if (mode === 'hold') {
    return storage.exclusively(async () => {
      writeSync(1, 'holding\n');
      await once(process.stdin.resume(), 'end');
    });
  }
  const wallet = await Wallet.open(testPorts({ storage }), PASSWORD);
  for (let count = 0; count < Number(mode); count++) {
    const { savedId } = await addVault(wallet, {
      network: 'btc',
      lock: { until: '2031-01-01' },
      standAlone: true,
    });
    writeSync(1, `${savedId}\n`);
    await changeVault(wallet, savedId, { label: 'named' });
  }
}

main(process.argv[2], process.argv[3]).catch((error) => {
  writeSync(2, toErrorInfo(error).code);
  process.exitCode = 1;
});
