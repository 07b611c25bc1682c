/** Making and opening a wallet, and its recovery words. */
import { hex } from '@scure/base';
import { randomBytes } from '../../bitcoin/keys/random';
import { completeWord, generateWords, readWords, seedFromWords } from '../../bitcoin/keys/words';
import { giveWay, type Task } from '../../common/task';
import { emptyCollections } from './file/collections';
import type { WalletStorage } from './file/storage';
import { Wallet, type WalletPorts } from './file/wallet';
import { problems } from './problems';

export interface NewWallet {
  readonly password: string;
  /** As typed, to restore a wallet. Without them, it gets new ones. */
  readonly words?: string;
  readonly passphrase?: string;
  /** The caller answers for keeping new words, so there is no quiz. */
  readonly wordsAreKept?: boolean;
}

export interface WordAnswer {
  /** From 1. */
  readonly position: number;
  readonly word: string;
}

const QUIZ_LENGTH = 3;

export async function hasWallet(storage: WalletStorage): Promise<boolean> {
  return ((await storage.read('current')) ?? (await storage.read('previous'))) !== undefined;
}

export async function createWallet(ports: WalletPorts, request: NewWallet, task?: Task): Promise<Wallet> {
  const words = request.words === undefined ? generateWords() : readWords(request.words);
  // The seed takes 2,048 rounds of hashing, which should have a turn to themselves.
  await giveWay(task ?? {});
  const seed = hex.encode(seedFromWords(words, request.passphrase));
  await giveWay(task ?? {});
  const content = {
    words,
    seed,
    hasPassphrase: Boolean(request.passphrase),
    wordsConfirmed: request.words !== undefined || Boolean(request.wordsAreKept),
    vaults: [],
    payments: [],
    graph: [],
    transactionLabels: [],
    tips: [],
    scans: [],
    ...emptyCollections(),
  };
  return Wallet.create(ports, request.password, content, task);
}

/** Makes room for a new wallet, when the password is forgotten or both copies are damaged. Nothing is deleted. */
export function setWalletAside(storage: WalletStorage): Promise<void> {
  return storage.exclusively(async (writer) => {
    await writer.setAside('previous');
    await writer.setAside('current');
  });
}

/** Throws unless these are the wallet's own. */
export function checkOwnWords(wallet: Wallet, words: string, passphrase?: string): void {
  if (hex.encode(seedFromWords(readWords(words), passphrase)) !== wallet.content.seed)
    throw problems.otherWords();
}

/** A few positions to ask for, from 1 and in order. */
export function wordQuiz(wallet: Wallet): number[] {
  const positions = new Set<number>();
  while (positions.size < QUIZ_LENGTH) {
    positions.add(((randomBytes(1)[0] ?? 0) % wallet.content.words.length) + 1);
  }
  return [...positions].sort((a, b) => a - b);
}

/** Until this has passed, the wallet makes no vault. */
export async function confirmWords(wallet: Wallet, answers: readonly WordAnswer[]): Promise<void> {
  const { words } = wallet.content;
  const wrong = answers.find(({ position, word }) => (completeWord(word) ?? '') !== words[position - 1]);
  if (wrong) throw problems.wrongAnswer({ position: wrong.position });
  if (new Set(answers.map(({ position }) => position)).size < QUIZ_LENGTH) throw problems.wordsNotConfirmed();
  await wallet.update((content) => {
    content.wordsConfirmed = true;
  });
}
