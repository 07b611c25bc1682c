// The examples in docs/formats.md, checked against the writer and by following the page's own words.
import { address as addresses, crypto } from 'bitcoinjs-lib';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readCertificate } from './read';
import { sampleVault } from './testing/samples';
import { writeCertificate } from './write';

const page = readFileSync('docs/formats.md', 'utf8');
const examples = [...page.matchAll(/```json\n([^`]+)```/g)].map(([, json]) => JSON.parse(json));

test('each example is what Nestegg writes, and its script hashes to its address', () => {
  expect(examples).toHaveLength(3);
  for (const example of examples) {
    const found = readCertificate(JSON.stringify(example));
    expect(writeCertificate(found)).toBe(JSON.stringify(example));
    const { bytes } = found.vault.script;
    expect(example.address).toBe(
      example.addressType === 'p2wsh'
        ? addresses.toBech32(crypto.sha256(bytes), 0, 'bc')
        : addresses.toBase58Check(crypto.hash160(bytes), 0x05),
    );
  }
});

test('the gift unpacks as the page says', () => {
  const fields = Buffer.from(examples[2].gift, 'base64').toString().split('\x1f');
  expect(fields).toEqual(['stars', '50000', 'Sam', 'Nan', '', 'Happy birthday!']);
});

test('each lock is pushed as the table says', () => {
  const rows = [...page.matchAll(/^\| (\d+) +\| `(\w+)`/gm)];
  expect(rows).toHaveLength(5);
  for (const [, lock, push] of rows) {
    const { bytes } = sampleVault({ locktime: Number(lock) }).script;
    expect(Buffer.from(bytes).toString('hex')).toMatch(new RegExp(`^${push}b17576a914.{40}88ac$`));
  }
});
