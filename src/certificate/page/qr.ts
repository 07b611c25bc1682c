/** QR codes as vector drawings, sized so that they scan from a coarse print. */
import { create, type QRCode } from 'qrcode';
import { t } from '../../common/locale';
import { markup, type Markup } from './html';

/** Version 31 at the lowest error correction, whose 141 modules are all that the page has room for. */
export const MAX_CODE_LENGTH = 1840;

/** Three dots at 150 dpi. */
const MIN_MODULE_MM = 0.508;

/** The most error correction that keeps a code this coarse: paper gets creased and stained. */
function encode(text: string, sizeMm: number): QRCode {
  const data = [{ mode: 'byte' as const, data: new TextEncoder().encode(text) }];
  // Longer texts overflow the sturdier levels at any size.
  const levels = text.length > 1200 ? [] : (['Q', 'M'] as const);
  for (const errorCorrectionLevel of levels) {
    const code = create(data, { errorCorrectionLevel });
    if (code.modules.size * MIN_MODULE_MM <= sizeMm) return code;
  }
  return create(data, { errorCorrectionLevel: 'L' });
}

/** Grows past `sizeMm` when the text needs it. The page leaves the quiet zone around it. */
export function qrCode(text: string, sizeMm: number, label: string): Markup {
  const { size, data } = encode(text, sizeMm).modules;
  const rows = Array.from({ length: size }, (_, y) => data.subarray(y * size, (y + 1) * size).join(''));
  const path = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map(({ 0: run, index }) => `M${index} ${y}h${run.length}v1h-${run.length}z`),
  );
  const side = `${Math.max(sizeMm, size * MIN_MODULE_MM).toFixed(3)}mm`;
  return markup`<svg class="code" role="img" aria-label="${label}" width="${side}" height="${side}"
    viewBox="0 0 ${size} ${size}"><path d="${path.join('')}"/></svg>`;
}

/** Stands where a code will be, and holds nothing to scan. */
export function placeholderCode(sizeMm: number): Markup {
  return markup`<svg class="code" aria-hidden="true" width="${sizeMm}mm" height="${sizeMm}mm" viewBox="0 0 40 40">
    <rect x=".3" y=".3" width="39.4" height="39.4" rx="2" fill="#f3f3f3" stroke="#888" stroke-width=".3" stroke-dasharray="1.2"/>
    <text x="20" y="22" font-size="6" text-anchor="middle" fill="#555">${t`SAMPLE`}</text></svg>`;
}
