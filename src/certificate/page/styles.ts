/**
 * One sheet of 190 by 259 mm, which fits inside the printable area of both A4 and Letter. The two parts have
 * fixed sizes, so no text can push a code off the page.
 */
import { LINE_HEIGHT } from './fit-text';

export const STYLES = `
*{box-sizing:border-box;margin:0;padding:0}
html{background:#fff;color:#1b1b1b;color-scheme:only light;font:3.1mm/1.35 'Paper Text',sans-serif;
  font-synthesis:none;-webkit-print-color-adjust:exact;print-color-adjust:exact}
main{position:relative;width:190mm;margin:0 auto;padding-top:10mm}
h1,h2,.display{font-family:'Paper Display','Paper Viet','Paper Extended',serif;font-weight:700;color:var(--ink)}
code{font-family:'Paper Mono',monospace;font-variant-ligatures:none}
.grouped span{display:inline-block;margin-right:.4em}
.code{flex:none;display:block}
.label{font-size:2.5mm;font-weight:700;letter-spacing:.14em;text-transform:uppercase;color:var(--ink)}
.not-real{border:.5mm solid #000;padding:.5mm 3mm;background:#ffe680;color:#000;font-weight:700;
  text-align:center;white-space:nowrap}

.translated{position:absolute;top:6mm;width:100%;text-align:center;font-size:2.5mm;color:#444}

.card{position:relative;height:126mm}
.card>*{position:absolute}
.art{inset:0;width:190mm;height:126mm}
.card .not-real{top:4.2mm;left:50%;transform:translateX(-50%);font-size:4mm}
.greeting{top:12mm;left:25mm;width:140mm;height:69mm;display:flex;flex-direction:column;align-items:center;
  justify-content:center;gap:1mm;text-align:center;overflow:clip;overflow-clip-margin:2mm}
.greeting>*{flex:none;max-width:100%}
.written{line-height:${LINE_HEIGHT};overflow-wrap:anywhere;unicode-bidi:plaintext}
.message span{display:block;min-height:${LINE_HEIGHT}em;text-wrap:balance}
.message{font-style:italic;font-weight:400;color:#1b1b1b;margin:1mm 0 1.5mm}
.emblem{width:27mm;margin-bottom:2mm}
.title{font-size:11mm;line-height:1.25}
.title.plan{font-size:9mm}
.role{margin:2mm 0;grid-template-columns:auto 1fr;gap:1.6mm 4mm;font-size:3.5mm;text-align:left}
.role:lang(es){font-size:3.1mm}
.promise{font-size:4.4mm;width:120mm}
.deposit{top:82.5mm;left:13mm;right:13mm;height:35mm;padding-top:2.5mm;display:flex;gap:5mm;align-items:center;
  border-top:.2mm solid var(--ink)}
.deposit div{display:grid;gap:.5mm;font-size:2.9mm}
.deposit .crowded{font-size:2.6mm}
.deposit h2{font-size:5mm;line-height:1.2}
.deposit h2.long{font-size:4mm}
.deposit .label{margin-top:.4mm}
.deposit code{font-size:3.3mm;line-height:1.2}
.deposit .long code{font-size:2.7mm}

.cut{height:7mm;display:flex;align-items:center;gap:2mm;font-size:2.5mm;color:#444}
.cut::before,.cut::after{content:'';flex:1;border-top:.25mm dashed #555}

.secret{height:126mm;padding:3mm 4mm;border:.35mm solid var(--ink);border-radius:3mm;display:flex;
  flex-direction:column;justify-content:space-between}
.redeem{display:flex;gap:5mm;align-items:flex-start}
.redeem .code{margin:1mm 0}
.redeem div{flex:1;display:grid;gap:1.3mm;font-size:2.9mm}
.roomy .redeem div{font-size:3.25mm;gap:1.6mm}
.roomy .redeem div:lang(es){font-size:3.05mm;gap:1.4mm}
.roomy ol{gap:1.3mm}
.dense .redeem div{gap:.7mm}
.dense ol,.dense dl{row-gap:.3mm}
.dense dd.small,.dense .unbroken{display:block;line-height:1.2}
.dense .redeem .code{margin-top:0}
.redeem h2{font-size:5mm;line-height:1.2}
ol{padding-left:4.5mm;display:grid;gap:1mm}
li::marker{font-weight:700;color:var(--ink)}
dl{line-height:1.28;display:grid;grid-template-columns:22mm 1fr;gap:.7mm 2mm;align-items:baseline;font-size:2.9mm}
dt,dt b{font-weight:700;color:var(--ink)}
.key{position:relative;padding:1.2mm 0;border:solid var(--ink);border-width:.2mm 0;margin:1.2mm 0}
.key p{position:absolute;right:3mm;bottom:-1.3mm;padding:0 1mm;background:#fff;color:var(--ink);font-size:2.5mm;
  font-weight:700;line-height:1}
.key dl,.key+dl{position:relative}
.key code{font-size:3.6mm}
.small{font-size:2.6mm}
.commands{display:flex;flex-wrap:wrap;gap:.4mm 1.5mm;margin-top:.4mm}
.commands code{padding:0 .8mm;border:.15mm solid #777;border-radius:.6mm;font-size:.92em}
.unbroken{word-break:break-all}
.no-code{width:50mm;padding:5mm;border:.25mm dashed #555}
.footnote{padding:2mm 4mm;display:grid;gap:3mm}
.footnote .redeem div{font-size:3.3mm;gap:2mm}
.secret,.footnote{position:relative}
.text-layer{position:absolute;left:4mm;bottom:.4mm;width:1800mm;transform:scale(.1);transform-origin:0 100%;
  font:12px/1.3 'Paper Mono',monospace;font-variant-ligatures:none;word-break:break-all;color:#fff;
  forced-color-adjust:none}
.text-layer span{display:inline-block}
.annex{break-before:page;padding:14mm 4mm;display:grid;gap:4mm;box-decoration-break:clone}
.annex h2{font-size:6mm}
.annex dl{gap:3mm 2mm}
.annex dd,.annex dd code{font-size:3.4mm;line-height:1.5}

.backup{height:auto;gap:7mm;padding:10mm 8mm;font-size:3.7mm}
.backup .title{font-size:9mm}
.backup .redeem div,.backup ol{gap:2.5mm;font-size:inherit}
.backup code{font-size:3.4mm}
`;
