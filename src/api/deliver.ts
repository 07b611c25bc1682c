/** Printing and saving a page. A secret leaves only through the system's own save or print dialog. */
import { t } from '../common/locale';
import { NETWORKS, type NetworkId } from '../common/networks';
import type { Host } from './host';
import type { Delivery } from './messages/paper';
import { problems } from './problems';

interface Printable {
  /** Without an extension. */
  readonly name: string;
  readonly isSecret: boolean;
  readonly page: () => string;
  readonly text: () => string;
}

export async function deliver(
  host: Host,
  { outlet, paper }: Delivery,
  printable: Printable,
): Promise<boolean> {
  const { name, isSecret, page, text } = printable;
  const save = (extension: string, mediaType: string, data: Uint8Array | string): Promise<boolean> =>
    host.saveFile({ name: `${name}.${extension}`, mediaType, data, isSecret });
  if (outlet === 'print') return host.print(page(), paper);
  if (outlet === 'html') return save('html', 'text/html', page());
  if (outlet === 'text') return save('txt', 'text/plain', text());
  if (!host.desktop) throw problems.desktopOnly({ what: t`Saving a PDF` });
  return save('pdf', 'application/pdf', await host.desktop.renderPdf(page(), paper));
}

/** `ending` keeps the files of two vaults apart. */
export function fileName(what: string, network: NetworkId, ending: string): string {
  const prefix = network === 'practice' ? 'practice-' : NETWORKS[network].isTest ? 'test-' : '';
  return `nestegg-${prefix}${what}-${ending.slice(-6)}`;
}

/** The pages bring their fonts, so they load only when one is wanted. */
export const loadPages = (): Promise<typeof import('../certificate/page')> => import('../certificate/page');
