/** The part that redeems. It may be cut off and found alone, so it repeats all that it needs. */
import { isHeightLock } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import type { Facts } from './facts';
import { grouped, markup, type Content, type Markup } from './html';
import { lockInWords } from './public-part';
import { qrCode } from './qr';
import { notRealLabel } from './sheet';

const CODE_MM = 60;
const ROOMY_CODE_LENGTH = 900;

function heading({ key }: Facts): Markup {
  if (!key) {
    return markup`<h2>Keep this with your key</h2>
      <p><b>This page holds no secret.</b> Redeeming takes both this code and the owner’s key backup.</p>`;
  }
  const danger = key.isProtected ? 'Whoever has this part and its passphrase' : 'Whoever sees this part';
  return markup`<h2>Secret: this part is the money</h2>
    <p><b>${danger} can take the coins once they unlock.</b> Keep it dry and private, and never share a photo of it. If it is lost, nobody can replace it.</p>`;
}

function steps(facts: Facts): Content {
  const { key, network } = facts;
  const wallet = NETWORKS[NETWORKS[network].chain === 'BTC' ? 'btc' : 'bch'].label;
  const keyStep = key
    ? key.isProtected && ' Then give the passphrase.'
    : ' Then add the key from its backup.';
  return [
    markup`<b>Wait</b> until ${lockInWords(facts)}, and a few hours more. The coins never expire.`,
    markup`<b>Get a ${wallet} wallet</b> app, and ask it for an address to receive coins.`,
    markup`<b>Open Nestegg</b>, a free program; a copy may be stored with this paper. Open a certificate there
      by scanning this code, or by typing the ${key ? 'key, ' : ''}script and address below.${keyStep}`,
    markup`<b>Choose Redeem</b>, give your wallet’s address, and confirm. The coins usually arrive within an hour.`,
  ].map((step) => markup`<li>${step}</li>`);
}

function keyRow({ key }: Facts): Markup {
  if (!key) return markup`<dt>Secret key</dt><dd>Not on this page. Its owner keeps it.</dd>`;
  return markup`<dt>Secret key</dt><dd>${grouped(key.text)}</dd>`;
}

function scriptRows({ addressType, scriptHex, scriptInWords }: Facts): Markup {
  return markup`<dt>Script (${addressType})</dt>
    <dd>${grouped(scriptHex)}<br><code class="small">${scriptInWords}</code></dd>`;
}

function lockRow(facts: Facts): Content {
  const { locktime } = facts;
  const unit = isHeightLock(locktime) ? 'a block height' : `Unix time for ${lockInWords(facts)}`;
  return markup`<dt>Lock time</dt><dd><code>${locktime}</code>, ${unit},
    on ${NETWORKS[facts.network].label}</dd>`;
}

const cutLine = (words: string): Markup => markup`<p class="cut">${words}</p>`;

export function secretPart(facts: Facts, codeText: string): Markup {
  const { key } = facts;
  // The usual certificate has no test label and a small code, which leaves room for larger type.
  const isRoomy = !NETWORKS[facts.network].isTest && codeText.length <= ROOMY_CODE_LENGTH;
  const keyFormat = key?.isProtected
    ? 'encrypted by BIP 38, without EC multiplication'
    : 'in wallet import format (WIF)';
  return markup`${cutLine(key ? 'Cut here, or fold the bottom edge up to this line to hide the secret' : 'Cut or fold here')}
  <section class="secret ${isRoomy ? 'roomy' : ''}">
    <div class="redeem">
      ${qrCode(codeText, CODE_MM, 'Certificate code')}
      <div>${notRealLabel(facts.network)}${heading(facts)}<ol>${steps(facts)}</ol>
        <p><b>No Nestegg?</b> A programmer whom you trust can redeem this from the lines below. Never type the
        key into a website.</p>
        </div>
    </div>
    <div>
      <dl class="key">${keyRow(facts)}</dl>
      <dl>
        ${scriptRows(facts)}
        <dt>Address</dt><dd>${grouped(facts.address)}</dd>
        ${lockRow(facts)}
        <dt>To spend</dt><dd class="small">${facts.howToSpend} The key is ${keyFormat}; the script is in hex. Gaps are only for reading.</dd>
      </dl>
    </div>
  </section>`;
}

/** Under a public card: the script lets anyone check the lock, and spends nothing. */
export function publicFootnote(facts: Facts): Markup {
  return markup`${cutLine('Cut here')}
  <section class="footnote">
    <p><b>This card is safe to share.</b> It lets anyone add coins and see the balance. It cannot redeem them,
    so it does not replace the certificate. The address is the hash of this script, which proves the lock:</p>
    <dl>${scriptRows(facts)}</dl>
  </section>`;
}
