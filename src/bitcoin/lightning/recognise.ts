/** Tells a pasted Lightning destination from anything else, by its looks. It loads no cryptography. */

export interface PastedLightning {
  /** An `address` is `name@host` or an LNURL. */
  readonly kind: 'invoice' | 'offer' | 'address';
  /** Without its wrapping. */
  readonly text: string;
  /** The `amount` of a `bitcoin:` URI around it. */
  readonly askedSats?: bigint;
}

/** The most that a QR code holds, and room for line breaks. */
const MAX_LENGTH = 8000;

const LOOKS: readonly (readonly [PastedLightning['kind'], RegExp])[] = [
  ['invoice', /^ln(bc|tb|tbs|bcrt)(\d+[munp]?)?1[a-z0-9]{20,}$/],
  ['offer', /^lno1[a-z0-9+]{8,}$/],
  ['address', /^lnurl1[a-z0-9]{20,}$/],
  ['address', /^[a-z0-9._+-]+@([^@/:?#\\]+\.[^@/:?#\\.]+|localhost)(:\d{1,5})?$/],
];

function byLooks(body: string): PastedLightning | undefined {
  const text = body.toLowerCase().replace(/^₿|\/$/g, '');
  const kind = LOOKS.find(([, pattern]) => pattern.test(text))?.[0];
  return kind && { kind, text: kind === 'offer' ? text.replaceAll('+', '') : text };
}

function satsOf(coins: string | null): bigint | undefined {
  const [, whole, fraction = ''] = /^(\d{0,8})(?:\.(\d{0,8}))?$/.exec(coins ?? 'none') ?? [];
  return whole === undefined ? undefined : BigInt(whole + fraction.padEnd(8, '0')) || undefined;
}

/**
 * A URI that also has an address on the chain is not a Lightning destination: paying that address is cheaper,
 * and needs no provider.
 */
export function recogniseLightning(pasted: string): PastedLightning | undefined {
  if (pasted.length > MAX_LENGTH) return undefined;
  const trimmed = pasted
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();
  // Joining "pay bob@example.com" into one word would name another payee.
  if (trimmed.includes('@') && /[\w.+-]\s+[\w.+-]/.test(trimmed)) return undefined;
  const clean = trimmed.replace(/\s/g, '').replace(/^(?:["'“‘<(⚡]|\uFE0F)+|["'”’>).,;]+$/gu, '');
  const bare = clean.replace(/^(lightning|bitcoin|lnurl|mailto):(\/\/)?/i, '');
  // LUD-17. The rest is a URL, whose case matters.
  if (/^lnurlp:\/\/./i.test(bare)) return { kind: 'address', text: `lnurlp${bare.slice('lnurlp'.length)}` };

  const [body = '', ...query] = bare.split('?');
  // A plus sign belongs to an offer or a name here, and is never a space.
  const parameters = new URLSearchParams(
    query.join('?').toLowerCase().replaceAll('&amp;', '&').replaceAll('+', '%2b'),
  );
  if ([...parameters.keys()].some((name) => name.startsWith('req-'))) return undefined;
  const isWebLink = /^https?:\/\//i.test(body);
  if (!body && ['bc', 'tb', 'bcrt'].some((prefix) => parameters.has(prefix))) return undefined;
  const candidates =
    body && !isWebLink ? [body] : [...parameters.getAll('lightning'), ...parameters.getAll('lno')];
  const found = candidates.map(byLooks).find(Boolean);
  const askedSats = isWebLink ? undefined : satsOf(parameters.get('amount'));
  return found && askedSats ? { ...found, askedSats } : found;
}
