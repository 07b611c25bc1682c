import { NETWORK_IDS, NETWORKS, type NetworkId } from '../../common/networks';
import { itemsOf, type Items, type Finding } from './findings';

/** The address narrows the choice most, then the key. A name in the text or the user's wish settles the rest. */
export function chooseNetwork(
  matching: readonly Items['address'][],
  findings: readonly Finding[],
  wanted?: NetworkId,
  isTest = itemsOf(findings, 'key')[0]?.isTestKey,
): { network: NetworkId; isAssumed: boolean } {
  const byAddress = [...new Set(matching.flatMap(({ networks }) => networks))];
  const possible = NETWORK_IDS.filter((id) =>
    matching.length > 0
      ? byAddress.includes(id === 'practice' ? 'btc-regtest' : id)
      : isTest === undefined || NETWORKS[id].isTest === isTest,
  );
  const named = itemsOf(findings, 'network').filter((id) => possible.includes(id));
  const settled = named.includes('practice') ? 'practice' : named[0];
  if (settled) return { network: settled, isAssumed: false };
  if (wanted && (matching.length === 0 || possible.includes(wanted)))
    return { network: wanted, isAssumed: false };
  return { network: possible[0] ?? 'btc', isAssumed: !wanted && byAddress.length !== 1 };
}
