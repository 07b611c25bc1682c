/** From a password to the key that seals a wallet. */
import type { Task } from '../../../common/task';
import { runJob } from '../../jobs/run';
import type { Workers } from '../../jobs/workers';
import { readContent, type Content } from './content';
import {
  newStretching,
  unseal,
  type Cost,
  type Envelope,
  type SealingKey,
  type Stretching,
} from './envelope';
import { fileProblems } from './problems';

const MAX_PASSWORD_LENGTH = 1024;

export async function stretch(
  workers: Workers,
  password: string,
  { memoryKib, passes, salt }: Stretching,
  task?: Task,
): Promise<SealingKey> {
  if (password.length > MAX_PASSWORD_LENGTH) throw fileProblems.longPassword({ limit: MAX_PASSWORD_LENGTH });
  // No wallet has an empty password.
  if (password === '') throw fileProblems.wrongPassword();
  const key = await runJob(workers, 'wallet.stretch', { password, memoryKib, passes, salt }, task);
  return { key, memoryKib, passes, salt };
}

export async function newKey(
  workers: Workers,
  password: string,
  cost: Cost,
  task?: Task,
): Promise<SealingKey> {
  if (password.trim() === '') throw fileProblems.emptyPassword();
  return stretch(workers, password, newStretching(cost), task);
}

export async function openEnvelope(
  workers: Workers,
  password: string,
  envelope: Envelope,
  task?: Task,
): Promise<{ content: Content; key: SealingKey }> {
  const key = await stretch(workers, password, envelope, task);
  const json = unseal(envelope, key.key);
  if (json === undefined)
    throw password === password.trim() ? fileProblems.wrongPassword() : fileProblems.paddedPassword();
  return { content: readContent(json, envelope.version), key };
}
