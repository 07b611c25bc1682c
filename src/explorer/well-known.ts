/** What a source is asked about when it is checked. It tells the source nothing about the user. */
import { hex } from '@scure/base';
import { addressOfScript, parseAddress } from '../bitcoin/addresses';
import { NETWORKS, type NetworkId } from '../common/networks';
import type { Sample } from './source-check';

/** The payment for two pizzas in May 2010, which is older than the split, and so on both main chains. */
const PIZZAS = {
  txid: 'a1075db55d416d3ca199f55b6084e2115b9345e16c5cf302fc80e9d5fbf5d48d',
  height: 57_043,
  outputScript: '76a91446af3fb481837fadbb421727f9959c2d32a3682988ac',
};

/** A test network has no such transaction, so there only the address is asked about. */
export function wellKnownSample(network: NetworkId): Sample {
  const watched = parseAddress(addressOfScript(hex.decode(PIZZAS.outputScript), network) ?? '', network);
  return NETWORKS[network].isTest ? { watched } : { watched, txid: PIZZAS.txid, height: PIZZAS.height };
}
