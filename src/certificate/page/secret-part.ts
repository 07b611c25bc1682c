/** The part that redeems. It may be cut off and found alone, so it repeats all that it needs. */
import { isMultiplied } from '../../bitcoin/keys/bip38';
import { partyName } from '../../bitcoin/vault/kinds/templates';
import { t } from '../../common/locale';
import { formatLock, isHeightLock } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import type { WaysInWords } from '../ways-in-words';
import { LAYER_END, LAYER_START } from '../text-layer';
import type { Facts } from './facts';
import { emphasised, grouped, markup, type Content, type Markup } from './html';
import { lockInWords, waysInBrief } from './public-part';
import { qrCode } from './qr';
import type { RecipeNoun } from './recipes';
import { notRealLabel } from './sheet';

const HEIR_POSITION = 1;

const CODE_MM = 60;
const ROOMY_CODE_LENGTH = 900;

/** What the first sheet has room for. Anything longer goes on a second. */
const MAX_RECIPE_LENGTH = 330;
const MAX_KEY_LENGTH = 58;
const MAX_PLAN_CODE_LENGTH = 1300;

const TO_TYPE: Readonly<Record<RecipeNoun, (hasKey: boolean) => string>> = {
  script: (hasKey) => (hasKey ? t`the key, script and address` : t`the script and address`),
  descriptor: (hasKey) => (hasKey ? t`the key, descriptor and address` : t`the descriptor and address`),
  // Only its label tells a server key from other hex. The script holds the exact delay and the owner's public key.
  'server key, script': (hasKey) =>
    hasKey
      ? t`“Server key:” and then the server key, secret key, script and address`
      : t`“Server key:” and then the server key, script and address`,
  'server and delegate keys, script': (hasKey) =>
    hasKey
      ? t`“Server key:” and “Delegate key:”, each with its key, and then the secret key, script and address`
      : t`“Server key:” and “Delegate key:”, each with its key, and then the script and address`,
};

const ON_SECOND_SHEET: Readonly<Record<RecipeNoun, () => string>> = {
  script: () => t`The script`,
  descriptor: () => t`The descriptor`,
  'server key, script': () => t`The script, with the server key,`,
  'server and delegate keys, script': () => t`The script, with the server and delegate keys,`,
};

const paragraph = (sentence: string): Markup => markup`<p>${emphasised(sentence)}</p>`;

function heading({ key, terms, isForDevice, mayNeedEarlierPaper }: Facts): Markup {
  if (mayNeedEarlierPaper) {
    return markup`<h2>${t`Keep this with your key`}</h2>
      ${paragraph(t`<b>This page holds no secret.</b> Redeeming takes this code and your key. If that is on an earlier certificate, <b>keep that one too</b>.`)}`;
  }
  if (isForDevice) {
    return markup`<h2>${t`Keep this with your key`}</h2>
      ${paragraph(t`<b>This page holds no secret.</b> Redeeming takes this code and the hardware wallet. Its words alone are not enough.`)}`;
  }
  if (!key) {
    const both = terms
      ? t`<b>This page holds no secret.</b> Redeeming takes both this code and your own key.`
      : t`<b>This page holds no secret.</b> Redeeming takes both this code and the owner’s key backup.`;
    return markup`<h2>${t`Keep this with your key`}</h2>
      ${paragraph(both)}`;
  }
  const who = key.isProtected ? t`Whoever has this part and its passphrase` : t`Whoever sees this part`;
  const signs = terms?.party ? t`${who} can sign as ${terms.party}.` : t`${who} can sign as its owner.`;
  const danger = terms ? signs : t`${who} can take the coins once they unlock.`;
  return markup`<h2>${terms?.party ? t`Secret: ${terms.party}’s certificate` : t`Secret: this part is the money`}</h2>
    <p><b>${danger}</b> ${t`Keep it dry and private, and never share a photo of it. If it is lost, nobody can replace it.`}</p>`;
}

function whenToRedeem({ party, ownWays }: WaysInWords): string {
  if (party === partyName('inheritance', HEIR_POSITION) && ownWays.some(({ delay }) => delay)) {
    return t`<b>Wait</b> until the coins have sat unmoved as long as it says below. If the Owner has renewed the plan, look for their newest certificate.`;
  }
  const isAlwaysOpen = ownWays.some(
    ({ threshold, locktime, delay }) => threshold === 1 && !locktime && !delay,
  );
  return isAlwaysOpen && party
    ? t`<b>You can redeem at any time.</b> Others can too once their wait is over: see below.`
    : t`<b>See “Who, when” below.</b> After a date, allow a few hours more.`;
}

