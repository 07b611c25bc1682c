import { create, toBuffer } from 'qrcode';
import { deflateSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { BTC_DESTINATION } from '../../bitcoin/testing/spends';
import { meaningOf, sampleVault } from '../../certificate/testing/samples';
import { writeCertificate } from '../../certificate/write';
import { MAX_FILE_BYTES } from '../../common/import-limits';
import { addKey, openInput } from '../open';
import { scanFrame } from './scan';
import { chooseCode } from './scan-choice';
import { checkDepositCodes } from './scan-deposit';
import { inThreadWorkers } from '../testing/in-thread-workers';

const vault = sampleVault();
const text = writeCertificate({ vault });
const deposit = `bitcoin:${vault.addresses[0].address}`;
const workers = inThreadWorkers();

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function frameOf(code) {
  const { modules } = create(code);
  const side = 4 * (modules.size + 8);
  const data = new Uint8ClampedArray(4 * side * side).fill(255);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const [row, column] = [pixel / side, pixel % side].map((at) => Math.floor(at / 4) - 4);
    const isInside = Math.min(row, column) >= 0 && Math.max(row, column) < modules.size;
    if (isInside && modules.get(row, column)) data.fill(0, 4 * pixel, 4 * pixel + 3);
  }
  return { width: side, height: side, data };
}

test('a picture opens like its text, and nothing is downloaded', async () => {
  const fetch = vi.fn();
  vi.stubGlobal('fetch', fetch);
  expect(meaningOf(await openInput(await toBuffer(text), { workers }))).toEqual(meaningOf({ vault }));
  expect(await openInput(await toBuffer(deposit), { workers })).toMatchObject({ networks: ['btc'] });
  expect(fetch).not.toHaveBeenCalled();
});

test('a picture of its key completes a watch-only vault', async () => {
  const picture = await toBuffer(vault.key.revealWif('btc'));
  const completed = await addKey({ vault: { ...vault, key: undefined } }, picture, workers);
  expect(meaningOf(completed)).toEqual(meaningOf({ vault }));
});

test('of two codes the wanted sort is taken, and two addresses are refused', () => {
  expect(chooseCode([deposit, text], 'secret')).toEqual({ text, isWanted: true });
  expect(chooseCode([text, deposit], 'address')).toEqual({ text: deposit, isWanted: true });
  expect(chooseCode([deposit], 'secret')).toEqual({ text: deposit, isWanted: false });
  expect(chooseCode([vault.key.revealWif('btc')], 'address').isWanted).toBe(false);
  expect(() => chooseCode([deposit, BTC_DESTINATION], 'address')).toThrow(/more than one address/);
});

test('a Lightning code counts as an address, unless an ordinary one is beside it', () => {
  const invoice = `LIGHTNING:LNBC1${'Q'.repeat(200)}`;
  expect(chooseCode([invoice], 'address')).toEqual({ text: invoice, isWanted: true });
  expect(chooseCode(['ana@pay.example', text], 'address').text).toBe('ana@pay.example');
  expect(chooseCode([invoice, deposit], 'address').text).toBe(deposit);
  expect(chooseCode([invoice], 'secret').isWanted).toBe(false);
});

const lockCode = writeCertificate({ vault: { ...vault, key: undefined } });

test.each([
  [lockCode, `bitcoin:${BTC_DESTINATION}`],
  [lockCode, `${deposit}?lightning=lnbc1elsewhere`],
  [lockCode, 'lightning:lnbc1elsewhere'],
  [text, BTC_DESTINATION],
])('a deposit code that pays elsewhere is refused: %#', (certificate, code) => {
  expect(() => checkDepositCodes([code, certificate])).toThrow(vault.addresses[0].address);
  expect(() => checkDepositCodes([`${deposit}?amount=0.1`, certificate])).not.toThrow();
});

test('camera frames share one worker, which ends soon after the last', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const workers = inThreadWorkers();
  const spawn = vi.spyOn(workers, 'spawn');
  const blank = { width: 9, height: 9, data: new Uint8ClampedArray(4 * 81) };
  expect(await scanFrame(blank, 'secret', workers)).toBeUndefined();
  expect(await scanFrame(frameOf(text), 'secret', workers)).toEqual({ text, isWanted: true });
  expect([spawn.mock.calls.length, workers.running]).toEqual([1, 1]);
  vi.runAllTimers();
  expect(workers.running).toBe(0);
});

const bytes = (latin1) => Buffer.from(latin1, 'latin1');
const pdfWith = (stream) =>
  Buffer.concat([
    bytes(`%PDF-1.4\n1 0 obj\n<</Filter /FlateDecode /Length ${stream.length}>> stream\n`),
    stream,
  ]);

test.each([
  [
    'a PNG of too many pixels',
    () => bytes('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x40\0\0\0\x40\0'),
    /64 megapixels/,
  ],
  [
    'a JPEG of too many pixels',
    () => bytes('\xff\xd8\xff\xe0\0\x02\xff\xc0\0\x11\x08\x40\0\x40\0\x03'),
    /64 megapixels/,
  ],
  ['too many bytes', () => Buffer.concat([bytes('\x89PNG')], MAX_FILE_BYTES + 1), /30 MB/],
  ['half a picture', async () => (await toBuffer(text)).subarray(0, 500), /picture is damaged/],
  ['a picture with no code', () => toBuffer('x', { color: { dark: '#ffffff' } }), /No QR code/],
  ['a HEIC photo', () => bytes('\0\0\0\x18ftypheic'), /HEIC picture. Save it as PNG or JPEG/],
  ['a PDF with no text', () => pdfWith(bytes('broken')), /screenshot of the secret QR code/],
  ['a PDF that unpacks to too much', () => pdfWith(deflateSync(Buffer.alloc(MAX_FILE_BYTES + 1))), /30 MB/],
])('refuses %s', async (_, make, cause) => {
  await expect(openInput(await make(), { workers })).rejects.toThrow(cause);
});
