// Scripts of any shape as vaults: their addresses, their ways in words, their keys and their PSBTs.
import * as scure from '@scure/btc-signer';
import { Transaction } from 'bitcoinjs-lib';
import { describe, expect, test } from 'vitest';
import { isOneLockedWay, takesDeposits } from '../../../common/kinds';
import { parseAddress } from '../../addresses';
import { signBip322, verifyBip322 } from '../../messages/bip322';
import { buildPsbt } from '../../psbt/build';
import { CheckedPsbt } from '../../psbt/checked-psbt';
import { readPsbt, writePsbt } from '../../psbt/format';
import { assemble } from '../../script/testing/assemble';
import { KNOWN_SCRIPTS } from '../../script/testing/known-scripts';
import { lettersOf, scriptVault, signedSpend } from '../../script/testing/spending';
import { draftSpend } from '../../spend/drafts';
import { inputByPath, inputFor } from '../../spend/inputs';
import { brokenRule } from '../../testing/rules';
import { BCH_DESTINATION, judgeOnBch, madeUpCoins, REGTEST_DESTINATION } from '../../testing/spends';
import { verifyInput } from '../../verify/interpreter';
import { waysOf } from '../ways';
import { inWords } from './testing/ways';

const known = (name) => KNOWN_SCRIPTS[name](900, 144)[0];
const SWAP = known('a reverse swap');
const DELAY = 'once a coin has sat unmoved for 144 blocks (about 24 hours)';

test.each([
  [known('one key after a delay'), [`Owner, ${DELAY}`], true],
  [known('a stake that two of three release'), ['Any 2 of Key 1, Key 2 and Key 3, after block 900'], true],
  [
    known('two keys, or one after a delay'),
    ['Key 1 and Key 2 together, at any time', `Key 1, ${DELAY}`],
    true,
  ],
  [SWAP, ['Key 2, after block 900', 'Key 1, with a hidden value, at any time'], false],
  [known('an anchor output'), ['Owner, at any time', `Anyone at all, ${DELAY}`], false],
  ['900 CLTV', ['Anyone at all, after block 900'], false],
  [
    'IF SHA256 sha256(secret) EQUAL ELSE 900 CLTV DROP A CHECKSIG ENDIF',
    ['Owner, after block 900', 'Anyone who knows a hidden value, at any time'],
    false,
  ],
  [
    'IF a ELSE 900 CLTV DROP B ENDIF CHECKSIG',
    ['Key 2, after block 900', 'Key 1, perhaps, with a miner’s help, at any time'],
    true,
  ],
  [
    'IF 900 CLTV DROP A ELSE IF SHA1 sha1(secret) EQUALVERIFY B ELSE c ENDIF ENDIF CHECKSIG',
    [
      'Key 1, after block 900',
      'Key 2, with a hidden value, at any time',
      'Key 3, perhaps, with a miner’s help, at any time',
    ],
    false,
  ],
  ['0 CSV DROP A CHECKSIG', ['Owner, at any time'], true],
])('%s is told as %j', (text, words, isForDeposits) => {
  const vault = scriptVault(text);
  const ways = waysOf(vault);
  expect([vault.kind, inWords(vault), isOneLockedWay(ways)]).toEqual(['script', words, false]);
  expect(takesDeposits({ kind: vault.kind, ways })).toBe(isForDeposits);
});

test.each([
  [SWAP, ['p2sh', 'p2wsh']],
  ['IF a ELSE B ENDIF CHECKSIG', ['p2sh']],
  ['9 CSV DROP a CHECKSIG', ['p2sh']],
  [`A CHECKSIG 0 IF${' 1'.repeat(500)} ENDIF`, ['p2wsh']],
  [`IF ${'SIZE 80 EQUALVERIFY DROP '.repeat(20)}A ELSE B ENDIF CHECKSIG`, ['p2wsh']],
  [`IF ${'SIZE 80 EQUALVERIFY DROP '.repeat(20)}A ELSE b ENDIF CHECKSIG`, ['p2sh']],
])('script %#, which names no type, has the addresses that share its ways', (text, types) => {
  expect(scriptVault(text, { type: 'either' }).addresses.map(({ type }) => type)).toEqual(types);
});

test('a script that fits neither type is refused', () => {
  expect(() => scriptVault('RETURN', { type: 'either' })).toThrow('Every branch');
});

test('the wrapped address is the one that another library gives, and only Bitcoin has it', () => {
  const { address } = scure.p2sh(scure.p2wsh({ type: 'unknown', script: assemble(SWAP) }));
  expect(scriptVault(SWAP, { network: 'btc', type: 'p2sh-p2wsh' }).addresses[0].address).toBe(address);
  expect(() => scriptVault(SWAP, { network: 'bch', type: 'p2sh-p2wsh' })).toThrow('needs SegWit');
});

