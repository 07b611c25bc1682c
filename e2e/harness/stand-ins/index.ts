/** Loopback servers that speak each API, in front of the real node or the in-memory BCH chain. */
export type { Chain, Deposit, Payment } from './chain';
export { startEsplora } from './esplora';
export type { StandIn } from './server';
export { DEFAULT_FEE_RATES, type Behaviour } from './view';
