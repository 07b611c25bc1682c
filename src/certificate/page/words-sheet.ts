/** A blank sheet for the recovery words. They are written by hand, so that no printer ever sees them. */
import { t } from '../../common/locale';
import { DESIGNS } from './designs';
import { emphasised, markup, type Markup } from './html';
import { renderSheet, type Paper } from './sheet';

const STYLES = `
.words{grid-template-columns:1fr 1fr;grid-auto-flow:column;padding-left:8mm;font-size:4.4mm}
.backup .words{gap:0 16mm}
.words li{border-bottom:.25mm solid #555}
.secret.backup{gap:4mm;padding:7mm 8mm}
.blank{padding-top:4mm;border-bottom:.25mm solid #555}
.dates{width:100%;table-layout:fixed;border-collapse:collapse;margin-top:1.5mm}
.dates th,.dates td{border:.25mm solid #555;padding:0 1.5mm;text-align:left}
.dates td{height:7mm}
`;

/** A restore that is told the dates takes seconds. */
function datesTable(rowCount: number): Markup {
  const headings = markup`<th>${t`Unlock date`}</th><th>${t`Coin, or a note`}</th>`;
  const rows = Array.from({ length: rowCount }, () => markup`<tr><td></td><td></td><td></td><td></td></tr>`);
  return markup`<div><p class="label">${t`Your vaults`}</p>
<p>${t`Add each vault's unlock date, in UTC. The dates are optional, and make a restore much quicker.`}</p>
<table class="dates"><tr>${headings}${headings}</tr>${rows}</table></div>`;
}

export function renderWordsSheet(
  { wordCount, hasPassphrase }: { readonly wordCount: number; readonly hasPassphrase: boolean },
  paper: Paper,
): string {
  const lines = Array.from({ length: wordCount }, () => markup`<li>&nbsp;</li>`);
  const body = markup`<section class="secret backup">
<h1 class="title">${t`Nestegg recovery words`}</h1>
<p>${emphasised(t`<b>Whoever has these words can take the savings once they unlock.</b> Write them with a pen, in order. Take no photo, and keep this sheet where you keep a passport.`)}</p>
<ol class="words">${lines}</ol>
${hasPassphrase && markup`<p>${emphasised(t`<b>This wallet also has a passphrase.</b> The words find nothing without it. Keep it in another place.`)}</p>`}
<p class="blank">${t`Written on`}</p>
${datesTable(wordCount > 12 ? 4 : 6)}
<div><p class="label">${t`To get the savings back`}</p>
<p>${t`Open Nestegg, choose Wallet, then “Restore from the words”. It finds every vault that was locked until a date. Gifts, imported certificates and vaults locked until a time of day or a block need their certificate or a backup file.`}</p></div>
<p class="small">${t`For experts: BIP 39 words. A vault's key is at m/65'/coin'/kind'/day', where coin is 0 for BTC and 145 for BCH, kind is 0 for classic, 1 for SegWit and 2 for Taproot, and day is the lock time divided by 86400. BIP 46 vaults use that BIP's path.`}</p>
</section>`;
  const extraStyles = `${STYLES}.words{grid-template-rows:repeat(${Math.ceil(wordCount / 2)},auto)}.words li{padding-top:${wordCount > 12 ? 3 : 8}mm}`;
  return renderSheet({ title: t`Nestegg recovery words`, paper, ink: DESIGNS.saver.ink, extraStyles, body });
}
