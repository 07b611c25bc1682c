/** The options that choose sources, and the explorer that they open. */
import { Option, type Command } from 'commander';
import { hasCode } from '../common/errors';
import type { NetworkId } from '../common/networks';
import type { SocksProxy, SourceSetting } from '../common/sources';
import type { Explorer } from '../explorer/explorer';
import type { Transport } from '../explorer/transport';
import { UsageError } from './command';

export interface SourceOptions {
  readonly source?: readonly string[];
  readonly rpcCookie?: string;
  readonly proxy?: SocksProxy;
}

export function declareSourceOptions(command: Command): void {
  command
    .option(
      '--source <url>',
      'ask only this source; repeatable (esplora+, haskoin+, bitcore+ or core+URL; electrum+tcp://, +ssl:// or +wss://)',
      (url: string, earlier: string[] = []) => [...earlier, url],
    )
    .option('--rpc-cookie <file>', "for core+: the node's cookie file, or a file that holds user:password")
    .addOption(proxyOption());
}

export function proxyOption(): Option {
  return new Option(
    '--proxy <host:port>',
    'send every connection through this SOCKS5 proxy, such as Tor',
  ).argParser(parseProxy);
}

function parseProxy(text: string): SocksProxy {
  const [, name, ipv6, port] =
    /^(?:socks5h?:\/\/)?(?:([\w.-]+)|\[([\da-f:]+)\]):(\d{1,5})\/?$/i.exec(text) ?? [];
  const host = name ?? ipv6;
  if (!host || Number(port) < 1 || Number(port) > 65_535) {
    throw new UsageError('--proxy takes a host and port, like 127.0.0.1:9050.');
  }
  return { host, port: Number(port) };
}

export async function sourceSettings({ source = [], rpcCookie }: SourceOptions): Promise<SourceSetting[]> {
  const { checkSourceUrl } = await import('../explorer/adapters');
  try {
    return source
      .map(checkSourceUrl)
      .map((url) => ({ url, cookieFile: url.startsWith('core+') ? rpcCookie : undefined }));
  } catch (error) {
    throw hasCode(error, 'BAD_SOURCE') ? new UsageError(`--source: ${error.message}`) : error;
  }
}

export async function openTransport(proxy: SocksProxy | undefined): Promise<Transport> {
  const { commandPins, createNodeTransport } = await import('../node/network');
  return createNodeTransport({ proxy, pins: commandPins() });
}

export async function explorerFor(network: NetworkId, options: SourceOptions): Promise<Explorer> {
  const { openExplorer } = await import('../explorer');
  const sources = await sourceSettings(options);
  return openExplorer({
    network,
    mode: sources.length > 0 ? 'own' : 'public',
    sources,
    transport: await openTransport(options.proxy),
    now: Date.now,
  });
}

export async function withExplorer<T>(
  network: NetworkId,
  options: SourceOptions,
  work: (explorer: Explorer) => Promise<T>,
): Promise<T> {
  const explorer = await explorerFor(network, options);
  try {
    return await work(explorer);
  } finally {
    explorer.close();
  }
}
