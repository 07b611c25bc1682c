export type SourceKind = 'esplora' | 'electrum' | 'core' | 'haskoin' | 'bitcore';

/** Joins the two fields of the form into a source's URL. A whole one, pasted in, is left as it is. */
export function sourceUrl(kind: SourceKind, typed: string, host: 'desktop' | 'web'): string {
  const address = typed.trim();
  if (/^[a-z]+\+[a-z]+:\/\//i.test(address)) return address;
  if (address.includes('://')) return `${kind}+${address}`;
  // A node speaks only plain HTTP. Anything else is encrypted unless the user says otherwise.
  if (kind === 'core') return `core+http://${address}`;
  if (kind === 'electrum') return `electrum+${host === 'web' ? 'wss' : 'ssl'}://${address}`;
  return `${kind}+https://${address}`;
}
