/** A command declares its options, and returns a report. Printing and exit codes are the program's job. */
import { Option, type Command } from 'commander';
import type { ErrorInfo, Warning } from '../common/errors';
import { REAL_NETWORK_IDS } from '../common/networks';
import type { Task } from '../common/task';

export interface Report {
  /** The public contract. `bigint` amounts are printed as numbers. */
  readonly json: Readonly<Record<string, unknown>>;
  /** The same for people. */
  readonly lines: readonly string[];
  readonly warnings?: readonly Warning[];
  /** The report is of something that failed: it is printed whole, and the command exits 1. */
  readonly failure?: Omit<ErrorInfo, 'values'>;
}

/** Progress goes to standard error. Warnings are printed with the result, or with the refusal that they may explain. */
export interface TerminalTask extends Task {
  readonly warn?: (warnings: readonly Warning[]) => void;
}

export interface Invocation<Options> {
  readonly args: readonly string[];
  readonly options: Options;
  readonly task: TerminalTask;
}

export interface CommandSpec<Options = never> {
  /** One word, or a group and a word: `wallet init`. */
  readonly name: string;
  readonly summary: string;
  readonly examples: readonly string[];
  declare(command: Command): void;
  /** Imports its heavy parts here, so that every command starts quickly. */
  run(invocation: Invocation<Options>): Promise<Report>;
}

/** The command was called wrongly: exit code 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

export function networkOption(description: string): Option {
  return new Option('--network <name>', description).choices(REAL_NETWORK_IDS);
}

/** Reads an option that counts something. */
export function wholeNumber(flag: string, min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new UsageError(`${flag} takes a whole number from ${min} to ${max}.`);
  };
}

export function rangeOption(): Option {
  return new Option(
    '--range <n>',
    'for a ranged descriptor: look at this many indexes at the least',
  ).argParser(wholeNumber('--range', 1, 10_000));
}
