import { Option } from 'commander';
import type { NetworkId } from '../../common/networks';
import type { SignatureForm } from '../../wallet/proof';
import { networkOption, type CommandSpec } from '../command';
import { openAddressOrFile, openCertificate } from '../input';
import { declareKeyOptions, withKey, type KeyOptions } from './spending';

interface Options extends KeyOptions {
  readonly network?: NetworkId;
  readonly message: string;
}

const sign: CommandSpec<Options & { readonly form?: SignatureForm }> = {
  name: 'message sign',
  summary: "sign a message with a vault's key; no network",
  examples: ['nestegg message sign certificate.json --message "These are my savings."'],
  declare(command) {
    command
      .argument('<file>', 'a certificate')
      .requiredOption('--message <text>', 'exactly what to sign')
      .addOption(
        new Option(
          '--form <form>',
          'bip46 is the ordinary signed message, for fidelity bonds and BCH',
        ).choices(['bip322', 'bip46']),
      )
      .addOption(networkOption('in place of the network that the file names'));
    declareKeyOptions(command);
  },
  async run({ args: [file = ''], options, task }) {
    const vault = await withKey(
      await openCertificate(file, options.network, task, options.passphraseFile),
      options,
      task,
    );
    const { signMessage, verifyMessage } = await import('../../wallet/proof');
    const signature = signMessage(vault, options.message, options.form);
    const proof = verifyMessage(vault, options.message, signature);
    return {
      json: { ...proof, signature },
      lines: [`Address: ${proof.address}`, `Signature: ${signature}`, '', proof.proves],
    };
  },
};

const verify: CommandSpec<Options & { readonly signature: string }> = {
  name: 'message verify',
  summary: 'check a signed message, and say what it proves; no network',
  examples: ['nestegg message verify ADDRESS --message "These are my savings." --signature SIGNATURE'],
  declare(command) {
    command
      .argument('<address-or-file>', "the vault's address, or its public card")
      .requiredOption('--message <text>', 'exactly what was signed')
      .requiredOption('--signature <text>', 'in the form of BIP 322 or BIP 46')
      .addOption(networkOption('btc for an address, and else the network that the file names'));
  },
  async run({ args: [subject = ''], options: { network, message, signature }, task }) {
    const { verifyMessage } = await import('../../wallet/proof');
    const proof = verifyMessage(await openAddressOrFile(subject, network, task), message, signature);
    return {
      json: { valid: true, ...proof },
      lines: [`The signature is valid for ${proof.address}.`, proof.proves],
    };
  },
};

export const messageCommands: readonly CommandSpec[] = [sign, verify];
