/** Loopback servers that speak each API, in front of the real node or the in-memory BCH chain. */
export { BchChain } from './bch-chain';
export { startBchn } from './bchn';
export { startBitcore } from './bitcore';
export { makeCertificate } from './certificates';
export type { Chain, Deposit, Payment } from './chain';
export { startElectrum } from './electrum';
export { startEsplora } from './esplora';
export { startHaskoin } from './haskoin';
export type { StandIn } from './server';
export { startSocksProxy } from './socks-proxy';
export { DEFAULT_FEE_RATES, type Behaviour } from './view';
