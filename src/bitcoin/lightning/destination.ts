/** Reads whatever Lightning destination was pasted. Nothing here touches the network. */
import { bech32 } from '@scure/base';
import { attempt } from '../../common/attempt';
import type { NetworkId } from '../../common/networks';
import { readBolt11 } from './bolt11';
import { readBolt12Invoice, readOffer, type Offer } from './bolt12';
import { lightningChain, MAX_PASTED_LENGTH, type Invoice } from './invoice';
import { lightningProblems } from './problems';
import { recogniseLightning } from './recognise';

export interface LightningAddress {
  readonly text: string;
  /** For a review: `name@host`, or the host of an LNURL. */
  readonly name: string;
  /** Where its terms are asked for. Not yet checked for being safe to ask. */
  readonly url: string;
}

export type LightningDestination = { readonly askedSats?: bigint } & (
  | { readonly kind: 'invoice'; readonly invoice: Invoice }
  | { readonly kind: 'offer'; readonly offer: Offer }
  | { readonly kind: 'address'; readonly address: LightningAddress }
);

export const isLoopback = ({ hostname }: URL): boolean =>
  ['localhost', '127.0.0.1', '[::1]'].includes(hostname);

export const isOnion = ({ hostname }: URL): boolean => hostname.endsWith('.onion');

function withScheme(rest: string): URL {
  const url = new URL(`https://${rest}`);
  return isOnion(url) || isLoopback(url) ? new URL(`http://${rest}`) : url;
}

function decodeAddress(text: string): LightningAddress {
  const [, user, host] = /^([^@/]+)@([^@/]+)$/.exec(text) ?? [];
  if (user) {
    const url = withScheme(`${host}/.well-known/lnurlp/${user}`);
    // The URL spells a host in ASCII, which shows up a look-alike letter.
    return { text, name: `${user}@${url.host}`, url: url.href };
  }
  const url = text.startsWith('lnurlp://')
    ? withScheme(text.slice('lnurlp://'.length))
    : new URL(new TextDecoder().decode(bech32.fromWords(bech32.decode(text, MAX_PASTED_LENGTH).words)));
  return { text, name: url.host, url: url.href };
}

/** Undefined where the text is something else, such as an address on the chain. A damaged one is refused. */
export function readLightningDestination(
  pasted: string,
  network: NetworkId,
): LightningDestination | undefined {
  const found = recogniseLightning(pasted);
  if (!found) return undefined;
  lightningChain(network);
  const { kind, text, askedSats } = found;
  if (kind === 'invoice') return { kind, invoice: readBolt11(text, network), askedSats };
  if (kind === 'offer') return { kind, offer: readOffer(text, network), askedSats };
  const address = attempt(() => decodeAddress(text));
  if (!address) throw lightningProblems.damagedAddress();
  return { kind, address, askedSats };
}

/** An invoice of either kind, as it was stored. */
export const readInvoice = (text: string, network: NetworkId): Invoice =>
  /^lni1/i.test(text) ? readBolt12Invoice(text, network) : readBolt11(text, network);
