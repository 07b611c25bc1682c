/** Finds addresses and the names of networks in loose text. */
import { networksOfAddress, parseAddress } from '../../bitcoin/addresses';
import { NETWORK_IDS, NETWORKS } from '../../common/networks';
import { attempt } from '../../common/attempt';
import type { Finding } from './findings';
import { BASE58 } from './keys';
import type { Match, Sheet, Span } from './sheet';

const BASE32 = '[02-9ac-hj-np-z]';
const SEGWIT = '(?:bc|tb|bcrt)1';
const CASH = '(?:bitcoincash|bchtest|bchreg):';

/** P2SH, P2WSH, Taproot and CashAddr P2SH. Their lengths are fixed, so they are found across gaps too. */
const VAULT_LIKE = [
  new RegExp(`3${BASE58}{33}|2[MN]${BASE58}{33}`, 'g'),
  new RegExp(`${SEGWIT}[qp]${BASE32}{58}|(?:${CASH})?p[pqrz]${BASE32}{40}`, 'gi'),
];
const OTHERS = [
  new RegExp(`[1mn]${BASE58}{33}`, 'g'),
  new RegExp(`1${BASE58}{32}`, 'g'),
  new RegExp(`${SEGWIT}q${BASE32}{38}|(?:${CASH})?[qzr][pqrz]${BASE32}{40}`, 'gi'),
];

export function findAddresses(sheet: Sheet): Finding[] {
  const isWords = ({ start, end }: Span): boolean => sheet.isBoundary(start) && sheet.isBoundary(end);
  const isOneWord = (span: Span): boolean =>
    isWords(span) && sheet.originalOf(span).length === span.end - span.start;
  const findings = [
    ...VAULT_LIKE.flatMap((pattern) => sheet.find(pattern, { overlap: true, accept: isWords })),
    ...OTHERS.flatMap((pattern) => sheet.find(pattern, { overlap: true, accept: isOneWord })),
  ].flatMap(toFinding);
  return findings.sort((a, b) => a.start - b.start);
}

function toFinding({ start, end, text }: Match): Finding[] {
  const networks = attempt(() => networksOfAddress(text)) ?? [];
  return networks[0] ? [{ start, end, address: { ...parseAddress(text, networks[0]), networks } }] : [];
}

export function findEitherType(sheet: Sheet): Finding[] {
  return sheet
    .find(/P2WSHaddresstoo|nP2WSHtambi/g)
    .map(({ start, end }) => ({ start, end, eitherType: true }));
}

const NETWORK_BY_NAME = new Map(
  NETWORK_IDS.flatMap((id) =>
    [id, NETWORKS[id].label.toLowerCase().replace(/ /g, '')].map((name) => [name, id]),
  ),
);
// As Bitcoin Core and Liana name them.
for (const id of NETWORK_IDS) if (id.startsWith('btc-')) NETWORK_BY_NAME.set(id.slice(4), id);
const NAMES = [...NETWORK_BY_NAME.keys()].sort((a, b) => b.length - a.length).join('|');
/** As a field, or as the printed page puts it in English or Spanish. */
const NAMED_NETWORK = new RegExp(
  `(?:network[\\\\":=]{0,5}|UTC,[oe]n|height,on|debloque,en|(?:TESTONLY|SOLOPRUEBAS)\\()(${NAMES})|practice(?:coins|only)|(?:monedasde|solo)pr(?:á|a\\u0301?)ctica`,
  'gi',
);

export function findNetworks(sheet: Sheet): Finding[] {
  return sheet.find(NAMED_NETWORK).map(({ start, end, groups: [named = 'practice'] }) => ({
    start,
    end,
    network: NETWORK_BY_NAME.get(named.toLowerCase()),
  }));
}
