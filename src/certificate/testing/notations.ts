/** A vault's script as other programs write it. */
import { hex } from '@scure/base';
import { script as scripts } from 'bitcoinjs-lib';
import { hexOf, inFours } from './samples';

const pushes = ({ script }, write) =>
  scripts
    .decompile(script.bytes)
    .map((chunk) =>
      typeof chunk === 'number' ? scripts.toASM([chunk]) : write(hex.encode(chunk), chunk.length),
    )
    .join(' ')
    .replace('OP_NOP2', 'OP_CHECKLOCKTIMEVERIFY');
const decimal = (v) => pushes(v, (data) => data).replace(/^\w+/, v.script.locktime);

export const NOTATIONS = {
  hex: hexOf,
  'upper-case hex after 0x': (v) => `0x${hexOf(v).toUpperCase()}`,
  'hex in fours': (v) => inFours(hexOf(v)),
  'hex in bytes': (v) => hexOf(v).replace(/../g, '$& '),
  'a coinb.in link': (v) => `https://coinb.in/?verify=${hexOf(v)}#verify`,
  'Bitcoin Core': decimal,
  bitcoinjs: (v) => scripts.toASM(v.script.bytes),
  bitcore: (v) => pushes(v, (data, length) => `${length} 0x${data}`),
  Esplora: (v) =>
    pushes(v, (data, length) => `OP_PUSHBYTES_${length} ${data}`).replace('CHECKLOCKTIMEVERIFY', 'CLTV'),
  bitcoinj: (v) => pushes(v, (data, length) => `PUSHDATA(${length})[${data}]`).replace(/OP_(?=[A-Z])/g, ''),
  'by hand': (v) =>
    decimal(v)
      .replace(/OP_/g, '')
      .replace('CHECKLOCKTIMEVERIFY', 'CLTV')
      .replace(/\b[0-9a-f]+\b/g, '<$&>')
      .toLowerCase(),
};
