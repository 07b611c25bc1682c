/** Files that the import box takes besides certificates: each holds work that was begun, and has a screen of its own. */
import type { Task } from '../common/task';
import { exitPackageText } from '../wallet/exit/recognise';
import { isSwapFile } from '../wallet/swaps/is-swap-file';
import { resumeExit } from './exit-resumer';
import type { ImportInput, OpenedWork } from './messages/import';
import type { Session } from './session';

/** Gives `undefined` for another sort of input, and throws for a damaged one of its own sort. */
export type Resumer = (input: ImportInput, session: Session, task: Task) => Promise<OpenedWork | undefined>;

const resumeSwap: Resumer = async (input, session) => {
  if (!isSwapFile(input)) return undefined;
  const [{ openFile }, desk] = await Promise.all([import('./swaps/actions'), session.swaps.desk()]);
  return { resume: { kind: 'swap', id: openFile(desk, input) } };
};

const RESUMERS: readonly Resumer[] = [resumeSwap, resumeExit];

export const isResumable = (input: ImportInput): boolean =>
  isSwapFile(input) || exitPackageText(input) !== undefined;

export const openResumable: Resumer = async (input, session, task) => {
  for (const resume of RESUMERS) {
    const opened = await resume(input, session, task);
    if (opened) return opened;
  }
  return undefined;
};
