import { describe, expect, test } from 'vitest';
import { REGTEST_DESTINATION, testKey } from '../../bitcoin/testing/spends';
import { publicHex } from '../../bitcoin/testing/vaults';
import { withoutKeys } from '../../bitcoin/vault/vault';
import openSavings from '../fixtures/open-savings.json';
import kinds from '../fixtures/version-1-kinds.json';
import { PROTECTED_KEY } from '../page/testing/samples';
import {
  addressOf,
  GIFT,
  hexOf,
  inFours,
  meaningOf,
  refusalOf,
  sampleVault,
  warningsOf,
} from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const vault = sampleVault();
const address = addressOf(vault);
const wif = vault.key.revealWif('btc');
const text = writeCertificate({ vault });
const keyless = writeCertificate({ vault: withoutKeys(vault) });
const changed = (fields, base = text) => JSON.stringify({ ...JSON.parse(base), ...fields });
const TAPROOT = 'bc1p9tx8367gxeljdlnepvmsj3689q0nex09llkuahlcs8ya9h0utx5s7tt69n';

describe('another network', () => {
  test('has the same script behind its own address', () => {
    const found = readCertificate(text, { network: 'bch' });
    expect(meaningOf(found)).toEqual(meaningOf({ vault: sampleVault({ network: 'bch' }) }));
    expect(warningsOf(found)).toEqual(['NETWORK_OVERRIDDEN']);
    expect(found.warnings[0].message).toMatch(/made for Bitcoin, and is opened on Bitcoin Cash/);
  });

  test('does not skip the check of the stored address', () => {
    const other = sampleVault({ locktime: 900_000 }).addresses[0].address;
    expect(refusalOf(changed({ address: other }), { network: 'bch' })).toMatch(/does not lead/);
  });

  test('is refused to and from practice, and for SegWit on Bitcoin Cash', () => {
    const practice = writeCertificate({ vault: sampleVault({ network: 'practice' }) });
    const segwit = writeCertificate({ vault: sampleVault({ addressType: 'p2wsh' }) });
    expect(refusalOf(practice, { network: 'btc' })).toMatch(/^WRONG_NETWORK/);
    expect(refusalOf(text, { network: 'practice' })).toMatch(/^WRONG_NETWORK/);
    expect(refusalOf(segwit, { network: 'bch' })).toMatch(/^WRONG_NETWORK/);
  });
});

describe('more than a certificate', () => {
  const other = sampleVault({ key: testKey(2) });

  test('a key completes one that has none', () => {
    for (const input of [`${keyless}\nKey: ${wif}`, `${wif}${keyless}`, `${keyless}\n${text}`])
      expect(meaningOf(readCertificate(input))).toEqual(meaningOf({ vault }));
    expect(refusalOf(`${keyless} ${other.key.revealWif('btc')}`)).toMatch(/^KEY_MISMATCH/);
    expect(refusalOf(`${keyless} ${wif.slice(0, -1)}`)).toMatch(/secret key is damaged/);
  });

  test('two vaults are refused by name, however many copies come first', () => {
    const refusal = refusalOf(`${text}\n`.repeat(30) + writeCertificate({ vault: other }));
    expect(refusal).toContain(address);
    expect(refusal).toContain(other.addresses[0].address);
  });

  test('copies pool their key and their gift', () => {
    const card = writeCertificate({ vault: withoutKeys(vault), gift: GIFT });
    const found = readCertificate([keyless, card, text].join('\n'));
    expect(meaningOf(found)).toEqual(meaningOf({ vault, gift: GIFT }));
    expect(found.description).toBe('Nestegg certificate');
  });

  test('damage beside a confirmed vault with its key only warns', () => {
    const damage = `${wif.slice(0, -1)} b17576a9 ${address.slice(0, -1)}`;
    for (const whole of [text, changed({ protectedKey: PROTECTED_KEY }, keyless)])
      expect(warningsOf(readCertificate(`${whole} ${damage}`))).toEqual([
        'DAMAGED_SCRIPT',
        'DAMAGED_KEY',
        'DAMAGED_ADDRESS',
      ]);
  });

  test('another script is another vault, even one that cannot be spent', () => {
    expect(refusalOf(`${text} ${hexOf(other)}`)).toContain(
      `${address} (Bitcoin) and ${addressOf(other)} (Bitcoin)`,
    );
    expect(refusalOf(`${text} ${hexOf(vault).replace('bd72', 'bdf2')}`)).toMatch(
      /and one that cannot be spent/,
    );
  });

  test('an address of any sort beside a certificate is pointed out', () => {
    const taproot = kinds.certificates.find(({ kind }) => kind === 'taproot').text;
    const ranged = kinds.certificates.find(({ kind }) => kind === 'descriptor').text;
    for (const input of [`${text} ${TAPROOT}`, `${taproot} ${address}`, `${ranged} ${address}`])
      expect(warningsOf(readCertificate(input))).toEqual(['OTHER_ADDRESS']);
    const other = 'tb1pl8dl6hhlj287mh9z7vgxuz8r0nww3m927qxu4jue9ydlzwrdp34smarn3x';
    expect(readCertificate(`${taproot} ${other}`).warnings[0].message).toContain(other);
  });

  test('a page must print its vault’s address', () => {
    const page = (shown) => `Deposit address ${inFours(shown)} NESTEGG:BEGIN${keyless}NESTEGG:END`;
    expect(readCertificate(page(address)).warnings).toEqual([]);
    expect(warningsOf(readCertificate(page(address), { network: 'bch' }))).toEqual(['NETWORK_OVERRIDDEN']);
    expect(readCertificate(page(addressOf(other))).warnings[0].message).toMatch(
      new RegExp(`Do not pay.*${address}`),
    );
  });

  test('a stray vault address or key is pointed out', () => {
    const input = `${text} ${other.addresses[0].address} ${other.key.revealWif('btc')}`;
    expect(warningsOf(readCertificate(input))).toEqual(['OTHER_ADDRESS', 'OTHER_KEY']);
  });

  test('Open Savings data is refused beside an address that is not its own', () => {
    expect(refusalOf(`${address} ${openSavings.certificates[0].text}`)).toContain(`beside it, ${address}`);
  });
});

