import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as savings from '.';
import { addLadder, addVault, changeVault, keepCertificate, overview } from '.';
import { protectKey } from '../../bitcoin/keys/bip38';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { createVault, issueCertificate } from '../create/create';
import { createPlan } from '../create/create-plan';
import { PASSWORD, testPorts, testWallet, TODAY } from './testing/wallets';

const { clock } = testPorts();
const on = (until, more = {}) => ({ network: 'btc', lock: { until }, ...more });
const code = (code) => expect.objectContaining({ code });
const codes = ({ warnings }) => warnings.map((warning) => warning.code);
const day = (locktime) => new Date(locktime * 1000).toISOString().slice(0, 10);
const TXID = 'ab'.repeat(32);

async function backUp(wallet) {
  let bytes;
  await savings.exportBackup(wallet, async (saved) => Boolean((bytes = saved)));
  return { bytes, password: PASSWORD };
}

function fund(wallet, savedId, confirmedSats, pendingSats = 0n) {
  const history = [
    { txid: TXID, height: 100, at: TODAY, receivedSats: confirmedSats, spentSats: 0n, outputs: [] },
  ];
  const times = { checkedAt: TODAY, listedAt: TODAY, listedAtHeight: 105 };
  return wallet.update((content) => {
    content.tips = [{ network: 'btc', height: 105, medianTimePast: TODAY / 1000, checkedAt: TODAY }];
    content.vaults.find(({ id }) => id === savedId).figures = {
      ...times,
      confirmedSats,
      pendingSats,
      unlocked: false,
      history,
      warnings: [],
    };
  });
}

test('no vault is made until the words are proven written down', async () => {
  const wallet = await savings.createWallet(testPorts(), { password: PASSWORD });
  await expect(addVault(wallet, on('2031-01-01'))).rejects.toThrow('written down');
  const answers = savings
    .wordQuiz(wallet)
    .map((position) => ({ position, word: ` ${wallet.content.words[position - 1].toUpperCase()}` }));
  await expect(savings.confirmWords(wallet, [])).rejects.toEqual(code('BAD_INPUT'));
  await expect(savings.confirmWords(wallet, [...answers, { position: 2, word: 'zzz' }])).rejects.toThrow(
    'word 2',
  );
  await savings.confirmWords(wallet, answers);
  expect(codes(await addVault(wallet, on('2031-01-01')))).toEqual([]);
});

test('two vaults never share a key, even across test networks', async () => {
  const wallet = await testWallet();
  const made = [];
  for (const network of ['btc', 'bch', 'btc-signet'])
    made.push(await addVault(wallet, on('2031-01-01', { network })));
  await expect(addVault(wallet, on('1 January 2031'))).rejects.toMatchObject({
    code: 'VAULT_EXISTS',
    values: { vaultId: made[0].savedId },
  });
  await expect(addVault(wallet, on('2031-01-01', { network: 'bch-chipnet' }))).rejects.toThrow('signet');
  made.push(await addVault(wallet, on('2031-01-01', { standAlone: true })));
  expect(new Set(made.map(({ certificate }) => certificate.vault.key.publicKey.join())).size).toBe(4);
});

test('it says which vaults the words do not bring back, or only on request', async () => {
  const wallet = await testWallet();
  for (const request of [on('2031-01-01 09:30'), on('', { lock: { height: '1296000' } })])
    expect(codes(await addVault(wallet, request))).toEqual(['NOT_COVERED_BY_WORDS']);
  expect(codes(await addVault(wallet, on('2070-01-01', { allowDistant: true })))).toEqual([
    'OUTSIDE_USUAL_RESTORE',
  ]);
  expect(overview(wallet).backup.atRiskVaultIds).toHaveLength(3);
  expect(codes(overview(wallet).vaults.at(-1))).toEqual(['OUTSIDE_USUAL_RESTORE']);
});

test("the public card of the wallet's own vault gets its key from the words", async () => {
  const { certificate } = await addVault(await testWallet(), on('2031-01-01'));
  const wallet = await testWallet();
  await keepCertificate(wallet, await issueCertificate({ vault: withoutKeys(certificate.vault) }));
  expect(overview(wallet).vaults).toMatchObject([{ key: 'held', coveredByWords: true }]);
});

