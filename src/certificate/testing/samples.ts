import { hex } from '@scure/base';
import { buildLockScript } from '../../bitcoin/locks/lock-script';
import { testKey } from '../../bitcoin/testing/spends';
import { assembleVault } from '../../bitcoin/vault/vault';
import { readCertificate } from '../read';
import { itemsOf } from '../read/findings';
import { Sheet } from '../read/sheet';

export const GIFT = {
  recipient: 'Zoë 李',
  giver: 'Grandma "Nan"',
  occasion: '18th birthday',
  message: 'Happy  birthday! 🎂\n“Spend it well” <b>&amp;</b> =3D {"network":"bch"}',
  design: 'stars',
  suggestedSats: 50_000n,
};

export function sampleVault(options = {}) {
  const { network = 'btc', locktime = 1_924_992_000, form = 'key-hash', key = testKey() } = options;
  const script = buildLockScript(locktime, key.publicKey, form).bytes;
  return assembleVault({ addressType: 'p2sh', ...options, network, script, key });
}

/** Everything that a certificate means, in a form that compares. */
export function meaningOf({ vault, gift, protectedKey }) {
  return {
    network: vault.network,
    addresses: vault.addresses.map(({ address }) => address),
    script: hex.encode(vault.script.bytes),
    key: vault.key?.revealWif(vault.network),
    protectedKey,
    gift,
  };
}

export const warningsOf = ({ warnings }) => warnings.map(({ code }) => code);

export function refusalOf(input, options?) {
  try {
    readCertificate(input, options);
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
  return 'accepted';
}

/** The parts of a text that a recogniser claims, as they were written. */
export function claimedBy(recogniser, text) {
  const sheet = Sheet.of(text);
  return recogniser(sheet).map((span) => sheet.originalOf(span));
}

export const cluesFrom = (recogniser, name, text) => itemsOf(recogniser(Sheet.of(text)), name);

export const inFours = (text) => text.replace(/.{4}(?=.)/g, '$& ');
export const hexOf = ({ script }) => hex.encode(script.bytes);
export const addressOf = ({ addresses }) => addresses[0].address;
