/** Signing 500 classic inputs, against the bare hashing and curve work and against two libraries. */
import bitcore from 'bitcore-lib';
import { script as scripts } from 'bitcoinjs-lib';
import { createHash } from 'node:crypto';
import * as ecc from 'tiny-secp256k1';
import { buildUnsigned, signTransaction } from '../src/bitcoin/spend/sign';
import { madeUpCoins, draftSweep, testKey } from '../src/bitcoin/testing/spends';
import { classicVault } from '../src/bitcoin/vault/vault';
import { atMost, interleaved, milliseconds, show } from './report';

const INPUTS = 500;
const key = testKey();
const secret = key.revealSecret();
const vault = classicVault('btc', 1_900_000_000, key);
const script = vault.script.bytes;
const [draft] = draftSweep(
  vault,
  madeUpCoins(vault, Array(INPUTS).fill(10_000)),
  vault.addresses[0].address,
).transactions;
const unsigned = Buffer.from(buildUnsigned(draft).toBuffer());
const sha256 = (data: Uint8Array) => createHash('sha256').update(data).digest();

function floor() {
  const preimage = Buffer.concat([unsigned, script, Buffer.alloc(4)]);
  for (let index = 0; index < INPUTS; index++) {
    preimage.writeUInt32LE(index);
    ecc.sign(sha256(sha256(preimage)), secret);
  }
}

function plainBitcoinjs() {
  const transaction = buildUnsigned(draft);
  for (let index = 0; index < INPUTS; index++) {
    const signature = scripts.signature.encode(
      ecc.sign(transaction.hashForSignature(index, script, 1), secret),
      1,
    );
    transaction.setInputScript(index, scripts.compile([signature, key.publicKey, script]));
  }
  return transaction.toHex();
}

function bitcoreLib() {
  const transaction = new bitcore.Transaction(unsigned);
  const [privateKey, redeemScript] = [
    new bitcore.PrivateKey(key.revealWif('btc')),
    new bitcore.Script(Buffer.from(script)),
  ];
  for (let index = 0; index < INPUTS; index++)
    bitcore.Transaction.Sighash.sign(transaction, privateKey, 1, index, redeemScript);
}

const times = await interleaved(7, {
  floor: () => milliseconds(floor),
  nestegg: () => milliseconds(() => signTransaction(draft)),
  bitcoinjs: () => milliseconds(plainBitcoinjs),
});
show('The floor: node:crypto SHA-256 and ECDSA alone', times.floor);
show('Nestegg', times.nestegg);
show('bitcoinjs-lib, hashForSignature per input', times.bitcoinjs);
show('bitcore-lib 0.16', await milliseconds(bitcoreLib));
atMost('Nestegg against the floor', times.nestegg / times.floor, 2);
