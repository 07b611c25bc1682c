/**
 * Lightning as a way in and out of a vault, through a swap provider that is not trusted. A swap is stored before any
 * money moves, and from then on `stepSwap` takes it to its end with Nestegg's own sources alone.
 */
export { describeSwap, swapsOf, viewOf } from './describe';
export { isSwapFile } from './is-swap-file';
export { withFacts, type SwapFact, type SwapRecord } from './model';
export { isLightningDestination } from './payee';
export { checkProviderUrl, fetchPrices } from './provider';
export { refuseSecondLockup, repeatWarnings, sendSwapOut } from './send-lockup';
export { stepSwap, type StepResult, type SwapTransaction } from './step';
export { memorySwaps, walletSwaps, type SwapStore } from './store';
export { forWallet, readSwapFile, writeSwapFile } from './swap-file';
export { claimFeeSats, startSwapIn, type SwapInRequest } from './swap-in';
export { prepareSwapOut, type PreparedSwap, type SwapOutRequest } from './swap-out';
export { providerFeeSats, type SwapPorts } from './terms';
export type * from './views';
