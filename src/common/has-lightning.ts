import { NETWORKS, type NetworkId } from './networks';

/** Swaps need real Bitcoin transactions, on the main network or a test one. */
export function hasLightning(network: NetworkId): boolean {
  return network !== 'practice' && NETWORKS[network].chain === 'BTC';
}

/** A quick sieve, so that an ordinary address never loads the Lightning code. Only the readers can say for sure. */
export function mayBeLightning(text: string): boolean {
  return /\bln(bc|tb|o1|url)|@/i.test(text.normalize('NFKC').replace(/\p{Cf}/gu, ''));
}
