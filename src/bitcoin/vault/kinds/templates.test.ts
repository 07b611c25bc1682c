import { expect, test } from 'vitest';
import { withoutChecksum } from './descriptor-text';
import { fillTemplate, kindOfDescriptor, partyName } from './templates';

/** From BIP 341. */
const H = '50929b74c1a04954b78b4b6035e97a5e078a5a0f28ec96d547bfee9ace803ac0';

// An xpub has the letters K and N in it too, which must stay as they are.
test.each([
  ['segwit', ['aKN', 900], 'wsh(and_v(v:pk(aKN),after(900)))'],
  ['taproot', ['aKN', 900], `tr(${H},and_v(v:pk(aKN),after(900)))`],
  ['guardian', ['aKN', 'bKN', 900], 'wsh(and_v(v:pk(aKN),or_d(pk(bKN),after(900))))'],
  ['take-back', ['aKN', 900, 'bKN', 950], 'wsh(andor(pk(aKN),after(900),and_v(v:pk(bKN),after(950))))'],
  ['inheritance', ['aKN', 'bKN', 144], 'wsh(or_d(pk(aKN),and_v(v:pkh(bKN),older(144))))'],
  ['heir', ['aKN', 900, 'bKN', 950], 'wsh(or_i(and_v(v:pk(aKN),after(900)),and_v(v:pk(bKN),after(950))))'],
  ['dated-inheritance', ['aKN', 'bKN', 900], 'wsh(or_d(pk(aKN),and_v(v:pk(bKN),after(900))))'],
  ['shared', [2, 'aKN,bKN,cKN', 900], 'wsh(and_v(v:multi(2,aKN,bKN,cKN),after(900)))'],
])('the descriptor of %s never changes, and is known again', (kind, values, body) => {
  expect(withoutChecksum(fillTemplate(kind, values))).toBe(body);
  expect(kindOfDescriptor(body)).toBe(kind);
});

test.each([
  'wsh(and_v(v:pkh(a),after(900)))',
  'wsh(and_v(v:pk(a),older(900)))',
  'wsh(or_d(pk(a),and_v(v:pkh(b),after(144))))',
  'tr(b,and_v(v:pk(a),after(900)))',
])('%s is like one of ours, but is not', (body) => expect(kindOfDescriptor(body)).toBe('descriptor'));

test.each([
  ['guardian', ['Owner', 'Guardian']],
  ['take-back', ['Recipient', 'Giver']],
  ['inheritance', ['Owner', 'Heir']],
  ['shared', ['Key 1', 'Key 2', 'Key 3']],
  ['descriptor', ['Key 1', 'Key 2']],
  ['classic', ['Owner']],
])('the parties of %s are %j', (kind, names) => {
  expect(names.map((_, position) => partyName(kind, position))).toEqual(names);
});
