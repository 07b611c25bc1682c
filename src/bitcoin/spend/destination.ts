/** Where coins go: an address or a payment URI (BIP 21 and 321), as people paste it. */
import { attempt } from '../../common/attempt';
import { problem } from '../../common/errors';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { parseAddress, type Address } from '../addresses';
import { arkProblems } from '../ark-problems';
import { addressProblems } from '../problems';

export interface Destination extends Address {
  /** The URI named an amount, which a sweep does not follow. */
  readonly asksForAmount: boolean;
}

/** The most that a QR code holds. */
const MAX_LENGTH = 7089;

const OFF_CHAIN: readonly (readonly [RegExp, () => string])[] = [
  [/^t?ark1[a-z0-9]{20,}$/, () => t`an Ark address`],
  [/^ln(bc|tb|tbs|bcrt)(\d+[munp]?)?1[a-z0-9]{20,}$/, () => t`a Lightning invoice`],
  [/^ln[oir]1[a-z0-9+]{8,}$/, () => t`a Lightning offer`],
  [/^(lnurl1[a-z0-9]{20,}|[^@]+@[^@]+\.[a-z]{2,})$/, () => t`a Lightning address`],
];

/** The parameters that offer a way to pay other than an address. */
const OTHER_WAYS = ['sp', 'lightning', 'lno', 'ark'];

const SILENT_PAYMENT = /^(sp|tsp|sprt)1[a-z0-9]{60,}$/;
const silentPayment = problem(
  'BAD_ADDRESS',
  () =>
    t`That is a silent payment address (BIP 352), which Nestegg cannot pay. Ask the receiving wallet for an ordinary address.`,
);

const SECRET = /^\{|^[5KL9c][1-9A-HJ-NP-Za-km-z]{50,51}$|^6P\w{56}$|^[xt]prv/;

export function parseDestination(text: string, network: NetworkId): Destination {
  if (text.length > MAX_LENGTH) throw addressProblems.invalid();
  // Mail programs wrap lines, and people copy the quotes or the full stop around an address.
  const clean = text
    .normalize('NFKC')
    .replace(/[\s\p{Cf}]/gu, '')
    .replace(/^["'“‘<(]+|["'”’>).,;]+$/g, '');
  if (!clean) throw addressProblems.empty();
  if (SECRET.test(clean)) throw addressProblems.privateKey();

  const [target = '', ...query] = clean.split('?');
  const parameters = new URLSearchParams(query.join('?').toLowerCase().replaceAll('&amp;', '&'));
  const body = target.replace(/^(bitcoin|lightning):(\/\/)?/i, '').replace(/\/$/, '');
  const address = body || segwitParameter(parameters, network);
  const payee = address.toLowerCase() || (OTHER_WAYS.map((name) => parameters.get(name)).find(Boolean) ?? '');
  if (SILENT_PAYMENT.test(payee)) throw silentPayment();
  if (/^t?ark1q[a-z0-9]{19,}$/.test(payee)) throw arkProblems.arkadePayee();
  if (/^t?ark1p[a-z0-9]{19,}$/.test(payee)) throw arkProblems.barkPayee();
  const offChain = OFF_CHAIN.find(([pattern]) => pattern.test(payee));
  if (offChain) throw addressProblems.offChain({ what: offChain[1]() });
  if ([...parameters.keys()].some((name) => name.startsWith('req-')))
    throw addressProblems.requiredParameter();
  return { ...parseAddress(address, network), asksForAmount: parameters.has('amount') };
}

/** BIP 321 names each SegWit address by its prefix, and may offer several. Another network's is kept to be refused. */
function segwitParameter(parameters: URLSearchParams, network: NetworkId): string {
  const offered = ['bc', 'tb', 'bcrt'].flatMap((prefix) => parameters.getAll(prefix));
  return offered.find((text) => attempt(() => parseAddress(text, network))) ?? offered[0] ?? '';
}

export { depositUri } from '../../common/deposits';
