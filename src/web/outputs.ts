/** The ways out of a browser's window: a download, the printer and the clipboard. */
import { SECRET_ON_CLIPBOARD_MS } from '../api/clipboard';
import type { OutgoingFile } from '../api/host';
import { problems } from './problems';
import { trusted } from './trusted';

/** A browser does not say when it has read a download. */
const DOWNLOAD_MS = 60_000;

export async function download({ name, mediaType, data }: OutgoingFile): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([data as BlobPart], { type: mediaType }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}

let printFrame: HTMLIFrameElement | undefined;

export async function print(html: string): Promise<void> {
  printFrame?.remove();
  const frame = (printFrame = document.createElement('iframe'));
  frame.setAttribute('sandbox', 'allow-same-origin allow-modals');
  frame.setAttribute('aria-hidden', 'true');
  frame.tabIndex = -1;
  // A frame that is not laid out loads no fonts, and prints blank in some browsers.
  frame.style.cssText = 'position:fixed;width:0;height:0;border:0';
  frame.srcdoc = trusted.createHTML(html);
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.append(frame);
  });
  await frame.contentDocument?.fonts.ready;
  frame.contentWindow?.addEventListener('afterprint', () => setTimeout(() => frame.remove()));
  frame.contentWindow?.print();
}

let secretCopied: AbortController | undefined;

/** A page may not read the clipboard unasked, so this clears it unseen, and only while the page has the focus. */
export function clearClipboardLater(): void {
  secretCopied?.abort();
  const pending = (secretCopied = new AbortController());
  const { signal } = pending;
  const clear = (): void => {
    navigator.clipboard.writeText('').then(
      () => pending.abort(),
      () => undefined,
    );
  };
  setTimeout(() => {
    if (signal.aborted) return;
    // Some browsers write only during a click.
    for (const event of ['focus', 'click']) window.addEventListener(event, clear, { signal });
    clear();
  }, SECRET_ON_CLIPBOARD_MS);
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw problems.notCopied();
  }
  secretCopied?.abort();
}