function keylessStep({ isForDevice, mayNeedEarlierPaper }: Facts): string {
  if (!isForDevice) return t` Then add the key from its backup.`;
  return mayNeedEarlierPaper
    ? t` Then add the earlier certificate’s key, or have your device sign.`
    : t` The key stays on its device, which signs.`;
}

function steps(facts: Facts): Content {
  const { key, network, terms, recipe } = facts;
  const wallet = NETWORKS[NETWORKS[network].chain === 'BTC' ? 'btc' : 'bch'].label;
  const passphraseStep = key?.isProtected ? t` Then give the passphrase.` : '';
  const keyStep = key ? passphraseStep : keylessStep(facts);
  const toType = TO_TYPE[recipe.noun](key !== undefined);
  const ending = terms?.ownWays.some(({ threshold }) => threshold > 1)
    ? t`Where others must sign too, save the file (PSBT) for each to sign in their own Nestegg.`
    : t`The coins usually arrive within an hour.`;
  return [
    terms
      ? whenToRedeem(terms)
      : t`<b>Wait</b> until ${lockInWords(facts)}, and a few hours more. The coins never expire.`,
    t`<b>Get a ${wallet} wallet</b> app, and ask it for an address to receive coins.`,
    t`<b>Open Nestegg</b>, a free program; a copy may be stored with this paper. Open a certificate there by scanning this code, or by typing ${toType} below.` +
      keyStep,
    t`<b>Choose Redeem</b>, give your wallet’s address, and confirm. ${ending}`,
  ].map((step) => markup`<li>${emphasised(step)}</li>`);
}

const row = (label: Content, content: Content): Markup => markup`<dt>${label}</dt><dd>${content}</dd>`;

function recipeRows({ recipe }: Facts): Content {
  return recipe.lines.map(({ label, text, isHex, inWords }) =>
    row(label, [
      isHex ? grouped(text) : markup`<code class="small unbroken">${text}</code>`,
      inWords && markup`<br><code class="small">${inWords}</code>`,
    ]),
  );
}

function coreRow({ recipe: { withCore } }: Facts): Content {
  if (!withCore) return undefined;
  const commands = withCore.commands.map((command) => markup`<code>${command}</code> `);
  return markup`<dt>Bitcoin Core<br><code class="small">bitcoin-cli</code></dt><dd class="small">${withCore.legend} <span class="commands">${commands}</span></dd>`;
}

function lockRow(facts: Facts): Content {
  const { locktime, terms } = facts;
  const { label } = NETWORKS[facts.network];
  if (terms) return row(t`Who, when`, t`${waysInBrief(terms)} The coins are on ${label}.`);
  const meaning = isHeightLock(locktime)
    ? t`a block height, on ${label}`
    : t`Unix time for ${formatLock(locktime, 'UTC')}, on ${label}`;
  // The tags give it a translation apart from the screens', short enough for this column.
  return row(emphasised(t`<b>Lock time</b>`), markup`<code>${locktime}</code>, ${meaning}`);
}

function keyFormat({ key, isForDevice }: Facts): string {
  if (key?.isProtected)
    return isMultiplied(key.text)
      ? t`encrypted by BIP 38, with EC multiplication`
      : t`encrypted by BIP 38, without EC multiplication`;
  return isForDevice || (key && key.text.length > MAX_KEY_LENGTH)
    ? t`an extended one (BIP 32)`
    : t`in wallet import format (WIF)`;
}

const cutLine = (words: string): Markup => markup`<p class="cut">${words}</p>`;

/** Unseen on paper. It lets a saved PDF open exactly as the saved page does. */
const textLayer = (text: string): Markup =>
  markup`<small class="text-layer" aria-hidden="true">${LAYER_START}${text}<span>${LAYER_END}</span></small>`;

function codeOrExcuse(codeText: string | undefined, label: string): Markup {
  return codeText
    ? qrCode(codeText, CODE_MM, label)
    : markup`<p class="no-code">${t`This is too long for one code. Keep the saved file too, or type it from the page.`}</p>`;
}

