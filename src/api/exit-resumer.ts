/** Lets the import box take an exit package. The code that reads one loads only then. */
import type { Task } from '../common/task';
import { exitPackageText } from '../wallet/exit/recognise';
import type { ImportInput, OpenedWork } from './messages/import';
import type { Session } from './session';

export async function resumeExit(
  input: ImportInput,
  session: Session,
  task: Task,
): Promise<OpenedWork | undefined> {
  const text = exitPackageText(input);
  if (text === undefined) return undefined;
  return { resume: { kind: 'exit', id: await (await import('./exits')).openExit(session, text, task) } };
}