test('a certificate kept twice gains its key and never loses it', async () => {
  const wallet = await testWallet();
  const full = await createVault(on('2031-01-01'), clock);
  const watchOnly = await createVault(
    on('2031-01-01', { publicKey: Buffer.from(full.certificate.vault.key.publicKey).toString('hex') }),
    clock,
  );
  const keys = [];
  for (const issued of [watchOnly, full, watchOnly]) {
    await keepCertificate(wallet, issued);
    keys.push(...overview(wallet).vaults.map(({ key }) => key));
  }
  expect(keys).toEqual(['none', 'held', 'held']);
});

test("a key under a passphrase never takes another party's place, nor gives up its own", async () => {
  const plan = { kind: 'guardian', lock: { until: '2031-01-01' } };
  const { parties } = await createPlan({ network: 'btc', plan, keys: [null, null] }, clock);
  const [owner, guardian] = await Promise.all(
    parties.map(({ certificate }) => issueCertificate(certificate)),
  );
  const { vault } = owner.certificate;
  const locked = await issueCertificate({ vault, protectedKey: await protectKey(vault.key, PASSWORD) });
  const keeping = async (issued) => {
    const wallet = await testWallet();
    await keepCertificate(wallet, issued);
    return wallet;
  };
  for (const [first, second] of [
    [locked, guardian],
    [guardian, locked],
  ]) {
    const wallet = await keeping(first);
    await keepCertificate(wallet, first);
    await expect(keepCertificate(wallet, second)).rejects.toEqual(code('UNSUPPORTED'));
    const merge = await savings.importBackup(wallet, await backUp(await keeping(second)));
    expect(codes(merge)).toEqual(['KEY_LEFT_OUT']);
    expect(wallet.content.vaults).toMatchObject([{ certificate: first.text }]);
  }
  const wallet = await keeping(locked);
  await keepCertificate(wallet, owner);
  expect(overview(wallet).vaults).toMatchObject([{ key: 'held' }]);
});

test("the paper of a derived vault is known for the words' own", async () => {
  const { certificate } = await addVault(await testWallet(), on('2031-01-01'));
  const wallet = await testWallet();
  expect(codes(await keepCertificate(wallet, await issueCertificate(certificate)))).toEqual([]);
  await expect(addVault(wallet, on('2031-01-01'))).rejects.toEqual(code('VAULT_EXISTS'));
});

test('a ladder keeps to month ends, reuses a vault that is there, and is all or nothing', async () => {
  const wallet = await testWallet();
  await addVault(wallet, on('2028-02-29', { label: 'Mine' }));
  const { rungs } = await addLadder(wallet, on('2028-01-31', { every: 'month', count: 3, label: 'Rent' }));
  expect(rungs.map(({ existed }) => existed)).toEqual([false, true, false]);
  await expect(addLadder(wallet, on('2050-01-01', { every: 'year', count: 5 }))).rejects.toEqual(
    code('LOCK_TOO_FAR'),
  );
  expect(overview(wallet).vaults.map(({ locktime, label }) => `${day(locktime)} ${label}`)).toEqual([
    '2028-01-31 Rent 1/3',
    '2028-02-29 Mine',
    '2028-03-31 Rent 3/3',
  ]);
});

test('totals go by the chain, and count archived vaults', async () => {
  const wallet = await testWallet();
  const ids = [];
  for (const date of ['2026-01-01', '2031-01-01', '2031-01-20'])
    ids.push((await addVault(wallet, on(date, { allowPast: true }))).savedId);
  expect(overview(wallet).totals[0].checkedAt).toBeUndefined();
  expect(overview(wallet).totals).toMatchObject([{ checked: false, checkedVaults: 0, uncheckedVaults: 3 }]);
  expect(overview(wallet).vaults[0]).toMatchObject({ checked: false, confirmedSats: 0n });
  const [header, row] = savings
    .historyCsv(wallet)
    .split('\r\n')
    .map((line) => line.split(','));
  expect(row.slice(4, 8)).toEqual(['not checked', '', 'BTC', '']);
  expect(row).toHaveLength(header.length);
  for (const [index, id] of ids.entries()) await fund(wallet, id, 1000n * 10n ** BigInt(index), 1n);
  await changeVault(wallet, ids[1], { archived: true });
  expect(overview(wallet).totals).toEqual([
    {
      network: 'btc',
      readySats: 1000n,
      lockedSats: 110_000n,
      pendingSats: 3n,
      checked: true,
      checkedVaults: 3,
      uncheckedVaults: 0,
      checkedAt: TODAY,
      timeline: [{ month: 1_924_992_000, sats: 110_002n, vaults: 2 }],
    },
  ]);
});

