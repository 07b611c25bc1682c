import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { FOREIGN_PROTECTED_KEY, PROTECTED_KEY } from '../page/testing/samples';
import { vaultOfEachKind } from '../testing/kinds';
import { addressOf, hexOf, inFours, sampleVault } from '../testing/samples';
import { checkFields } from './check';
import { marked, mistyped } from './testing/wear';

const vault = sampleVault();
const WHOLE = {
  key: testKey().revealWif('btc'),
  script: hexOf(vault),
  address: addressOf(vault),
  locktime: '1924992000',
};
const { key, script, address } = WHOLE;

function verdictsFor(changes) {
  const fields = Object.entries({ ...WHOLE, ...changes }).map(([name, text]) => ({ name, text }));
  const verdicts = checkFields({ fields }).map(({ state, note }, at) => [fields[at].name, note ?? state]);
  return Object.fromEntries(verdicts.filter(([, verdict]) => verdict !== 'whole'));
}

const unchecked = { locktime: 'unchecked' };

test.each([
  [{ key: inFours(key), script: inFours(script), locktime: '1 January 2031' }, {}],
  [{ key: PROTECTED_KEY }, {}],
  [
    { key: ' ', locktime: '' },
    { key: 'empty', locktime: 'empty' },
  ],
  [{ key: marked(key, 3, 4, 5, 6, 7) }, { key: 'Characters that cannot be read: 5.' }],
  [
    { key: marked(key, 3, 4, 5, 6, 7, 8) },
    { key: '6 characters cannot be read, and only 5 can be mended. Try to make out more.' },
  ],
  [{ key: key.slice(0, -1) }, { key: 'It has 51 characters, and should have 52.' }],
  [{ key: key.toLowerCase() }, { key: 'Capitals matter here. Type them as they are printed.' }],
  [{ key: mistyped(key, 0) }, { key: 'A character is wrong somewhere.' }],
  [{ key: testKey(2).revealWif('btc') }, { key: 'This is the key of another vault.' }],
  [{ key: FOREIGN_PROTECTED_KEY }, { key: 'This is the key of another vault.' }],
  [{ address: marked(address, 3, 4, 5, 6, 7, 8) }, { address: 'Characters that cannot be read: 6.' }],
  [{ address: address.toLowerCase() }, { address: 'Capitals matter here. Type them as they are printed.' }],
  [{ script: marked(script, 30) }, { script: 'Characters that cannot be read: 1.', ...unchecked }],
  [{ script: mistyped(script, 30) }, { script: 'It does not give the address.', ...unchecked }],
  [{ script: script.slice(1) }, { script: 'A character is wrong, missing or one too many.', ...unchecked }],
  [
    { script: mistyped(script, 30), address: '' },
    { script: 'It does not fit the secret key.', address: 'empty', ...unchecked },
  ],
  [{ address: '' }, { script: 'unchecked', address: 'empty' }],
  [{ script: '' }, { script: 'empty', ...unchecked }],
  [{ locktime: '1924992001' }, { locktime: 'The script holds another lock time.' }],
  [{ locktime: '19249920??' }, { locktime: 'Characters that cannot be read: 2.' }],
  [{ locktime: 'soon' }, { locktime: 'Type the number as it is printed, or a date such as 2031-03-01.' }],
])('%j is judged %j', (changes, verdicts) => {
  expect(verdictsFor(changes)).toEqual(verdicts);
});

test('any lock of a plan is its own, and a bech32 address has no capitals to mind', () => {
  const plan = vaultOfEachKind()['take-back'];
  const fields = {
    script: plan.recipe.descriptor,
    address: mistyped(addressOf(plan), 20),
    locktime: '2000000000',
  };
  expect(verdictsFor(fields)).toEqual({ address: 'A character is wrong somewhere.' });
});
