import type { NetworkId } from '../../common/networks';
import { NETWORK_PARAMS } from '../networks';

/** The block that is due at a time in Unix seconds. Undefined on a chain with no steady pace. */
export function estimateHeight(time: number, network: NetworkId): number | undefined {
  const clock = NETWORK_PARAMS[network].blockClock;
  const height = clock && clock.height + Math.ceil((time - clock.time) / clock.secondsPerBlock);
  return height !== undefined && height > 0 ? height : undefined;
}
