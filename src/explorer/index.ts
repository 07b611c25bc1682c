/** Opens the explorer pool for one network. */
import type { NetworkId } from '../common/networks';
import type { SourceMode, SourceSetting } from '../common/sources';
import { checkSourceUrl, createSource, isReachableWith } from './adapters';
import { builtInUrls, operatorOf } from './built-in';
import type { Explorer } from './explorer';
import { poolOf } from './pool/pool';
import { rateLimited } from './pool/rate-limit';
import { countingReplies } from './pool/reply-counter';
import { problems } from './problems';
import type { Transport } from './transport';

export type { Explorer } from './explorer';
export { poolOf } from './pool/pool';
export { fetchPrice, PRICE_OPERATORS } from './prices/prices';

export interface ExplorerOptions {
  readonly network: NetworkId;
  /** `public`: the built-in sources and the user's. `own`: the user's alone. `offline`: none. */
  readonly mode: SourceMode;
  readonly sources: readonly SourceSetting[];
  readonly transport: Transport;
  /** In milliseconds. */
  readonly now: () => number;
}

/** Sends nothing until it is asked something. Throws `BAD_SOURCE` for a setting that cannot be used. */
export function openExplorer({ network, mode, sources, transport, now }: ExplorerOptions): Explorer {
  if (mode === 'offline') return poolOf({ network, sources: [], now, whyEmpty: problems.offline });

  const builtIn = mode === 'public' ? builtInUrls(network, (url) => isReachableWith(url, transport)) : [];
  const settings = [...builtIn.map((url) => ({ url })), ...sources];
  const distinct = new Map(settings.map((setting) => [checkSourceUrl(setting.url), setting]));
  const limited = rateLimited(transport, now);
  return poolOf({
    network,
    now,
    whyEmpty: mode === 'own' ? problems.noOwnSource : undefined,
    sources: [...distinct].map(([normalUrl, setting]) => {
      const counted = countingReplies(limited);
      return {
        source: createSource(setting, network, counted.transport),
        url: setting.url,
        operator: operatorOf(normalUrl),
        builtIn: !sources.includes(setting),
        repliesSoFar: counted.repliesSoFar,
      };
    }),
  });
}
