/** The public sources that come with the app. Hosts with one operator count as one voice. */
import type { NetworkId } from '../common/networks';

export interface RateLimit {
  /** Requests that may go out at once, after a quiet spell. */
  readonly burst: number;
  readonly perSecond: number;
}

interface Operator {
  readonly name: string;
  /** Their subdomains are included. */
  readonly domains: readonly string[];
  readonly limit?: RateLimit;
}

/** For a public host that states no limit: the stricter limit of a stock Esplora. */
const POLITE: RateLimit = { burst: 10, perSecond: 5 };

const OPERATORS: readonly Operator[] = [
  { name: 'mempool.space', domains: ['mempool.space'], limit: { burst: 20, perSecond: 2 } },
  // 700 an hour.
  { name: 'Blockstream', domains: ['blockstream.info'], limit: { burst: 100, perSecond: 600 / 3600 } },
  // 10 a second, 200 a minute and 4,000 an hour.
  { name: 'BitPay', domains: ['bitcore.io', 'bitpay.com'], limit: { burst: 9, perSecond: 1 } },
  { name: 'Haskoin', domains: ['haskoin.com'] },
  { name: 'Blockchain.com', domains: ['blockchain.info', 'blockchain.com'] },
  { name: 'BCH Explorer', domains: ['bchexplorer.cash', 'melroy.org'] },
  ...[
    'aranguren.org',
    'bch.ninja',
    'bitaroo.net',
    'c3-soft.com',
    'diynodes.com',
    'electroncash.dk',
    'emzy.de',
    'imaginary.cash',
    'loping.net',
    'mutinynet.com',
    'qtornado.com',
  ].map((domain) => ({ name: domain, domains: [domain] })),
];

/** A source's URL, or several ways to one server, of which the first that the host can reach is used. */
type Entry = string | readonly string[];

const sslOrWss = (host: string): Entry => [`electrum+ssl://${host}:50002`, `electrum+wss://${host}:50004`];

const BUILT_IN: Readonly<Record<NetworkId, readonly Entry[]>> = {
  btc: [
    'esplora+https://mempool.space/api',
    'esplora+https://blockstream.info/api',
    'esplora+https://mempool.emzy.de/api',
    'haskoin+https://api.haskoin.com/btc',
    'haskoin+https://api.blockchain.info/haskoin-store/btc',
    'bitcore+https://api.bitcore.io/api/BTC/mainnet',
    'electrum+ssl://electrum.blockstream.info:50002',
    'electrum+ssl://electrum.bitaroo.net:50002',
    'electrum+ssl://electrum.diynodes.com:50022',
  ],
  'btc-testnet3': [
    'esplora+https://mempool.space/testnet/api',
    'esplora+https://blockstream.info/testnet/api',
    'electrum+ssl://testnet.aranguren.org:51002',
    'electrum+ssl://testnet.qtornado.com:51002',
  ],
  'btc-testnet4': ['esplora+https://mempool.space/testnet4/api', 'electrum+ssl://blackie.c3-soft.com:57010'],
  'btc-signet': [
    'esplora+https://mempool.space/signet/api',
    'esplora+https://blockstream.info/signet/api',
    'electrum+ssl://electrum.emzy.de:53002',
  ],
  'btc-mutinynet': ['esplora+https://mutinynet.com/api'],
  'btc-regtest': [],
  bch: [
    'haskoin+https://api.haskoin.com/bch',
    'haskoin+https://api.blockchain.info/haskoin-store/bch',
    'bitcore+https://api.bitcore.io/api/BCH/mainnet',
    'esplora+https://bchexplorer.cash/api',
    sslOrWss('bch.imaginary.cash'),
    sslOrWss('electroncash.dk'),
    sslOrWss('bch.loping.net'),
    sslOrWss('cashnode.bch.ninja'),
  ],
  'bch-testnet3': [],
  'bch-testnet4': ['electrum+ssl://tbch4.loping.net:62002', 'electrum+ssl://blackie.c3-soft.com:62002'],
  'bch-chipnet': [
    sslOrWss('chipnet.imaginary.cash'),
    sslOrWss('chipnet.bch.ninja'),
    'electrum+ssl://cbch.loping.net:62102',
  ],
  'bch-regtest': [],
  practice: [],
};

export function builtInUrls(network: NetworkId, isReachable: (url: string) => boolean): string[] {
  return BUILT_IN[network].flatMap((entry) => [entry].flat().find(isReachable) ?? []);
}

/** Takes a source's URL or a plain one. Browsers differ on unknown schemes, so those are read as `http`. */
function serverOf(url: string): URL {
  const scheme = /^(?:\w+\+)?https:/i.test(url.trim()) ? 'https:' : 'http:';
  return new URL(url.trim().replace(/^[\w+]+:/, scheme));
}

function publicOperator({ hostname }: URL): Operator | undefined {
  const host = `.${hostname.replace(/\.$/, '')}`;
  return OPERATORS.find(({ domains }) => domains.some((domain) => host.endsWith(`.${domain}`)));
}

/** Who runs a source. Any other `host:port` is taken to have an operator of its own. */
export function operatorOf(url: string): string {
  const server = serverOf(url);
  return publicOperator(server)?.name ?? server.host;
}

/** The user's own servers have no limit until they ask for a pause. */
export function rateLimitOf(url: string): RateLimit | undefined {
  const operator = publicOperator(serverOf(url));
  return operator && (operator.limit ?? POLITE);
}
