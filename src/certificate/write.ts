/** The text of a certificate, as docs/formats.md describes it. Every text written here stays readable for good. */
import { hex } from '@scure/base';
import { PrivateKey } from '../bitcoin/keys/keys';
import { plainLockOf, type LockScript } from '../bitcoin/locks/lock-script';
import { keyProblems } from '../bitcoin/problems';
import { fitsVault, plainKeyOf } from '../bitcoin/vault/protected-key';
import type { Recipe } from '../bitcoin/vault/recipe';
import { secretsOf, type Vault } from '../bitcoin/vault/vault';
import { blockchainOf, FORMAT_VERSION, type Certificate } from './certificate';
import { packGift } from './packed-gift';
import { writeProblems } from './problems';

export function writeCertificate(certificate: Certificate): string {
  if (certificate.moreProtectedKeys?.length) throw writeProblems.mixedKeys();
  // The gift goes last, where damage to it cannot reach the fields that redeem.
  const gift = certificate.gift && packGift(certificate.gift);
  return JSON.stringify({ ...vaultFields(certificate), gift });
}

/** A protected key is written in place of every held one, so it must be the only one. */
function checkNoKeyIsLost(protectedKey: string, vault: Vault): void {
  if (!fitsVault(protectedKey, vault)) throw keyProblems.mismatch();
  const plain = plainKeyOf(protectedKey, vault);
  if (secretsOf(vault).some((secret) => secret !== plain)) throw writeProblems.mixedKeys();
}

function vaultFields({ vault, protectedKey }: Certificate): object {
  if (protectedKey) checkNoKeyIsLost(protectedKey, vault);
  const { network, recipe } = vault;
  const [{ address }] = vault.addresses;
  const version = FORMAT_VERSION;
  // Under a passphrase, no secret is written in the clear.
  const key = protectedKey ? undefined : vault.key?.revealWif(network);
  const others = protectedKey ? [] : vault.otherKeys;
  const otherKeys = others
    .map((secret) => (secret instanceof PrivateKey ? secret.revealWif(network) : secret.revealXprv()))
    .join(',');
  const secrets = { key, protectedKey, otherKeys: otherKeys || undefined };
  if (recipe.type !== 'script')
    return { version, kind: vault.kind, network, ...secrets, ...recipeFields(recipe), address };

  const script = plainLockOf(recipe.script);
  const addressType = vault.addresses.length > 1 ? 'either' : vault.addresses[0].type;
  const isClassic = script?.form === 'key-hash' && addressType === 'p2sh';
  if (isClassic && key) {
    const [blockchain, redeemScript] = [blockchainOf(network), inBitcoreNotation(script)];
    return { version, blockchain, redeemKey: key, redeemScript, network, address };
  }
  const kind = isClassic ? 'classic' : vault.kind === 'bip46' ? 'bip46' : script ? 'cltv' : 'script';
  return { version, kind, network, addressType, ...secrets, script: hex.encode(recipe.script), address };
}

function recipeFields(recipe: Exclude<Recipe, { type: 'script' }>): object {
  switch (recipe.type) {
    case 'descriptor':
      return { descriptor: recipe.descriptor };
    case 'lightning':
      return { script: hex.encode(recipe.script) };
    case 'ark':
      return {
        userPubkey: hex.encode(recipe.userKey),
        serverPubkey: hex.encode(recipe.serverKey),
        delegatePubkey: recipe.delegateKey && hex.encode(recipe.delegateKey),
        exitDelay: `${recipe.delay.value} ${recipe.delay.unit}`,
      };
  }
}

function inBitcoreNotation({ bytes, owner, locktime }: LockScript): string {
  const [length = 0] = bytes;
  const lock = locktime <= 16 ? `OP_${locktime}` : `${length} 0x${hex.encode(bytes.subarray(1, 1 + length))}`;
  return `${lock} OP_NOP2 OP_DROP OP_DUP OP_HASH160 20 0x${hex.encode(owner)} OP_EQUALVERIFY OP_CHECKSIG`;
}
