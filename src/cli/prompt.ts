/** Questions to a person at a terminal. They go to standard error, which leaves standard output to the result. */
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { cancelled } from '../common/errors';

export function canAsk(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

function ask(question: string, hidden: boolean): Promise<string> {
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({
    input: process.stdin,
    output: hidden ? silence : process.stderr,
    terminal: true,
  });
  if (hidden) process.stderr.write(question);
  return new Promise((resolve, reject) => {
    terminal.once('close', () => {
      if (hidden) process.stderr.write('\n');
      reject(cancelled());
    });
    terminal.question(question, (answer) => {
      resolve(answer);
      terminal.close();
    });
  });
}

export function askLine(question: string): Promise<string> {
  return ask(question, false);
}

export function askSecret(question: string): Promise<string> {
  return ask(question, true);
}

/** Throws `CANCELLED` unless the answer is yes. */
export async function askToGoOn(question: string): Promise<void> {
  if (!/^y(es)?$/i.test((await askLine(`${question} [y/N] `)).trim())) throw cancelled();
}
