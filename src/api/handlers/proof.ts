import * as v from 'valibot';
import { parseDestination } from '../../bitcoin/spend/destination';
import { estimateUnlockTime } from '../../bitcoin/locks/locks';
import { t } from '../../common/locale';
import {
  MAX_MESSAGE_LENGTH,
  proveLock,
  signatureForms,
  signMessage,
  verifyMessage,
} from '../../wallet/proof';
import type { ProofMethods } from '../messages/proof';
import { field, text, vaultRef, type Handlers } from './handler';

/** One line in quotes with nothing invisible in it, so that a message cannot pass for the dialog's own words. */
function quoted(message: string): string {
  return JSON.stringify(message).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

function describeSigning(address: string, message: string): string {
  return [
    t`Vault: ${address}`,
    t`A signed message moves no coins. Anyone can show it to others as your word, and it cannot be taken back.`,
    ...(message.startsWith('fidelity-bond-cert|')
      ? [t`This is a BIP 46 certificate: it lets the key that it names use this vault as its fidelity bond.`]
      : []),
    t`Message: ${quoted(message)}`,
  ].join('\n\n');
}

export const proofHandlers: Handlers<ProofMethods> = {
  'proof.lock': {
    params: vaultRef,
    run({ vaultId }, { session: { vaults, host } }) {
      const { vault } = vaults.get(vaultId);
      const { lockedUntil, statement } = proveLock(vault, host.timeZone());
      if (lockedUntil === undefined) return { verdict: 'unproven', statement };
      const opensAt = estimateUnlockTime(lockedUntil, vault.network) ?? Infinity;
      return { verdict: opensAt * 1000 < host.now() ? 'passed' : 'locked', statement };
    },
  },

  'proof.forms': {
    params: vaultRef,
    run: ({ vaultId }, { session }) => signatureForms(session.vaults.get(vaultId).vault),
  },

  'proof.sign': {
    params: v.strictObject({
      vaultId: field.id,
      message: text(MAX_MESSAGE_LENGTH),
      form: v.picklist(['bip322', 'bip46']),
    }),
    async run({ vaultId, message, form }, { session }) {
      const [{ address }] = session.vaults.get(vaultId).vault.addresses;
      const detail = describeSigning(address, message);
      await session.confirm({ title: t`Sign this message?`, detail, confirmLabel: t`Sign` });
      const { vault } = session.vaults.get(vaultId);
      const signature = signMessage(vault, message, form);
      return { ...verifyMessage(vault, message, signature), signature };
    },
  },

  'proof.verify': {
    params: v.strictObject({
      subject: v.union([vaultRef, v.strictObject({ network: field.network, address: field.address })]),
      // Their sizes are left to the wallet, whose refusal names the limits.
      message: v.string(),
      signature: v.string(),
    }),
    run: ({ subject, message, signature }, { session }) =>
      verifyMessage(
        'vaultId' in subject
          ? session.vaults.get(subject.vaultId).vault
          : { ...parseDestination(subject.address, subject.network), network: subject.network },
        message,
        signature,
      ),
  },
};