test('a key may serve only a way with a hidden value, but not a branch that fails, or none', () => {
  expect(waysOf(scriptVault(SWAP, { held: 'B' })).map(({ parties }) => parties[0].held)).toEqual([
    false,
    true,
  ]);
  expect(() => scriptVault(SWAP, { held: 'C' })).toThrow('does not belong');
  for (const owner of ['A', 'DUP HASH160 hash160(A) EQUALVERIFY'])
    expect(() => scriptVault(`IF -1 CLTV DROP ${owner} ELSE B ENDIF CHECKSIG`, { held: 'A' })).toThrow(
      'named in this script',
    );
});

test('a path that is signed goes before a cheaper one that is not', () => {
  const vault = scriptVault(known('an anchor output'), { held: 'A' });
  expect(lettersOf(inputFor(vault, madeUpCoins(vault, [50_000])[0]).path)).toEqual(['A']);
});

test('a padded push in a branch that is not taken is signed as it stands', async () => {
  const vault = scriptVault('IF raw:0107 CSV DROP A ELSE B ENDIF CHECKSIG', { type: 'p2sh', held: 'B' });
  const [coin] = madeUpCoins(vault, [50_000]);
  const { hex } = await signedSpend(vault, vault.addresses[0].paths[0], coin, REGTEST_DESTINATION);
  expect(Transaction.fromHex(hex).ins[0].script.at(-1)).toBe(0xac);
});

describe('wrapped SegWit', () => {
  const vault = scriptVault(SWAP, { type: 'p2sh-p2wsh', held: 'A' });
  const [{ paths, outputScript }] = vault.addresses;
  const [coin] = madeUpCoins(vault, [50_000]);

  test('fails the interpreter with another wrapper, or none', async () => {
    const { hex } = await signedSpend(vault, paths[0], coin, REGTEST_DESTINATION);
    const ruleWith = (change) => {
      const transaction = Transaction.fromHex(hex);
      transaction.ins[0].script = change(transaction.ins[0].script);
      return brokenRule(() => verifyInput(transaction, 0, [coin], 'BTC'));
    };
    expect(ruleWith((script) => script)).toBe(undefined);
    expect(ruleWith((script) => script.map((byte, at) => (at === 9 ? byte ^ 1 : byte)))).toMatch(
      'does not match',
    );
    expect(ruleWith(() => new Uint8Array())).toMatch('does not match');
    expect(ruleWith((script) => Uint8Array.of(0, ...script))).toMatch('out of place');
    expect(ruleWith((script) => Uint8Array.of(...script, 0))).toMatch('out of place');
  });

  test('signs a message', () => {
    expect(verifyBip322(outputScript, 'hello', signBip322(vault, paths[0], 'hello')).outcome).toBe('valid');
  });
});

describe.each([
  ['btc-regtest', 'p2sh'],
  ['btc-regtest', 'p2wsh'],
  ['btc-regtest', 'p2sh-p2wsh'],
  ['bch', 'p2sh'],
])('a PSBT on %s in %s', (network, type) => {
  const text =
    'IF DUP HASH160 hash160(B) EQUALVERIFY SWAP 1 ROLL CHECKSIGVERIFY ELSE 900 CLTV DROP ENDIF A CHECKSIG';
  const vaultOf = (held) => scriptVault(text, { network, type, held });

  function unsigned(locktime) {
    const vault = vaultOf('A');
    const [from] = vault.addresses;
    const funding = new Transaction();
    funding.addInput(new Uint8Array(32).fill(1), 0);
    funding.addOutput(from.outputScript, 50_000n);
    const coin = { txid: funding.getId(), vout: 0, valueSats: 50_000n, outputScript: from.outputScript };
    const groups = [{ inputs: [inputByPath(vault, from, from.paths[0], coin)] }];
    const sweepTo = parseAddress(network === 'bch' ? BCH_DESTINATION : REGTEST_DESTINATION, network);
    const [draft] = draftSpend({ network, groups, sweepTo, feeRate: 2 }).transactions;
    return {
      draft,
      bytes: writePsbt(buildPsbt({ ...draft, locktime }, new Map([[coin.txid, funding.toBuffer()]]))),
    };
  }

  test('is signed by two parties in turn, under a lock time of either type, and reopens once finalised', async () => {
    const { draft, bytes } = unsigned(1_700_000_000);
    const first = await CheckedPsbt.open(bytes, vaultOf('B'));
    await first.sign();
    const second = await CheckedPsbt.open(first.toBytes(), vaultOf('A'));
    expect(second.missing).toBe(1);
    await second.sign();
    const { hex } = await second.finish();
    if (network === 'bch') expect(judgeOnBch(hex, draft.inputs)).toBe(true);

    const [{ script, witness }] = Transaction.fromHex(hex).ins;
    const finalised = readPsbt(bytes);
    Object.assign(finalised.data.inputs[0], {
      ...(script.length > 0 && { finalScriptSig: script }),
      ...(witness.length > 0 && { finalScriptWitness: scure.RawWitness.encode(witness) }),
    });
    expect((await (await CheckedPsbt.open(writePsbt(finalised), vaultOf(''))).finish()).hex).toBe(hex);
  });
});
