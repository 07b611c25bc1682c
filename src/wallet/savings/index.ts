/**
 * The savings wallet. `Wallet` is the unlocked, encrypted store, and the functions here are what a user does
 * with one. Whatever they return has been stored first.
 */
export { bulkLimits } from '../../explorer/history/summaries';
export { stopReport } from '../payments/cards';
export { cautionsFor } from '../payments/cautions';
export { networkOfTransaction, prepareRelock, prepareStoredSpeedUp, vaultsOf } from '../payments/prepare';
export { sendRedemption, signAndSend, stopSending, type SendOutcome } from '../payments/send';
export { prepareSpeedUp } from '../payments/speed-up';
export { exportBackup, importBackup, walletFromBackup } from './backup';
export { historyCsv } from './csv';
export type { WalletStorage } from './file/storage';
export { Wallet, type WalletPorts } from './file/wallet';
export { exportLabels, importLabels, labelTransaction } from './labels';
export { addLadder, LADDER_INTERVALS, ladderDates, MAX_LADDER_LENGTH, type LadderRequest } from './ladder';
export { overview, paymentsOf, vaultPage } from './overview';
export { certificateAt, certificateOf, MAX_LABEL_LENGTH } from './records';
export { forgetRestore, restoreVaults, type RestoreRequest } from './restore';
export { checkOwnWords, confirmWords, createWallet, hasWallet, setWalletAside, wordQuiz } from './setup';
export { SYNC_INTERVAL_MS, syncWallet, walletNetworks } from './sync';
export { addVault, changeVault, keepCertificate, type NewVault } from './vaults';
export type * from './views';
