import { NETWORKS, type NetworkId } from './networks';

/** Swaps need real Bitcoin transactions, on the main network or a test one. */
export function hasLightning(network: NetworkId): boolean {
  return network !== 'practice' && NETWORKS[network].chain === 'BTC';
}
