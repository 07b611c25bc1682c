/** The backup of a key that a recipient makes, before any vault exists for it. */
import { hex } from '@scure/base';
import type { PrivateKey } from '../../bitcoin/keys';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { DESIGNS } from './designs';
import { grouped, markup } from './html';
import { qrCode } from './qr';
import { notRealLabel, renderSheet, type Paper } from './sheet';

export interface RecipientKey {
  readonly network: NetworkId;
  readonly key: PrivateKey;
}

const TITLE = 'Nestegg key backup';
const DANGER = 'Keep this private, and never send it to the giver. If it is lost, so is the gift.';
const STEPS = [
  'Send the giver only the public key. They lock the gift to it, and give you a certificate.',
  'Before they pay, open that certificate in Nestegg and add this key. Tell them the address that you see.',
  'Keep this backup and the certificate. Once the gift unlocks, open both in Nestegg and choose Redeem.',
];

export function writeKeyBackup({ network, key }: RecipientKey): string {
  const { label, isTest } = NETWORKS[network];
  return [
    `${TITLE} (${label}${isTest ? ', NOT REAL MONEY' : ''})`,
    DANGER,
    `Secret key: ${key.revealWif(network)}`,
    `Public key: ${hex.encode(key.publicKey)}`,
    `${STEPS.map((step) => `- ${step}`).join('\n')}\n`,
  ].join('\n\n');
}

export function renderKeyBackupPage({ network, key }: RecipientKey, paper: Paper): string {
  const wif = key.revealWif(network);
  const body = markup`<section class="secret backup">
    ${notRealLabel(network)}
    <h1 class="title">The key to your gift</h1>
    <div class="redeem">
      ${qrCode(wif, 50, 'Secret key code')}
      <div><p><b>${DANGER}</b></p><ol>${STEPS.map((step) => markup`<li>${step}</li>`)}</ol></div>
    </div>
    <div><p class="label">Secret key (WIF, ${NETWORKS[network].label})</p>${grouped(wif)}</div>
    <div><p class="label">Public key: type it out for the giver, and send no photo of this page</p>${grouped(hex.encode(key.publicKey))}</div>
  </section>`;
  return renderSheet({ title: TITLE, paper, ink: DESIGNS.saver.ink, embeddedText: wif, body });
}
