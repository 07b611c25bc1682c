/** Prints from a hidden window without scripts. The page is served from memory, so it is in no file and no URL. */
import { BrowserWindow, session, type WebContents } from 'electron';
import { randomUUID } from 'node:crypto';
import { PAPER_POLICY } from '../api/content-policy';
import type { PaperSize } from '../api/host';
import { problem } from '../common/errors';
import { t } from '../common/locale';
import { SCHEME } from './policy';
import { SAFE_PREFERENCES } from './window';

const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': PAPER_POLICY,
  'cache-control': 'no-store',
};

const notPrinted = problem(
  'UNSUPPORTED',
  (v: { reason: string }) => t`The page was not printed (${v.reason}). Save it as a PDF and print that.`,
);

export class Printer {
  private readonly pages = new Map<string, string>();
  /** Without `persist:`, a partition lives in memory. */
  private readonly session = session.fromPartition('paper', { cache: false });

  constructor() {
    this.session.protocol.handle(SCHEME, ({ url }) => {
      const html = this.pages.get(url);
      return new Response(html ?? '', { status: html === undefined ? 404 : 200, headers: HEADERS });
    });
  }

  renderPdf(html: string, pageSize: PaperSize): Promise<Uint8Array> {
    return this.withPage(html, (contents) =>
      contents.printToPDF({ pageSize, printBackground: true, preferCSSPageSize: true }),
    );
  }

  async print(html: string, pageSize: PaperSize): Promise<boolean> {
    const { printed, reason } = await this.withPage(
      html,
      (contents) =>
        new Promise<{ printed: boolean; reason: string }>((resolve) =>
          contents.print({ pageSize, printBackground: true }, (printed, reason) =>
            resolve({ printed, reason }),
          ),
        ),
    );
    if (printed || /cancel/i.test(reason)) return printed;
    throw notPrinted({ reason: /enumerate|no printer/i.test(reason) ? t`no printer was found` : reason });
  }

  private async withPage<T>(html: string, use: (contents: WebContents) => Promise<T>): Promise<T> {
    const url = `${SCHEME}://paper/${randomUUID()}`;
    const window = new BrowserWindow({
      show: false,
      webPreferences: { ...SAFE_PREFERENCES, javascript: false, session: this.session },
    });
    this.pages.set(url, html);
    try {
      await window.loadURL(url);
      return await use(window.webContents);
    } finally {
      this.pages.delete(url);
      window.destroy();
    }
  }
}