function needsSecondSheet({ recipe, key, otherKeys, terms }: Facts, codeText?: string): boolean {
  return (
    recipe.lines.reduce((sum, { text }) => sum + text.length, 0) > MAX_RECIPE_LENGTH ||
    (key?.text.length ?? 0) > MAX_KEY_LENGTH ||
    otherKeys.length > 0 ||
    (terms !== undefined && (codeText?.length ?? Infinity) > MAX_PLAN_CODE_LENGTH)
  );
}

function secondSheet(facts: Facts): Markup {
  const { otherKeys, terms } = facts;
  return markup`<section class="annex">
    ${notRealLabel(facts.network)}
    <h2>${otherKeys.length > 0 ? t`Secret: sheet 2. Keep it with the first` : t`Sheet 2. Keep it with the first`}</h2>
    <dl>
      ${row(t`Address`, grouped(facts.address))}
      ${terms?.ways.map((way) => row(t`Who, when`, way))}
      ${recipeRows(facts)}
      ${otherKeys.map((key) => row(t`Secret key`, grouped(key)))}
      ${coreRow(facts)}
    </dl>
  </section>`;
}

/** `codeText` is absent when no code can hold it. */
export function secretPart(facts: Facts, text: string, codeText?: string): Markup {
  const { key, terms, recipe } = facts;
  const isSplit = needsSecondSheet(facts, codeText);
  const moved = ON_SECOND_SHEET[recipe.noun]();
  // The usual certificate has no test label and a small code, which leaves room for larger type.
  const isRoomy = !terms && !NETWORKS[facts.network].isTest && (codeText?.length ?? 0) <= ROOMY_CODE_LENGTH;
  const spacing = recipe.withCore && !isSplit ? 'dense' : isRoomy ? 'roomy' : '';
  return markup`${cutLine(key ? t`Cut here, or fold the bottom edge up to this line to hide the secret` : t`Cut or fold here`)}
  <section class="secret ${spacing}">
    <div class="redeem">
      ${codeOrExcuse(codeText, t`Certificate code`)}
      <div>${notRealLabel(facts.network)}${heading(facts)}<ol>${steps(facts)}</ol>
        ${paragraph(t`<b>No Nestegg?</b> A programmer whom you trust can redeem this from the lines below. Never type the key into a website.`)}
      </div>
    </div>
    <div>
      <div class="key">
        ${key && markup`<p>${t`Capitals matter in the key.`}</p>`}
        <dl>${row(t`Secret key`, key ? grouped(key.text) : t`Not on this page. Its owner keeps it.`)}</dl>
      </div>
      <dl>
        ${isSplit ? row(t`Sheet 2`, codeText ? t`${moved} is printed there, and is in the code above too.` : t`${moved} is printed there.`) : recipeRows(facts)}
        ${row(t`Address`, grouped(facts.address))}
        ${lockRow(facts)}
        <dt>${t`To spend`}</dt><dd class="small">${recipe.howToSpend} ${t`The key is ${keyFormat(facts)}. Gaps are only for reading.`}</dd>
        ${!isSplit && coreRow(facts)}
      </dl>
    </div>
    ${textLayer(text)}
  </section>
  ${isSplit && secondSheet(facts)}`;
}

/** Under a public card: what lets anyone check the lock, and spends nothing. */
export function publicFootnote(facts: Facts, text: string, codeText?: string): Markup {
  const hasXpub = facts.recipe.lines.some(({ text }) => /[xt]pub/.test(text));
  return markup`${cutLine(t`Cut here`)}
  <section class="footnote">
    <div class="redeem">
      ${codeOrExcuse(codeText, t`Code to check the lock`)}
      <div>
        <h2>${t`Check it for yourself`}</h2>
        ${paragraph(t`Scan this code in Nestegg. It works the address out afresh, and shows who can spend from it, and when. If in doubt, pay only to the address that Nestegg shows.`)}
        ${paragraph(t`<b>This page holds no secret.</b> It lets anyone add coins and see the balance. It cannot redeem them, so it does not replace the certificate.`)}
        ${hasXpub && paragraph(t`<b>Share this lower part with care:</b> its xpubs reveal their owners’ other addresses.`)}
      </div>
    </div>
    <dl>${recipeRows(facts)}</dl>
    ${textLayer(text)}
  </section>`;
}
