/** The backup of a key that a recipient makes, before any vault exists for it. */
import { hex } from '@scure/base';
import type { PrivateKey } from '../../bitcoin/keys/keys';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { DESIGNS } from './designs';
import { grouped, markup } from './html';
import { qrCode } from './qr';
import { notRealLabel, renderSheet, type Paper } from './sheet';

export interface RecipientKey {
  readonly network: NetworkId;
  readonly key: PrivateKey;
}

const title = (): string => t`Nestegg key backup`;
const danger = (): string =>
  t`Keep this private, and never send it to the giver. If it is lost, so is the gift.`;
const steps = (): string[] => [
  t`Send the giver only the public key. They lock the gift to it, and give you a certificate.`,
  t`Before they pay, open that certificate in Nestegg and add this key. Tell them the address that you see.`,
  t`Keep this backup and the certificate. Once the gift unlocks, open both in Nestegg and choose Redeem.`,
];

export function writeKeyBackup({ network, key }: RecipientKey): string {
  const { label, isTest } = NETWORKS[network];
  return [
    isTest ? t`${title()} (${label}, NOT REAL MONEY)` : `${title()} (${label})`,
    danger(),
    t`Secret key: ${key.revealWif(network)}`,
    t`Public key: ${hex.encode(key.publicKey)}`,
    `${steps()
      .map((step) => `- ${step}`)
      .join('\n')}\n`,
  ].join('\n\n');
}

export function renderKeyBackupPage({ network, key }: RecipientKey, paper: Paper): string {
  const wif = key.revealWif(network);
  const body = markup`<section class="secret backup">
    ${notRealLabel(network)}
    <h1 class="title">${t`The key to your gift`}</h1>
    <div class="redeem">
      ${qrCode(wif, 50, t`Secret key code`)}
      <div><p><b>${danger()}</b></p><ol>${steps().map((step) => markup`<li>${step}</li>`)}</ol></div>
    </div>
    <div><p class="label">${t`Secret key (WIF, ${NETWORKS[network].label})`}</p><p>${grouped(wif)}</p><p>${t`Capitals matter in the key.`}</p></div>
    <div><p class="label">${t`Public key: type it out for the giver, and send no photo of this page`}</p>${grouped(hex.encode(key.publicKey))}</div>
  </section>`;
  return renderSheet({ title: title(), paper, ink: DESIGNS.saver.ink, embeddedText: wif, body });
}
