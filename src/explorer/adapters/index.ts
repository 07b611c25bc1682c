/** The APIs that Nestegg speaks. A new one is a file in this folder and a row in `APIS`. */
import { formatList } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { SourceSetting } from '../../common/sources';
import type { Source } from '../source';
import type { Transport } from '../transport';
import type { Adapter } from './adapter';
import { bitcore } from './bitcore';
import { core } from './core';
import { electrum } from './electrum';
import { esplora } from './esplora';
import { haskoin } from './haskoin';
import { problems } from './problems';

interface Api {
  readonly adapter: Adapter;
  readonly schemes: readonly string[];
  /** It sends no CORS headers, so a browser may not read its replies. */
  readonly refusesBrowsers?: boolean;
}

const HTTP = ['https', 'http'];

const APIS = new Map<string, Api>([
  ['esplora', { adapter: esplora, schemes: HTTP }],
  ['haskoin', { adapter: haskoin, schemes: HTTP }],
  ['bitcore', { adapter: bitcore, schemes: HTTP }],
  ['electrum', { adapter: electrum, schemes: ['ssl', 'tcp', 'wss', 'ws'] }],
  ['core', { adapter: core, schemes: HTTP, refusesBrowsers: true }],
]);

const SOCKET_PORTS: Readonly<Record<string, string>> = { tcp: '50001', ssl: '50002' };
const MAX_URL_LENGTH = 500;

const either = (choices: string[]): string => formatList(choices, 'disjunction');

function parseUrl(scheme: string, rest: string): URL {
  if (/^$|^\/|[\s\\]/.test(rest)) throw problems.badHost();
  try {
    return new URL(`${scheme}://${rest}`);
  } catch {
    throw problems.badHost();
  }
}

function normalise(scheme: string, rest: string): string {
  const defaultPort = SOCKET_PORTS[scheme];
  // Older browsers find no host in a URL whose scheme they do not know.
  const { hostname, host, port, pathname } = parseUrl(defaultPort ? 'http' : scheme, rest);
  const path = pathname.replace(/\/+$/, '');
  if (port === '0') throw problems.badHost();
  if (!defaultPort) return `${scheme}://${host}${path}`;
  if (path) throw problems.pathOnSocket();
  // Read as http, port 80 vanishes.
  return `${scheme}://${hostname}:${port || parseUrl('https', rest).port || defaultPort}`;
}

function parseSource(text: string): { name: string; api: Api; scheme: string; url: string } {
  if (text.length > MAX_URL_LENGTH) throw problems.urlTooLong({ max: MAX_URL_LENGTH });
  const clean = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();
  if (clean.includes('@')) throw problems.credentialsInUrl();
  const [, prefix = '', rest = ''] = /^(.*?):\/\/(.*)$/s.exec(clean) ?? [clean, clean];
  const [, name = '', scheme = ''] = /^(\w+)\+?(.*)$/s.exec(prefix.toLowerCase()) ?? [];
  const api = APIS.get(name);
  if (!api) throw problems.unknownApi({ prefixes: either([...APIS.keys()].map((known) => `${known}+`)) });
  if (!api.schemes.includes(scheme)) {
    throw problems.wrongScheme({ forms: either(api.schemes.map((known) => `${name}+${known}://`)) });
  }
  if (/[?#]/.test(rest)) throw problems.queryInUrl();
  return { name, api, scheme, url: normalise(scheme, rest) };
}

/** Returns the source in its one normal spelling, or throws `BAD_SOURCE`. */
export function checkSourceUrl(text: string): string {
  const { name, url } = parseSource(text);
  return `${name}+${url}`;
}

export function isReachableWith(text: string, { socketSchemes }: Transport): boolean {
  const { api, scheme } = parseSource(text);
  if (api.refusesBrowsers) return socketSchemes.includes('tcp');
  return [...HTTP, ...socketSchemes].includes(scheme);
}

/** Nothing is sent until the source is first asked something. */
export function createSource(setting: SourceSetting, network: NetworkId, transport: Transport): Source {
  const { api, url } = parseSource(setting.url);
  return api.adapter({ url, setting, network, transport });
}
