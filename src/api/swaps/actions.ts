/** Everything that the swap handlers load on demand. */
export { confirmFile, openFile, saveFile } from './files';
export { askPrices, prepareIn, prepareOut, readPayee } from './prepare';
export { chooseProvider } from './provider';
export { claimLate, start } from './start';
