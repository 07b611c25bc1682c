/** Reads paper with tools that share no code with the app: poppler and zbar. */
import { execFileSync, spawnSync } from 'node:child_process';

const poppler = (tool: string, args: string[], pdf: Uint8Array) =>
  execFileSync(tool, args, { input: pdf, maxBuffer: 2 ** 26 });

/** The text of every QR code on the first page, shortest first, from a 150 dpi raster in grey or pure black and white. */
export function scanPdf(pdf: Uint8Array, tones: 'gray' | 'mono' = 'gray'): string[] {
  return scanImage(poppler('pdftoppm', ['-r', '150', `-${tones}`, '-singlefile', '-'], pdf));
}

export function scanImage(input: Uint8Array): string[] {
  const args = ['--quiet', '--raw', '--nodbus', '-Sdisable', '-Sqrcode.enable', '-'];
  const { stdout, status, error } = spawnSync('zbarimg', args, { input, encoding: 'utf8' });
  // 4 means that it found no code.
  if (status !== 0 && status !== 4) throw error ?? new Error(`zbarimg ended with ${status}.`);
  return stdout
    .split('\n')
    .filter(Boolean)
    .sort((a, b) => a.length - b.length);
}

export function describePdf(pdf: Uint8Array) {
  const info = poppler('pdfinfo', ['-'], pdf).toString();
  return {
    pages: Number(/Pages:\s+(\d+)/.exec(info)[1]),
    paper: /Page size:.*\((\w+)\)/.exec(info)?.[1].replace('letter', 'Letter'),
    copied: poppler('pdftotext', ['-raw', '-', '-'], pdf).toString(),
    // Only what a person can see.
    text: poppler('pdftotext', ['-', '-'], pdf)
      .toString()
      .replace(/NESTEGG:BEGIN.*?NESTEGG:END/s, ''),
  };
}
