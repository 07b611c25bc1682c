import {
  binToHex,
  decodeAuthenticationInstructions,
  hash160,
  createVirtualMachineBCH,
  decodeTransactionUnsafe,
  hexToBin,
} from '@bitauth/libauth';
import { parseAddress } from '../addresses';
import { inputFor } from '../spend/inputs';
import { PrivateKey } from '../keys/keys';
import { draftSpend } from '../spend/drafts';

/** Public test keys: never fund them. */
export const testKey = (n = 1, compressed = true) =>
  PrivateKey.fromSecret(new Uint8Array(32).fill(n), compressed);

export const BTC_DESTINATION = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4';
export const REGTEST_DESTINATION = 'bcrt1qw508d6qejxtdg4y5r3zarvary0c5xw7kygt080';
export const BCH_DESTINATION = 'bitcoincash:qpm2qsznhks23z7629mms6s4cwef74vcwvy22gdx6a';

export function madeUpCoins(vault, values, from = vault.addresses[0]) {
  return values.map((value, index) => ({
    txid: (index + 1).toString(16).padStart(64, '0'),
    vout: index % 3,
    valueSats: BigInt(value),
    outputScript: from.outputScript,
  }));
}

export function draftSweep(vault, coins, to, feeRate = 2) {
  const groups = [{ inputs: coins.map((coin) => inputFor(vault, coin)) }];
  return draftSpend({ network: vault.network, groups, sweepTo: parseAddress(to, vault.network), feeRate });
}

/** `true`, or the reason that libauth's virtual machine gives under standard rules. */
export function judgeOnBch(hex, inputs) {
  // The virtual machine runs whatever redeem script it is given, so the hash is compared here.
  const fits = decodeTransactionUnsafe(hexToBin(hex)).inputs.every(({ unlockingBytecode }, index) => {
    const script = decodeAuthenticationInstructions(unlockingBytecode).at(-1).data;
    return binToHex(inputs[index].from.outputScript) === `a914${binToHex(hash160(script))}87`;
  });
  if (!fits) return 'A redeem script does not hash to its address.';
  return createVirtualMachineBCH(true).verify({
    transaction: decodeTransactionUnsafe(hexToBin(hex)),
    sourceOutputs: inputs.map(({ from, valueSats }) => ({
      lockingBytecode: from.outputScript,
      valueSatoshis: valueSats,
    })),
  });
}
