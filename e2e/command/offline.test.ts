import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { testKey } from '../../src/bitcoin/testing/spends';
import { buildCommand, refused } from '../harness/command';

let nestegg;
beforeAll(async () => void (nestegg = await buildCommand()));
afterAll(() => nestegg?.remove());

const YEAR = new Date().getUTCFullYear() + 5;
const create = (...args) => nestegg.json(['create', '--until', `${YEAR}-03-01`, ...args]);
const read = (name) => readFileSync(join(nestegg.folder, name), 'utf8');

describe('create', () => {
  test('writes private files that inspect reads back, without the secret', async () => {
    const made = await create('--out', 'a.json', '--html', 'a.html');
    expect(made).toMatchObject({ status: 0, network: 'btc', locktime: Date.UTC(YEAR, 2, 1) / 1000 });
    expect(made.address).toMatch(/^3/);
    expect(read('a.json').trim()).toBe(made.certificate);
    for (const name of ['a.json', 'a.html']) {
      if (process.platform !== 'win32') expect(statSync(join(nestegg.folder, name)).mode & 0o777).toBe(0o600);
      const { address, locktime, script } = made;
      expect(await nestegg.json(['inspect', name])).toMatchObject({
        network: 'btc',
        address,
        locktime,
        script,
        hasKey: true,
      });
    }
    const outputs = [
      await nestegg.run(['inspect', 'a.json']),
      await nestegg.run(['inspect', 'a.json', '--json']),
    ];
    expect(JSON.stringify(outputs)).not.toContain(JSON.parse(made.certificate).redeemKey);
  });

  test('never writes over a file, and then shows no address', async () => {
    nestegg.file('taken', 'precious');
    const result = await create('--out', 'fresh.json', '--html', 'taken');
    expect(result).toEqual({
      status: 1,
      error: { code: 'FILE_ERROR', message: expect.stringContaining('already exists') },
    });
    expect(read('taken')).toBe('precious');
    expect(await create('--out', 'no/such/folder.json')).toMatchObject(refused('FILE_ERROR'));
  });

  test('prints the certificate before the address, unless it went to a file', async () => {
    const { stdout } = await nestegg.run(['create', '--until', `${YEAR}-03-01`]);
    expect(stdout).toMatch(/redeemKey[^]*\nAddress: 3/);
    expect(
      (await nestegg.run(['create', '--until', `${YEAR}-03-01`, '--out', 'b.json'])).stdout,
    ).not.toContain('redeemKey');
  });

  test('reads a time of day in the local zone', async () => {
    const made = await nestegg.json(['create', '--until', `${YEAR}-01-10 09:00`], {
      env: { TZ: 'Asia/Tokyo' },
    });
    expect(made.locktime).toBe(Date.UTC(YEAR, 0, 10) / 1000);
  });

  test.each([
    [['--until', '03/04/2031'], 'BAD_DATE'],
    [['--height', '1900000000'], 'BAD_DATE'],
    [['--until', '2020-01-01'], 'LOCK_IN_PAST'],
    [['--until', '2105-01-01', '--allow-past'], 'LOCK_TOO_FAR'],
    [['--height', '9500000'], 'LOCK_TOO_FAR'],
    [['--height', '5', '--network', 'btc-regtest', '--pubkey', '02ff'], 'BAD_KEY'],
  ])('refuses %j', async (args, code) => {
    expect(await nestegg.json(['create', ...args])).toMatchObject(refused(code));
  });

  test("locks to someone else's key, and says what that leaves unproven", async () => {
    const made = await create('--pubkey', Buffer.from(testKey().publicKey).toString('hex'));
    expect(made.warnings).toMatchObject([{ code: 'NO_TRIAL_SPEND' }]);
    expect(await nestegg.json(['inspect', '-'], { input: made.certificate })).toMatchObject({
      address: made.address,
      hasKey: false,
    });
  });

  test("a gift's text comes back as text, and cannot steer the terminal", async () => {
    const { certificate } = await create(
      '--recipient',
      'Zoë 李',
      '--message',
      'Hi\u202e\u001b[2J',
      '--suggest',
      '0.005',
    );
    expect((await nestegg.json(['inspect', '-'], { input: certificate })).gift).toMatchObject({
      recipient: 'Zoë 李',
      suggestedSats: 500_000,
    });
    const { stdout } = await nestegg.run(['inspect', '-'], { input: certificate });
    expect(stdout).toContain('For: Zoë 李');
    expect([...stdout].filter((letter) => letter === '\u001b' || letter === '\u202e')).toEqual([]);
  });
});

describe('usage', () => {
  test.each([
    [[]],
    [['nonsense']],
    [['create']],
    [['create', '--until', '2040-01-01', '--height', '5']],
    [['create', '--height', '5', '--network', 'doge']],
    [['inspect']],
    [['redeem', 'x', '--to', 'y']],
    [['redeem', 'x', '--to', 'y', '--yes', '--dry-run']],
    [['redeem', 'x', '--to', 'y', '--yes', '--fee-rate', 'lots']],
    [
      [
        'balance',
        '2MwSKS7ssZB7joggyUVuZ13NSiw3eas7P9B',
        '--network',
        'btc-regtest',
        '--source',
        'gopher://x',
      ],
    ],
  ])('%j exits 2', async (args) => {
    expect(await nestegg.json(args)).toMatchObject({ status: 2, error: { code: 'USAGE' } });
  });

  test.each([[[]], [['create']], [['redeem']]])('%j --help has examples', async (args) => {
    expect(await nestegg.run([...args, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Examples:\n  nestegg '),
    });
  });

  test('a key given as an argument is not repeated', async () => {
    const wif = testKey().revealWif('btc');
    for (const args of [
      [wif],
      ['inspect', wif],
      ['balance', wif, '--network', 'btc-regtest'],
      ['create', `--key=${wif}`],
    ]) {
      const result = await nestegg.run(args);
      expect(result.status).toBeGreaterThan(0);
      expect(JSON.stringify(result)).not.toContain(wif);
    }
  });

  test('a missing, damaged or huge input names its cause', async () => {
    expect((await nestegg.json(['inspect', 'missing.json'])).error.message).toContain('no such file');
    expect(await nestegg.json(['inspect', '-'], { input: 'hello' })).toMatchObject(
      refused('BAD_CERTIFICATE'),
    );
    expect(await nestegg.json(['inspect', '-'], { input: 'x'.repeat(1_100_000) })).toMatchObject(
      refused('TOO_LARGE'),
    );
    expect(await nestegg.json(['inspect', '-'], { input: 'x'.repeat(31_000_000) })).toMatchObject(
      refused('TOO_LARGE'),
    );
  });
});