describe('a script in loose text', () => {
  const vault = sampleVault({ form: 'key' });
  const withLock = (lock) => `${lock} OP_CHECKLOCKTIMEVERIFY OP_DROP ${publicHex(1)} OP_CHECKSIG`;

  test('a bare script is watch-only, shows its P2SH address and warns of the P2WSH one', () => {
    const found = readCertificate(hexOf(vault));
    const segwit = addressOf(sampleVault({ form: 'key', addressType: 'p2wsh' }));
    expect(meaningOf(found)).toMatchObject({ addresses: [addressOf(vault), segwit], key: undefined });
    expect(warningsOf(found)).toEqual(['NETWORK_ASSUMED', 'ADDRESS_TYPE_UNKNOWN', 'ADDRESS_UNCONFIRMED']);
    expect(found.description).toBe('Time-lock script, without its key');
    expect(found.warnings[2].message).toContain(addressOf(vault));
    expect(found.warnings[1].message).toContain(segwit);
  });

  test.each([
    { network: 'btc', addressType: 'p2wsh' },
    { network: 'btc-regtest', addressType: 'p2wsh' },
    { network: 'bch' },
    { network: 'bch-regtest' },
  ])('takes from an address its type and network: %o', (options) => {
    const vault = sampleVault(options);
    for (const address of [
      addressOf(vault),
      inFours(addressOf(vault)),
      addressOf(vault).replace(/.*:/, '').toUpperCase(),
    ]) {
      const found = readCertificate(
        `${address}\n${hexOf(vault)}\n${inFours(vault.key.revealWif(vault.network))}`,
      );
      expect(meaningOf(found)).toEqual(meaningOf({ vault }));
      expect([found.description, found.warnings]).toEqual(['Secret key and time-lock script', []]);
    }
  });

  test('leaves the choice among test networks to a name, or else to the user', () => {
    const text = `${hexOf(vault)} ${addressOf(sampleVault({ form: 'key', network: 'btc-signet' }))}`;
    expect(warningsOf(readCertificate(text))).toEqual(['NETWORK_ASSUMED']);
    expect(readCertificate(`${text} Network: btc-signet`).vault.network).toBe('btc-signet');
    expect(readCertificate(text, { network: 'btc-regtest' }).warnings).toEqual([]);
    expect(refusalOf(`PRACTICE ONLY ${text}`, { network: 'btc' })).toMatch(/^WRONG_NETWORK/);
  });

  test('is refused beside another address, or a damaged one', () => {
    const other = addressOf(sampleVault());
    expect(refusalOf(`${wif} ${hexOf(vault)} ${other}`)).toContain(`beside it, ${other}`);
    const slipped = hexOf(vault).replace('bd72', 'bdf2');
    expect(refusalOf(`${slipped} ${addressOf(vault)}`)).toMatch(/^BAD_CERTIFICATE.*beside it/);
    expect(refusalOf(`${wif} ${hexOf(vault)} ${addressOf(vault).slice(0, -1)}`)).toMatch(
      /address is damaged/,
    );
  });

  test('only points out an address that no vault could have', () => {
    const found = readCertificate(`${hexOf(vault)} ${addressOf(vault)}, pay to ${REGTEST_DESTINATION}`);
    expect([found.vault.network, warningsOf(found)]).toEqual(['btc', ['OTHER_ADDRESS']]);
  });

  test('keeps both types when both are named', () => {
    const segwit = addressOf(sampleVault({ form: 'key', addressType: 'p2wsh' }));
    for (const more of [segwit, 'Look at the P2WSH address too'])
      expect(warningsOf(readCertificate(`${hexOf(vault)} ${addressOf(vault)} ${more}`))).toEqual([
        'ADDRESS_TYPE_UNKNOWN',
      ]);
  });

  test('points out the remains of another', () => {
    expect(warningsOf(readCertificate(`${hexOf(vault)} b17576a9`))).toContain('DAMAGED_SCRIPT');
  });

  test('with two readings says so, unless an address or a copy in hex settles it', () => {
    const ambiguous = readCertificate(withLock('401209'));
    expect(ambiguous.vault.script.locktime).toBe(401_209);
    expect(ambiguous.warnings[1].message).toMatch(/read as block 401,209, but could also mean block 594,496/);
    const meant = sampleVault({ form: 'key', locktime: 0x091240 });
    for (const proof of [addressOf(meant), hexOf(meant)]) {
      const found = readCertificate(`${withLock('401209')}\nOr: ${proof}`);
      expect(found.vault.script.locktime).toBe(0x091240);
      expect(warningsOf(found)).not.toContain('LOCK_AMBIGUOUS');
    }
    expect(warningsOf(readCertificate(withLock(1_924_992_000)))).not.toContain('LOCK_AMBIGUOUS');
  });
});
