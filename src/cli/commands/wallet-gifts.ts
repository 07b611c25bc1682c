/** The wallet's list of the gifts that were given. */
import { formatAmount } from '../../common/amounts';
import type { Warning } from '../../common/errors';
import { formatGiftDay } from '../../common/gift-day';
import { formatDuration, formatLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { GiftState, GivenGift } from '../../wallet/gifts/views';
import type { Wallet } from '../../wallet/savings';
import { fileWarnings } from '../../wallet/savings/file/problems';
import { networkOption, UsageError, type CommandSpec, type Report, type TerminalTask } from '../command';
import { openCertificate } from '../input';
import { declareSourceOptions, withExplorer, type SourceOptions } from '../sources';
import { declareWalletOptions, unlockWallet, type WalletOptions } from './wallet-access';

interface Options extends WalletOptions, SourceOptions {
  readonly network?: NetworkId;
  readonly check?: boolean;
}

const loadList = (): Promise<typeof import('../../wallet/gifts/list')> => import('../../wallet/gifts/list');

const STATES: Readonly<Record<GiftState, string>> = {
  unknown: 'not checked yet: add --check',
  unfunded: 'not funded',
  waiting: 'waiting for its day',
  open: 'open, and not redeemed yet',
  redeemed: 'redeemed',
  empty: 'empty: redeemed, or never funded',
};

function giftLines(gift: GivenGift, now: number): string[] {
  const { network, confirmedSats, pendingSats, checkedAt, day } = gift;
  const facts = [
    day ? formatGiftDay(day) : formatLock(gift.locktime, 'UTC'),
    STATES[gift.state],
    confirmedSats && formatAmount(confirmedSats, network),
    pendingSats && `${formatAmount(pendingSats, network)} pending`,
    gift.isKeyKept && 'its key is in the wallet',
    checkedAt !== undefined &&
      `checked ${now - checkedAt < 60_000 ? 'just now' : `${formatDuration((now - checkedAt) / 1000)} ago`}`,
  ];
  const name = [gift.recipient, gift.occasion].filter(Boolean).join(', ');
  return [`${gift.address}  ${name}`.trim(), `  ${facts.filter(Boolean).join('; ')}`];
}

async function reportGifts(wallet: Wallet, network?: NetworkId, warnings: Warning[] = []): Promise<Report> {
  const { gifts: records, vaults } = wallet.content;
  const gifts = (await loadList())
    .givenGifts(records, vaults)
    .filter((gift) => gift.network === (network ?? gift.network));
  return {
    json: {
      gifts: gifts.map(({ day = null, confirmedSats = null, pendingSats = null, ...rest }) => ({
        ...rest,
        day,
        confirmedSats,
        pendingSats,
      })),
    },
    lines: gifts.length > 0 ? gifts.flatMap((gift) => giftLines(gift, wallet.now())) : ['No gifts.'],
    warnings: [...(wallet.needsRepair ? [fileWarnings.usingSpare()] : []), ...warnings],
  };
}

/** A script would take old figures for new ones, so a gift that cannot be checked is a refusal. */
async function checkAll(wallet: Wallet, options: Options, task: TerminalTask): Promise<Warning[]> {
  const { checkGifts, withFigures } = await import('../../wallet/gifts/check');
  const records = wallet.content.gifts.filter(({ network }) => network === (options.network ?? network));
  const networks = [...new Set(records.map(({ network }) => network))];
  if (options.source && networks.length > 1)
    throw new UsageError(`Say with --network which of these the source is for: ${networks.join(', ')}.`);
  const warnings: Warning[] = [];
  for (const network of networks) {
    const own = records.filter((record) => record.network === network);
    const findings = await withExplorer(network, options, (explorer) =>
      checkGifts(own, explorer, wallet.now(), task),
    );
    if (findings.figures.size > 0)
      await wallet.update((content) => void (content.gifts = withFigures(content.gifts, findings)));
    if (findings.failure) throw findings.failure;
    warnings.push(...findings.warnings);
  }
  return warnings;
}

const gifts: CommandSpec<Options> = {
  name: 'wallet gifts',
  summary: 'show the gifts that you gave, which are no part of your savings',
  examples: [
    'nestegg wallet gifts --wallet savings.nestegg',
    'nestegg wallet gifts --check --wallet savings.nestegg --json',
  ],
  declare(command) {
    declareWalletOptions(command)
      .option('--check', 'ask what each holds now; without it, no network is used')
      .addOption(networkOption('only the gifts on this network'));
    declareSourceOptions(command);
  },
  async run({ options, task }) {
    if (options.source && !options.check) throw new UsageError('--source needs --check.');
    const wallet = await unlockWallet(options, task);
    return reportGifts(wallet, options.network, options.check ? await checkAll(wallet, options, task) : []);
  },
};

const add: CommandSpec<WalletOptions> = {
  name: 'wallet add-gift',
  summary: 'put a gift on that list, without its key',
  examples: ['nestegg wallet add-gift gift.html --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command).argument('<file>', 'its certificate or public card; - for standard input');
  },
  async run({ args: [file = ''], options, task }) {
    const { giftRecordOf, storeGifts } = await loadList();
    const record = giftRecordOf(await openCertificate(file, undefined, task), Date.now());
    const wallet = await unlockWallet(options, task);
    await storeGifts(wallet, [record]);
    return reportGifts(wallet);
  },
};

const remove: CommandSpec<WalletOptions> = {
  name: 'wallet remove-gift',
  summary: 'take a gift off that list; its coins and its certificate are not touched',
  examples: ['nestegg wallet remove-gift 3MfiKTys6CnijXdqDMvdQ4kCoXYLA4ktUG --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command).argument('<address>', "the gift's address");
  },
  async run({ args: [address = ''], options, task }) {
    const { giftProblems, removeGift } = await loadList();
    const { looseSpelling } = await import('../../wallet/savings/records');
    const wallet = await unlockWallet(options, task);
    const record = wallet.content.gifts.find(({ addresses }) =>
      addresses.some((each) => looseSpelling(each.address) === looseSpelling(address)),
    );
    if (!record) throw giftProblems.notListed();
    await removeGift(wallet, record.id);
    return reportGifts(wallet);
  },
};

export const giftCommands: readonly CommandSpec[] = [gifts, add, remove];
