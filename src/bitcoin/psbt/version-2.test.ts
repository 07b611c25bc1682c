// @scure/btc-signer writes the version 2 PSBTs here, and judges the answers.
import { hex } from '@scure/base';
import { Transaction } from '@scure/btc-signer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testKey } from '../testing/spends';
import { testPlan } from '../testing/vaults';
import { simpleVault } from '../vault/kinds/simple';
import { CheckedPsbt } from './checked-psbt';
import { readPsbt, unsignedOf, writePsbt } from './format';
import { readMaps, writeMaps } from './maps';
import { finished, SCURE, signedBy, unsignedSweep } from './testing/psbts';

const inVersion2 = (bytes) => Transaction.fromPSBT(bytes, SCURE).toPSBT(2);
const party = (...held) => testPlan({ kind: 'shared', locktime: 500, threshold: 2 }, { parties: 3, held });
const { bytes: version0 } = unsignedSweep(party());
const version2 = inVersion2(version0);

function changed(change, bytes = version2) {
  const maps = [...readMaps(bytes)];
  change(...maps);
  return writeMaps(maps);
}

const uint32 = (value) => new Uint8Array(Uint32Array.of(value).buffer);

test.each(['classic', 'segwit', 'taproot'])(
  'a %s spend is answered in the version that came',
  async (kind) => {
    const vault = simpleVault(kind, 'btc-regtest', 1_900_000_000, testKey());
    const { bytes } = unsignedSweep(vault);
    const answers = [await signedBy(vault, bytes), await signedBy(vault, inVersion2(bytes))];
    const [old, theirs] = answers.map((answer) => Transaction.fromPSBT(answer, SCURE));
    expect([old.opts.PSBTVersion, theirs.opts.PSBTVersion]).toEqual([0, 2]);
    expect(theirs.unsignedTx).toEqual(old.unsignedTx);
    const { partialSig, tapScriptSig } = theirs.getInput(1);
    expect(partialSig ?? tapScriptSig).toHaveLength(1);
    expect((await finished(vault, answers[1])).txid).toBe((await finished(vault, answers[0])).txid);
  },
);

test('a signature of theirs in version 2 combines with ours in version 0', async () => {
  const theirs = Transaction.fromPSBT(version2, SCURE);
  theirs.sign(testKey(3).revealSecret());
  const psbt = await CheckedPsbt.open(await signedBy(party(1), version0), party());
  await psbt.combine(theirs.toPSBT(2));
  expect([psbt.missing, Transaction.fromPSBT(psbt.toBytes(), SCURE).opts.PSBTVersion]).toEqual([0, 0]);
});

test('signing ends the right to add inputs and outputs, and keeps every other field', async () => {
  const open = changed((global) => global.set('06', Uint8Array.of(0b1011)).set('fc0178', Uint8Array.of(7)));
  expect([...readMaps(writePsbt(readPsbt(open)))]).toEqual([...readMaps(open)]);
  const [global] = readMaps(await signedBy(party(1), open));
  expect([global.get('06'), global.get('fc0178')]).toEqual([Uint8Array.of(0b1000), Uint8Array.of(7)]);
});

const TIME = 1_700_000_000;
const withLocks = (...locks) =>
  changed((_, ...inputs) =>
    locks.forEach(({ time, height }, index) => {
      if (time !== undefined) inputs[index].set('11', uint32(time));
      if (height !== undefined) inputs[index].set('12', uint32(height));
    }),
  );

test.each([
  [{}, {}, 500],
  [{ height: 400 }, {}, 400],
  [{ height: 600 }, { height: 700 }, 700],
  [{ time: TIME }, { time: TIME + 1, height: 700 }, TIME + 1],
  [{ time: TIME, height: 800 }, { time: TIME, height: 700 }, 800],
])('inputs that need %j and %j give the lock time %i', (first, second, locktime) => {
  const bytes = withLocks(first, second);
  expect([unsignedOf(readPsbt(bytes)).locktime, Transaction.fromPSBT(bytes, SCURE).lockTime]).toEqual([
    locktime,
    locktime,
  ]);
});

test('an input with no sequence is final, which turns the lock off', async () => {
  await expect(
    CheckedPsbt.open(
      changed((_, input) => input.delete('10')),
      party(),
    ),
  ).rejects.toThrow('meets none');
});

test.each([
  ['a date beside a height', withLocks({ time: TIME }, { height: 700 }), 'No transaction can do both'],
  ['a height given as a time', withLocks({ time: 700 }), 'damaged'],
  ['a time given as a height', withLocks({ height: TIME }), 'damaged'],
  ['version 3', changed((global) => global.set('fb', uint32(3))), 'of version 3'],
  [
    'an unsigned transaction as well',
    changed((global) => global.set('00', unsignedOf(readPsbt(version0)).toBuffer())),
    'damaged',
  ],
  ['an output with no script', changed((...maps) => maps.at(-1).delete('04')), 'damaged'],
  [
    'version 0 with a second lock time',
    changed((global) => global.set('03', uint32(9)), version0),
    'damaged',
  ],
  [
    'version 0 with a second sequence',
    changed((_, input) => input.set('10', uint32(9)), version0),
    'damaged',
  ],
  [
    'version 0 with a second amount',
    changed((...maps) => maps.at(-1).set('03', new Uint8Array(8)), version0),
    'damaged',
  ],
  ['a short txid', changed((_, input) => input.set('0e', new Uint8Array(31))), 'damaged'],
  ['a billion inputs', changed((global) => global.set('04', hex.decode('fe00ca9a3b'))), 'larger than'],
])('%s is refused', (_, bytes, cause) => {
  expect(() => readPsbt(bytes)).toThrow(cause);
});

test('fields of any length are framed and read back', () => {
  const length = fc.constantFrom(0, 1, 252, 253, 65_535, 65_536);
  fc.assert(
    fc.property(fc.array(fc.array(length, { maxLength: 2 }), { maxLength: 3 }), (lengths) => {
      const maps = lengths.map((each) => new Map(each.map((size, key) => [`0${key}`, new Uint8Array(size)])));
      const sizes = [...readMaps(writeMaps(maps))].map((map) =>
        [...map.values()].map(({ length }) => length),
      );
      expect(sizes).toEqual(lengths);
    }),
  );
});
