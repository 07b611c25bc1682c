/** The text of a certificate, as docs/formats.md describes it. Every text written here stays readable for good. */
import { hex } from '@scure/base';
import { parseLockScript, type LockScript } from '../bitcoin/lock-script';
import { blockchainOf, FORMAT_VERSION, type Certificate } from './certificate';
import { packGift } from './packed-gift';

export function writeCertificate(certificate: Certificate): string {
  // The gift goes last, where damage to it cannot reach the fields that redeem.
  const gift = certificate.gift && packGift(certificate.gift);
  return JSON.stringify({ ...vaultFields(certificate), gift });
}

function vaultFields({ vault, protectedKey }: Certificate): object {
  const { network, addresses } = vault;
  const script = parseLockScript(vault.script.bytes);
  const { address, type } = addresses[0];
  const addressType = addresses.length > 1 ? 'either' : type;
  const kind = script.form === 'key-hash' && addressType === 'p2sh' ? 'classic' : 'cltv';
  const key = protectedKey ? undefined : vault.key?.revealWif(network);
  const version = FORMAT_VERSION;

  if (kind === 'classic' && key) {
    const [blockchain, redeemScript] = [blockchainOf(network), inBitcoreNotation(script)];
    return { version, blockchain, redeemKey: key, redeemScript, network, address };
  }
  return {
    version,
    kind,
    network,
    addressType,
    key,
    protectedKey,
    script: hex.encode(script.bytes),
    address,
  };
}

function inBitcoreNotation({ bytes, owner, locktime }: LockScript): string {
  const [length = 0] = bytes;
  const lock = locktime <= 16 ? `OP_${locktime}` : `${length} 0x${hex.encode(bytes.subarray(1, 1 + length))}`;
  return `${lock} OP_NOP2 OP_DROP OP_DUP OP_HASH160 20 0x${hex.encode(owner)} OP_EQUALVERIFY OP_CHECKSIG`;
}
