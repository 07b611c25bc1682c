import { existsSync } from 'node:fs';
import { weakSeedAdvice } from '../common/wallet-policy';
import type { TerminalTask } from './command';
import { readInput } from './input';

/** A party's key as typed, or from the file that a hardware wallet exported. */
export async function readKeyArgument(argument: string, task: TerminalTask): Promise<string> {
  const { keyTextOf } = await import('../wallet/device/read-key');
  const isFile = argument === '-' || existsSync(argument) || /^[^{]*\.\w+$/.test(argument);
  const text = await keyTextOf(isFile ? await readInput(argument) : argument);
  if (text.includes('"xfp"')) task.warn?.([{ code: 'CHECK_SEED', message: weakSeedAdvice() }]);
  return text;
}
