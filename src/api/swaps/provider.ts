/** The provider is a setting that only a native dialog changes. No other message can name one. */
import { hasLightning } from '../../common/has-lightning';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { KNOWN_PROVIDERS, whatProvidersLearn } from '../../common/swap-providers';
import type { Transport } from '../../explorer/transport';
import { checkProviderUrl, type SwapPorts } from '../../wallet/swaps';
import type { SwapSession } from './parts';
import { problems } from './problems';

export function chosenProvider({ settings }: SwapSession, network: NetworkId): string | undefined {
  return settings.current.swapProviders.find((each) => each.network === network)?.url;
}

/** Through the user's proxy. It looks at the settings before each request, since a swap takes several. */
export function transportOf({ host, settings }: SwapSession): Transport {
  const current = (): Transport => {
    const { mode, proxy } = settings.current;
    if (mode === 'offline') throw problems.offline();
    return host.transport(proxy ?? undefined);
  };
  return { ...current(), http: async (request) => current().http(request) };
}

/** For a new swap. It throws before anyone is contacted. */
export function reachProvider(
  session: SwapSession,
  network: NetworkId,
): { provider: string; ports: SwapPorts } {
  if (!hasLightning(network)) throw problems.noLightning();
  const transport = transportOf(session);
  const provider = chosenProvider(session, network);
  if (!provider) throw problems.noProvider();
  return {
    provider,
    ports: { explorer: session.explorer(network), transport, now: () => session.host.now() },
  };
}

export function describeProvider(url: string): string {
  const name = KNOWN_PROVIDERS.find((each) => each.url === url)?.name;
  return name ? `${name} (${url})` : url;
}

export async function chooseProvider(
  session: SwapSession,
  network: NetworkId,
  typed: string | null,
): Promise<void> {
  if (!hasLightning(network)) throw problems.noLightning();
  const current = chosenProvider(session, network);
  const url = typed === null ? undefined : checkProviderUrl(typed);
  if (url === current) return;
  if (url) {
    await session.confirm({
      title: t`Use this swap provider?`,
      detail: [
        describeProvider(url),
        t`It is a third party, and will be asked for Lightning swaps on ${NETWORKS[network].label}.`,
        whatProvidersLearn(),
      ].join('\n\n'),
      confirmLabel: t`Use this provider`,
    });
  } else if (current) {
    await session.confirm({
      title: t`Stop using this swap provider?`,
      detail: [describeProvider(current), t`Swaps that are under way still go on to their end.`].join('\n\n'),
      confirmLabel: t`Stop using it`,
    });
  }
  await session.settings.update((old) => ({
    ...old,
    swapProviders: [
      ...old.swapProviders.filter((each) => each.network !== network),
      ...(url ? [{ network, url }] : []),
    ],
  }));
}
