import { Option } from 'commander';
import type { Vault } from '../../bitcoin/vault/vault';
import type { Certificate } from '../../certificate/certificate';
import type { Paper } from '../../certificate/page/sheet';
import type { Task } from '../../common/task';
import type { IssuedPlan } from '../../wallet/create/create-plan';
import { UsageError, type CommandSpec, type Report } from '../command';
import { openCertificate } from '../input';
import { tell, tellWarnings } from '../output';
import { withExplorer } from '../sources';
import { clock } from '../terminal-host';
import { openPooled, prepare } from './redeem';
import { carryOut, declareSpendingOptions, type Spender, type SpendingOptions } from './spending';
import { savings } from './wallet-access';

interface Options extends SpendingOptions {
  readonly heirUntil?: string;
  readonly heirHeight?: string;
  readonly outDir?: string;
  readonly newHeirKey?: boolean;
  readonly into?: string;
  readonly paper: Paper;
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
}

const LATER_DATE = ['heirUntil', 'heirHeight', 'outDir', 'newHeirKey'] as const;

/** `beforeSigning` runs once it is known that there is something to send. */
function payInto(
  next: Vault,
  { vaults, wallet }: Spender,
  options: Options,
  task: Task,
  beforeSigning?: () => Promise<unknown>,
): Promise<Report> {
  const { feeRate = 'normal', allowHighFee } = options;
  const [{ address: destination }] = next.addresses;
  return withExplorer(next.network, options, async (explorer) => {
    const request = { vaults, destination, allowOwnAddress: true, feeRate, allowHighFee };
    const redemption = await prepare(request, explorer, task);
    await beforeSigning?.();
    return carryOut(redemption, { ...options, wallet }, explorer, task);
  });
}

/** The wallet goes on watching the coins, and reminds the owner of the new date. */
async function keepInWallet(certificate: Certificate, { wallet, vaults }: Spender): Promise<void> {
  if (!wallet) return;
  const { issueCertificate } = await import('../../wallet/create/create');
  const [{ address }] = vaults[0].addresses;
  const old = wallet.content.vaults.find(({ addresses }) => addresses[0].address === address);
  await (await savings()).keepCertificate(wallet, await issueCertificate(certificate), { label: old?.label });
}

async function newPlanFor({ certificates, vaults }: Spender, options: Options): Promise<IssuedPlan> {
  const { heirUntil: until, heirHeight: height = '' } = options;
  const { poolKeys } = await import('../../wallet/redeem/pool-keys');
  const { renewPlan } = await import('../../wallet/create/renew-plan');
  const [{ vault: first, protectedKey }, ...others] = certificates;
  // A key from --key-file was kept off the paper on purpose, and stays off the new one.
  const [vault] = protectedKey ? vaults : poolKeys([first, ...others.map((each) => each.vault)]);
  const heirLock = until === undefined ? { height } : { until };
  return renewPlan({ vault, protectedKey }, { ...options, heirLock }, clock);
}

async function renewToLaterDate(spender: Spender, options: Options, task: Task): Promise<Report> {
  const { heirUntil, heirHeight, outDir, paper } = options;
  if (outDir === undefined || (heirUntil === undefined) === (heirHeight === undefined))
    throw new UsageError('An inheritance by date takes --heir-until or --heir-height, and --out-dir.');
  const plan = await newPlanFor(spender, options);
  const { describeParty, writeCertificates } = await import('../plan-output');
  const { describeVault } = await import('../certificate-output');
  const { json, lines } = describeVault(plan.vault);
  const written: Awaited<ReturnType<typeof writeCertificates>> = [];
  const keepPapers = async (): Promise<void> => {
    written.push(...(await writeCertificates(plan, { outDir, paper })));
    const [owner] = plan.parties;
    if (owner && !options.dryRun) await keepInWallet(owner.certificate, spender);
    tell(`The new certificates are in ${outDir}. If the coins do not move now, renew with --into later.`);
  };

  const [{ key, otherKeys }] = spender.vaults;
  const [{ address }] = plan.vault.addresses;
  const sent: Report =
    key || otherKeys.length > 0
      ? await payInto(plan.vault, spender, options, task, keepPapers)
      : await keepPapers().then(() => ({
          json: { destination: address, broadcast: false, transactions: [] },
          lines: [
            `No coin has moved, as the owner's key is not here. Next: nestegg psbt create --to ${address}`,
          ],
        }));
  return {
    json: { ...sent.json, plan: json, parties: written },
    lines: [...written.map(describeParty), '', ...lines, '', ...sent.lines],
    warnings: [...plan.warnings, ...(sent.warnings ?? [])],
  };
}

async function renewInto(file: string, spender: Spender, options: Options, task: Task): Promise<Report> {
  const { checkSuccessor } = await import('../../wallet/create/renew-plan');
  const next = await openCertificate(file, options.network, task);
  const cautions = checkSuccessor(spender.vaults[0], next.vault);
  const { checkNewLock } = await import('../../bitcoin/locks/locks');
  checkNewLock(next.vault.script.locktime, next.vault.network, clock.now() / 1000, options);
  if (!options.yes && !options.dryRun) tellWarnings(cautions);
  const keep = options.dryRun || next.protectedKey ? undefined : () => keepInWallet(next, spender);
  const report = await payInto(next.vault, spender, options, task, keep);
  return { ...report, warnings: [...cautions, ...(report.warnings ?? [])] };
}

export const renew: CommandSpec<Options> = {
  name: 'renew',
  summary: "make an inheritance plan's heir wait longer: start the period again, or move to a later date",
  examples: [
    'nestegg renew owner.json',
    'nestegg renew owner.json --heir-until 2036-12-31 --out-dir renewed',
  ],
  declare(command) {
    declareSpendingOptions(command, 'normal');
    command
      .option('--heir-until <when>', "by date: the heir's new, later date")
      .option('--heir-height <n>', 'by date: a block height, in place of that')
      .option('--out-dir <folder>', 'by date: where the new certificates go, before any coin moves')
      .option('--new-heir-key', 'by date: make the heir a fresh key, which their new certificate holds')
      .addOption(
        new Option('--into <file>', "by date: the owner's new certificate, if it is made already").conflicts([
          ...LATER_DATE,
        ]),
      )
      .addOption(new Option('--paper <size>', 'for the pages').choices(['A4', 'Letter']).default('A4'))
      .option('--allow-past', 'accept a lock that has already passed')
      .option('--allow-distant', 'accept a lock over 25 years away');
  },
  async run({ args, options, task }) {
    const spender = await openPooled(args, options, task);
    const [vault, ...others] = spender.vaults;
    if (others.length > 0 || (vault.kind !== 'inheritance' && vault.kind !== 'dated-inheritance'))
      throw new UsageError('renew takes one inheritance plan.');
    if (vault.kind === 'dated-inheritance') {
      return options.into === undefined
        ? renewToLaterDate(spender, options, task)
        : renewInto(options.into, spender, options, task);
    }
    if (options.into !== undefined || LATER_DATE.some((name) => options[name] !== undefined))
      throw new UsageError('This plan has a waiting period, not a date. It renews to its own address.');
    return payInto(vault, spender, options, task);
  },
};
