/** Runs the `nestegg` command as a user would. Each test file builds its own copy, so none waits on another. */
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundleCommand } from '../../scripts/build/targets.js';

interface RunOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** Runs in a terminal, and types each answer once its question has appeared. */
  answers?: [question: string, answer: string][];
}

export async function buildCommand() {
  const folder = mkdtempSync(join(tmpdir(), 'nestegg-command-'));
  const bin = join(folder, 'cli', 'nestegg.cjs');
  await bundleCommand(join(folder, 'cli'));

  function run(args: string[], { input, env, answers }: RunOptions = {}) {
    const words = [process.execPath, bin, ...args];
    const inTerminal = [
      'python3',
      '-c',
      'import os,pty,sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))',
    ];
    const [program, ...rest] = answers ? [...inTerminal, ...words] : words;
    const child = spawn(program, rest, {
      cwd: folder,
      env: { ...process.env, TZ: 'UTC', NESTEGG_HOME: folder, ...env },
    });
    const unanswered = [...(answers ?? [])];
    let [stdout, stderr] = ['', ''];
    child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
    child.stdout.setEncoding('utf8').on('data', (text) => {
      stdout += text;
      if (unanswered[0] && stdout.includes(unanswered[0][0])) child.stdin.write(`${unanswered.shift()[1]}\r`);
    });
    // The command may refuse before it has read everything.
    child.stdin.on('error', () => undefined);
    if (!answers) child.stdin.end(input);
    return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) =>
      child.on('close', (status) => resolve({ status, stdout, stderr })),
    );
  }

  return {
    bin,
    folder,
    run,
    /** The one JSON object that the command printed, with its exit code as `status`. */
    async json(args: string[], options?: RunOptions) {
      const { status, stdout } = await run([...args, '--json'], options);
      return { status, ...JSON.parse(stdout) };
    },
    /** Writes a file where the command runs, and returns its name. */
    file(name: string, data: string | Uint8Array) {
      writeFileSync(join(folder, name), data);
      return name;
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export const refused = (code: string) => ({ status: 1, error: { code } });
