/** Opening scripts, from the usual one to the worst that is taken and the worst that is refused. */
import { assemble } from '../src/bitcoin/script/testing/assemble';
import { KNOWN_SCRIPTS } from '../src/bitcoin/script/testing/known-scripts';
import { openVault } from '../src/bitcoin/vault/vault';
import { attempt } from '../src/common/attempt';
import { interleaved, milliseconds, show } from './report';

const keys = (count: number) => `${[...'ABCDEFGHIJKLMNOPQRST'].slice(0, count).join(' ')} ${count}`;
const SCRIPTS = {
  'a classic vault': KNOWN_SCRIPTS['BIP 65: frozen funds'](900)[0],
  'a swap': KNOWN_SCRIPTS['a reverse swap'](900)[0],
  'a script that counts its items': KNOWN_SCRIPTS['two keys, or one after a delay, told apart by depth'](
    0,
    144,
  )[0],
  '924 ways': `6 ${keys(12)} CHECKMULTISIG`,
  'refusing 184,756 ways': `10 ${keys(20)} CHECKMULTISIG`,
  'refusing 2^90 branches': `${'IF ENDIF '.repeat(90)}RETURN`,
};

const measures = Object.entries(SCRIPTS).map(([name, text]) => {
  const recipe = { type: 'script', script: assemble(text), addressType: 'p2wsh' } as const;
  return [name, () => milliseconds(() => attempt(() => openVault('btc', recipe)))];
});
for (const [name, value] of Object.entries(await interleaved(9, Object.fromEntries(measures))))
  show(name, value);