describe('backups', () => {
  test('the wallet knows what the last one lacks', async () => {
    const wallet = await testWallet();
    const { savedId } = await addVault(wallet, on('2031-01-01', { standAlone: true }));
    await savings.exportBackup(wallet, async () => false);
    expect(overview(wallet).backup.atRiskVaultIds).toEqual([savedId]);
    let late;
    await savings.exportBackup(wallet, async () =>
      Boolean((late = await addVault(wallet, on('2032-01-01 10:00')))),
    );
    await addVault(wallet, on('2033-01-01'));
    await changeVault(wallet, savedId, { label: 'Boat' });
    expect(overview(wallet).backup).toEqual({
      backedUpAt: TODAY,
      atRiskVaultIds: [late.savedId],
      newVaults: 1,
      changedVaults: 1,
    });
  });

  test('one merges without replacing, or becomes the wallet', async () => {
    const old = await testWallet();
    await addVault(old, on('2031-01-01', { label: 'Old name', goalSats: 5n }));
    await addVault(old, on('2032-01-01', { standAlone: true }));
    const file = await backUp(old);
    const wallet = await testWallet();
    await addVault(wallet, on('2031-01-01', { label: 'New name' }));
    await expect(savings.importBackup(wallet, { ...file, password: 'x' })).rejects.toEqual(
      code('WRONG_PASSWORD'),
    );
    expect(await savings.importBackup(wallet, file)).toEqual({ added: 1, warnings: [] });
    expect(overview(wallet).vaults).toMatchObject([{ label: 'New name', goalSats: 5n }, { key: 'held' }]);
    expect(overview(await savings.walletFromBackup(testPorts(), file))).toEqual(overview(old));

    const stranger = await testWallet(testPorts(), `${'zoo '.repeat(11)}wrong`);
    expect(codes(await savings.importBackup(stranger, file))).toEqual(['NOT_COVERED_BY_WORDS']);
    expect(overview(stranger).backup.atRiskVaultIds).toHaveLength(2);
  });
});

describe('files for other programs', () => {
  test.each([
    ['=HYPERLINK("x")', `"'=HYPERLINK(""x"")"`],
    ['@SUM(1), more', `"'@SUM(1), more"`],
    ['a;-1', `"a;'-1"`],
    ['Tom - school', '"Tom - school"'],
  ])('the label %s is text in a spreadsheet', async (label, cell) => {
    const wallet = await testWallet();
    const { savedId } = await addVault(wallet, on('2031-01-01', { label }));
    await fund(wallet, savedId, 150_000n);
    const [{ address }] = overview(wallet).vaults;
    expect(savings.historyCsv(wallet).split('\r\n')[1]).toBe(
      `2026-06-15 12:00,btc,${cell},${address},deposit,0.0015,BTC,150000,100,6,${TXID},""`,
    );
  });

  test('labels survive BIP 329, however the file was saved', async () => {
    const [from, to] = [await testWallet(), await testWallet()];
    const { savedId } = await addVault(from, on('2031-01-01'));
    await addVault(to, on('2031-01-01'));
    await fund(to, savedId, 1n);
    await savings.labelTransaction(from, TXID, 'From "Gran"');
    const savedAs = fc.constantFrom(
      (text) => text,
      (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n\r\n')}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'grapheme', maxLength: 20 }), savedAs, async (text, save) => {
        await changeVault(from, savedId, { label: `A${text}` });
        const file = `${savings.exportLabels(from)}{"type":"xpub","ref":"x","label":"y"}\nnot json\n`;
        expect(await savings.importLabels(to, save(file))).toEqual({ applied: 2, skipped: 2 });
        expect(savings.exportLabels(to)).toBe(savings.exportLabels(from));
      }),
      { numRuns: 30 },
    );
    await expect(savings.importLabels(to, 'a,b\n1,2')).rejects.toEqual(code('BAD_INPUT'));
  });
});
