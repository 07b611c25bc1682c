import { base64 } from '@scure/base';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDeposits } from './read-deposits';
import { ELSEWHERE, paying } from './testing/deposits';

const [first, second] = [1, 2].map((from) => paying([[ELSEWHERE, 50_000]], from));
const [raw, txid] = [first.toHex(), first.getId()];
const wrapped = (text, start = '') => text.replace(/.{1,64}/g, `${start}$&\r\n`);
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const receipt = readFileSync(new URL('fixtures/receipt-version-1.json', import.meta.url), 'utf8');

async function txidsIn(input) {
  const { transactions, receipts } = await readDeposits(input);
  return [...transactions, ...receipts.flatMap((each) => each.transactions)].map((each) => each.txid);
}

test.each([
  ['hex', raw],
  ['bytes', first.toBuffer()],
  ['bytes and a line break', Buffer.concat([first.toBuffer(), Buffer.from('\r\n')])],
  ['capitals after 0x', `0x${raw.toUpperCase()}`],
  ['bytes with gaps', raw.replace(/../g, '$& ')],
  ["PowerShell's output", utf16(`${raw}\r\n`)],
  ['a quoted mail', `On 3 Feb 2041 Dad wrote:\n${wrapped(raw, '> ')}> a face\n`],
  ['text under its id and a year', `${txid} 2041\n${raw}`],
  ['a label and curly quotes', `Raw transaction: “${raw}”.`],
  ['a saved page', `<html><body><pre style="word-wrap: break-word">${raw}</pre></body></html>`],
  ['rich text', `{\\rtf1\\ansi\\f0\\fs24 \\cf0 ${raw}}`],
  ['base64', base64.encode(first.toBuffer())],
  ["a node's reply", JSON.stringify({ result: raw, error: null, id: 1 })],
  [
    'a verbose reply',
    JSON.stringify({ txid, vin: [{ scriptSig: { hex: '47'.repeat(107) } }], hex: raw }, null, 2),
  ],
  ["an explorer's reply", JSON.stringify({ data: { [txid]: { raw_transaction: raw } } })],
])('a transaction is read from %s', async (_, input) => {
  expect(await txidsIn(input)).toEqual([txid]);
});

test.each([
  ['one a line', `${raw}\n${second.toHex()}\n`],
  ['files joined with no line break', raw + second.toHex()],
  ['wrapped, with a word between', `${wrapped(raw)} add ${wrapped(second.toHex())}`],
  ['a JSON list', JSON.stringify([raw, second.toHex()])],
  ['binary files joined', Buffer.concat([first.toBuffer(), second.toBuffer()])],
])('two are read from %s', async (_, input) => {
  expect(await txidsIn(input)).toEqual([txid, second.getId()]);
});

test.each([
  ['nothing', '', 'no raw transaction'],
  ['an id', txid, 'does not hold it'],
  ['a link', `https://explorer.example/tx/${txid}`, 'does not hold it'],
  [
    'a reply without the bytes',
    JSON.stringify({ txid, vout: [{ value: 5e4, script: '00'.repeat(22) }] }),
    'does not hold it',
  ],
  ['a script as long as an id', `Script: ${txid}`, 'no raw transaction'],
  ['a PSBT', 'cHNidP8BAHECAAAAAQ==', 'PSBT'],
  ['a PDF', Buffer.from('%PDF-1.7'), 'document'],
  ['hex that lacks its end', raw.slice(0, -2), 'cut short'],
  ['hex that lacks its start, after a whole one', `${second.toHex()}\n${raw.slice(10)}`, 'cut short'],
  ['hex with a digit too many', `${raw}0`, 'cut short'],
  ['a letter O, after a whole one', `${second.toHex()}\nO${raw.slice(1)}`, 'cut short'],
  ['bytes that lack their end', first.toBuffer().slice(0, -1), 'cut short'],
  ['a receipt that lacks its end', receipt.slice(0, -20), 'receipt is damaged'],
  ['a receipt with a changed amount', receipt.replace('a086010000', 'a086020000'), 'receipt is damaged'],
  ['a receipt of a later version', receipt.replace('"version": 1', '"version": 2'), 'newer Nestegg'],
  ['too much', '0'.repeat(8_000_001), 'at most 8 MB'],
])('%s is refused by its cause', async (_, input, cause) => {
  await expect(readDeposits(input)).rejects.toThrow(cause);
});

test.each([
  ['in UTF-16', utf16(receipt)],
  ['wrapped in a mail', `Here it is:\n${wrapped(receipt, '> ')}`],
  ['with curly quotes', receipt.replace(/"([^"]*)"/g, '“$1”')],
  ['with a comma left over', receipt.replace('}\n  ]', '},\n  ]')],
  ['past a million characters', utf16(receipt + ' '.repeat(1e6))],
])('a receipt is read %s', async (_, input) => {
  expect(await readDeposits(input)).toEqual(await readDeposits(receipt));
});

test('damage to the second of two is refused, or gives two: it is never passed over', async () => {
  const edit = fc.tuple(
    fc.nat(raw.length - 1),
    fc.nat(3),
    fc.constantFrom('', '0', 'f', 'O', '?', '00'),
    fc.boolean(),
  );
  await fc.assert(
    fc.asyncProperty(edit, async ([at, cut, put, wraps]) => {
      const damaged = raw.slice(0, at) + put + raw.slice(at + cut);
      const outcome = await txidsIn(`${second.toHex()}\n${wraps ? wrapped(damaged) : damaged}`).catch(
        (error) => error,
      );
      expect(outcome.code ?? outcome.length).toBeOneOf(['BAD_INPUT', 2]);
    }),
    { numRuns: 500 },
  );
});
