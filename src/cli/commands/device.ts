/** Getting a vault onto a hardware wallet, and proving that the device can spend it. */
import type { Command } from 'commander';
import { formatSats } from '../../common/amounts';
import { formatLock, isHeightLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Vault } from '../../bitcoin/vault/vault';
import { writeSecretFile } from '../../node/files';
import type { TrialParty } from '../../wallet/device/trial';
import { refuseExisting } from '../certificate-output';
import { networkOption, UsageError, type CommandSpec, type Report } from '../command';
import { openCertificate, readInput } from '../input';

interface Options {
  readonly network?: NetworkId;
  readonly out?: string;
}

function declareVault(command: Command): Command {
  return command
    .argument('<file>', "the vault's certificate or descriptor")
    .addOption(networkOption('in place of the network that the file names'));
}

const policy: CommandSpec<Options & { readonly qr?: string }> = {
  name: 'policy',
  summary: "export a vault's policy (BIP 388), for a hardware wallet to register",
  examples: ['nestegg policy vault.json --out policy.txt --qr policy.png'],
  declare(command) {
    declareVault(command)
      .option('--out <file>', 'write the descriptor to a new file')
      .option('--qr <file>', 'write it as a QR code, to a new PNG file');
  },
  async run({ args: [file = ''], options: { network, out, qr }, task }) {
    refuseExisting([out, qr].filter((path) => path !== undefined));
    const { vault } = await openCertificate(file, network, task);
    const policy = (await import('../../bitcoin/policy/policy')).requirePolicy(vault);
    const [{ address }] = vault.addresses;
    if (qr !== undefined)
      await writeSecretFile(qr, await (await import('../policy-code')).policyPicture(policy.descriptor));
    if (out !== undefined) await writeSecretFile(out, `${policy.descriptor}\n`);
    return {
      json: { network: vault.network, address, policy },
      lines: [
        `Template: ${policy.template}`,
        ...policy.keys.map((key, place) => `Key @${place}: ${key}`),
        `Descriptor: ${policy.descriptor}`,
        '',
        `Register it on the device. The first receive address there must be ${address}.`,
      ],
    };
  },
};

function chooseParty(parties: readonly TrialParty[], wanted: string | undefined): TrialParty {
  const slug = (name: string): string => name.toLowerCase().replace(' ', '-');
  const [party, another] = parties.filter(({ name, isHeld }) =>
    wanted === undefined ? !isHeld || parties.length === 1 : slug(name) === slug(wanted),
  );
  if (party && !another) return party;
  throw new UsageError(`Say whose device it is: --party ${parties.map(({ name }) => slug(name)).join('|')}.`);
}

async function writeTrial(vault: Vault, position: number, out: string): Promise<Report> {
  const { psbt, ...trial } = (await import('../../wallet/device/trial')).makeTrial(vault, position);
  await writeSecretFile(out, psbt);
  const { amountSats, feeSats, locktime } = trial;
  const [{ address }] = vault.addresses;
  const { estimateHeight } = await import('../../bitcoin/locks/height-estimate');
  const height = isHeightLock(locktime) ? undefined : estimateHeight(locktime, vault.network);
  const instead = `If it refuses the date, make the vault again with a block height${height ? `, such as ${height}` : ''}.`;
  return {
    json: { network: vault.network, address, ...trial, file: out },
    lines: [
      `The trial is in ${out}. Its coin is invented, so signing it moves nothing.`,
      `It pays ${formatSats(amountSats)} back to ${address}, with a fee of ${formatSats(feeSats)}.`,
      ...(locktime > 0 ? [`Its lock time is ${formatLock(locktime, 'UTC')}.`] : []),
      'Have the device sign it, then run this command with --signed and the reply in place of --out.',
      ...(isHeightLock(locktime) ? [] : [instead]),
    ],
  };
}

async function checkReply(vault: Vault, { position, name }: TrialParty, path: string): Promise<Report> {
  await (await import('../../wallet/device/trial')).checkTrial(vault, position, await readInput(path));
  const [{ address }] = vault.addresses;
  return {
    json: { network: vault.network, address, party: name, verified: true },
    lines: [
      `The signature is good: this device can sign as ${name}, under the vault's real lock.`,
      `Before you pay, see that the device shows ${address} as its first receive address.`,
    ],
  };
}

const trial: CommandSpec<Options & { readonly party?: string; readonly signed?: string }> = {
  name: 'trial',
  summary: 'prove that a hardware wallet can spend a vault, before any coins go in',
  examples: [
    'nestegg trial vault.json --out trial.psbt',
    'nestegg trial vault.json --signed trial-signed.psbt',
    'nestegg trial estate/heir.json --party heir --out trial.psbt',
  ],
  declare(command) {
    declareVault(command)
      .option('--out <file>', 'write a spend of an invented coin to a new file, for the device to sign')
      .option('--signed <file>', "check the device's reply")
      .option('--party <name>', 'in a plan, whose device it is, such as owner or key-2');
  },
  async run({ args: [file = ''], options: { network, out, signed, party: wanted }, task }) {
    const path = out ?? signed;
    if (path === undefined || (out !== undefined && signed !== undefined))
      throw new UsageError('Give either --out or --signed.');
    const { vault } = await openCertificate(file, network, task);
    const party = chooseParty((await import('../../wallet/device/trial')).trialParties(vault), wanted);
    return out === undefined ? checkReply(vault, party, path) : writeTrial(vault, party.position, path);
  },
};

export const deviceCommands: readonly CommandSpec[] = [policy, trial];
