/** The wallet as a whole: making, opening and locking it, its words, and its files. */
import * as v from 'valibot';
import { t } from '../../common/locale';
import {
  confirmWords,
  createWallet,
  exportBackup,
  exportLabels,
  historyCsv,
  importBackup,
  importLabels,
  setWalletAside,
  Wallet,
  walletFromBackup,
  wordQuiz,
} from '../../wallet/savings';
import { isFunding } from '../../wallet/savings/ladder-groups';
import type { WalletMethods } from '../messages/savings';
import { problems } from '../savings/problems';
import type { Session } from '../session';
import { field, noParams, text, type Handlers } from './handler';

// Its size is left to the wallet, whose refusal names the limit.
const password = v.string();

const TEXT_FILES = {
  history: { name: 'nestegg-history.csv', mediaType: 'text/csv', write: historyCsv },
  labels: { name: 'nestegg-labels.jsonl', mediaType: 'application/jsonl', write: exportLabels },
};

/** The host calls a vault the user's own if it comes from the wallet's words, so the page may not plant them. */
function confirmRestoring(session: Session): Promise<void> {
  return session.confirm({
    title: t`Restore a wallet?`,
    detail: t`Go on only with your own words or backup. Whoever else knows the words can take what you save in this wallet.`,
    confirmLabel: t`Restore`,
  });
}

export const walletHandlers: Handlers<WalletMethods> = {
  'wallet.watch': {
    params: noParams,
    run: (_, { session, task, update }) => session.savings.watch(update, task.signal).then(() => null),
  },
  'wallet.create': {
    params: v.strictObject({ password, words: v.optional(v.string()), passphrase: v.optional(text(10_000)) }),
    async run(request, { session, task }) {
      if (request.words !== undefined) await confirmRestoring(session);
      await session.savings.unlock((ports) => createWallet(ports, request, task));
      return null;
    },
  },
  'wallet.unlock': {
    params: v.strictObject({ password }),
    run: ({ password }, { session, task }) =>
      session.savings.unlock((ports) => Wallet.open(ports, password, task)).then(() => null),
  },
  'wallet.lock': { params: noParams, run: (_, { session }) => session.savings.lock().then(() => null) },
  'wallet.stayOpen': {
    params: noParams,
    run(_, { session }) {
      session.savings.noteActivity();
      return null;
    },
  },
  'wallet.revealWords': {
    params: v.strictObject({ password: v.optional(password) }),
    async run({ password = '' }, { session, task }) {
      const { opened } = session.savings;
      const { wallet } = opened;
      if (wallet.content.wordsConfirmed) await wallet.checkPassword(password, task);
      await session.confirm({
        title: t`Show the recovery words?`,
        detail: t`Whoever sees them can take the coins in every vault, once it unlocks. Make sure that nobody is watching.`,
        confirmLabel: t`Show them`,
      });
      opened.quiz = wordQuiz(wallet);
      return { words: wallet.content.words, quiz: opened.quiz };
    },
  },
  'wallet.proveWords': {
    params: v.strictObject({ answers: v.pipe(v.array(text(200)), v.maxLength(24)) }),
    async run({ answers }, { session: { savings }, task }) {
      // A page that has not been shown the words could otherwise guess them one by one.
      const { quiz } = savings.opened;
      if (!quiz) throw problems.noQuiz();
      const given = quiz.map((position, index) => ({ position, word: answers[index] ?? '' }));
      await savings.change(task, (wallet) => confirmWords(wallet, given));
      savings.opened.quiz = undefined;
      return null;
    },
  },
  'wallet.printSheet': {
    params: v.strictObject({ paper: v.picklist(['A4', 'Letter']) }),
    async run({ paper }, { session }) {
      const { renderWordsSheet } = await import('../../certificate/page/words-sheet');
      const { words, hasPassphrase } = session.savings.opened.wallet.content;
      const page = renderWordsSheet({ wordCount: words.length, hasPassphrase }, paper);
      return { done: await session.host.print(page, paper) };
    },
  },
  'wallet.changePassword': {
    params: v.strictObject({ password, newPassword: password }),
    async run({ password, newPassword }, { session, task }) {
      await session.confirm({
        title: t`Change the wallet's password?`,
        detail: t`The old password will no longer open it. Backups keep the password that they were made with.`,
        confirmLabel: t`Change`,
      });
      await session.savings.change(task, (wallet, task) =>
        wallet.changePassword(password, newPassword, task),
      );
      return null;
    },
  },
  'wallet.repair': {
    params: noParams,
    async run(_, { session: { savings }, task }) {
      await savings.change(task, (wallet) => wallet.repair());
      void savings.sync();
      return null;
    },
  },
  'wallet.setAside': {
    params: noParams,
    async run(_, { session }) {
      await session.confirm({
        title: t`Set this wallet aside?`,
        detail: [
          t`Nestegg will stop using it, and keep its file under another name. To reach its vaults you will need the recovery words, a backup or their certificates.`,
          ...(session.swaps.isAnyInWalletUnfinished
            ? [
                t`It has a Lightning swap that has not ended. The recovery words do not bring that back, so its coins could be lost.`,
              ]
            : []),
        ].join('\n\n'),
        confirmLabel: t`Set it aside`,
      });
      await session.savings.lock();
      await setWalletAside(session.savings.ports.storage);
      await session.savings.publish();
      return null;
    },
  },
  'wallet.export': {
    params: v.strictObject({ what: v.picklist(['backup', 'history', 'labels']) }),
    run: ({ what }, { session: { savings, host }, task }) =>
      savings.change(task, async (wallet) => {
        if (what !== 'backup') {
          const { write, ...file } = TEXT_FILES[what];
          return { done: await host.saveFile({ ...file, data: write(wallet), isSecret: false }) };
        }
        const name = `nestegg-backup-${new Date(host.now()).toISOString().slice(0, 10)}.nestegg`;
        const file = { name, mediaType: 'application/octet-stream', isSecret: true };
        return { done: await exportBackup(wallet, (data) => host.saveFile({ ...file, data })) };
      }),
  },
  'wallet.importBackup': {
    params: v.strictObject({ bytes: field.bytes, password }),
    async run(file, { session, task }) {
      const { savings } = session;
      if (!savings.wallet) {
        await confirmRestoring(session);
        const { content } = await savings.unlock((ports) => walletFromBackup(ports, file, task));
        return { added: content.vaults.filter((record) => !isFunding(content, record)).length, warnings: [] };
      }
      await session.confirm({
        title: t`Add the vaults of this backup?`,
        detail: [
          t`Nothing in your wallet is removed. Use only a backup that you made yourself.`,
          t`Any swap or exit from Ark that was under way in it goes on.`,
        ].join(' '),
        confirmLabel: t`Add them`,
      });
      const merge = await savings.change(task, (wallet, task) => importBackup(wallet, file, task));
      void savings.sync();
      return merge;
    },
  },
  'wallet.importLabels': {
    params: v.strictObject({ bytes: field.bytes }),
    run: ({ bytes }, { session, task }) =>
      session.savings.change(task, (wallet) => importLabels(wallet, bytes)),
  },
};
