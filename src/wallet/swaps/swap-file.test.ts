import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readCertificate } from '../../certificate/read';
import { refusal } from '../../common/testing/refusal';
import { isSwapFile } from './is-swap-file';
import type { SwapFact } from './model';
import { readSwapFile, withLog, writeLog, writeSwapFile } from './swap-file';

const sample = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

describe.each(['in', 'out'])('the frozen file of a swap %s', (direction) => {
  const text = sample(`version-1-${direction}.json`);
  const record = readSwapFile(text);

  test('opens whole, with its log', () => {
    expect(record).toMatchObject({
      direction,
      network: 'btc-regtest',
      invoiceSats: 100_000n,
      refundHeight: 1145,
    });
    expect(JSON.parse(writeSwapFile(record))).toEqual(JSON.parse(text));
    const log = sample(`version-1-${direction}.json.log`);
    expect(withLog(record, log).facts).toHaveLength(record.facts.length + log.trim().split('\n').length);
  });

  test('opens as editors and mail programs save it', () => {
    const wrapped = text.replace(/.{60}/g, '$&\n').replace(/^/gm, '> ');
    const forms = [
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      `My swap:\r\n${text.replaceAll('\n', '\r\n')}`,
      wrapped,
    ];
    for (const form of [...forms, text.replace(/"([^"]*)"/g, '“$1”')]) {
      expect(isSwapFile(form)).toBe(true);
      expect({ ...readSwapFile(form), payee: '' }).toEqual({ ...record, payee: '' });
    }
  });

  test('is refused once anything that its spend needs has changed', () => {
    const flip = (value: string) => value.slice(0, -1) + (value.endsWith('0') ? '2' : '0');
    const { swap, ...envelope } = JSON.parse(text);
    const fields = [
      'secretKey',
      'providerKey',
      'paymentHash',
      'address',
      'destination',
      ...(swap.preimage ? ['preimage'] : []),
    ];
    const changes = [...fields.map((field) => ({ [field]: flip(swap[field]) })), { refundHeight: 1146 }];
    for (const damaged of [
      ...changes.map((change) => JSON.stringify({ ...envelope, swap: { ...swap, ...change } })),
      text.slice(0, 300),
    ]) {
      const { code, message } = refusal(() => readSwapFile(damaged));
      expect([code, message.includes(swap.secretKey)]).toEqual(['BAD_CERTIFICATE', false]);
    }
    expect(refusal(() => readSwapFile(text.replace('"version": 1', '"version": 2'))).code).toBe(
      'UNSUPPORTED',
    );
  });

  test('is named where a certificate was expected', () => {
    expect(refusal(() => readCertificate(text)).message).toMatch(/file of a Lightning swap/);
  });
});

test("a log's torn, foreign and false lines are passed over", () => {
  const record = { ...readSwapFile(sample('version-1-out.json')), facts: [] };
  const failed: SwapFact = { type: 'failed', failure: 'no-route' };
  const log = [
    writeLog(record, [{ type: 'failed', failure: 'expired' }]).slice(0, -5),
    writeLog({ ...record, id: 'other' }, [{ type: 'refund-to', address: 'elsewhere', at: 1 }]),
    writeLog(record, [{ type: 'preimage', preimage: '00'.repeat(32) }, failed, failed]),
  ];
  expect(withLog(record, log.join('')).facts).toEqual([failed]);
});

test('a damaged transaction in the file does not cost the refund key', () => {
  const text = sample('version-1-out.json');
  expect(readSwapFile(text.replace('"hex": "02', '"hex": "03'))).toEqual({
    ...readSwapFile(text),
    facts: [],
  });
});

test('other files are not taken for swaps', () => {
  expect([isSwapFile('{"format":"nestegg-deposit-receipt"}'), isSwapFile(Buffer.from('%PDF-1'))]).toEqual([
    false,
    false,
  ]);
  expect(refusal(() => readSwapFile('{}')).code).toBe('BAD_INPUT');
});
