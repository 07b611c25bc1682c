/** Reads the arguments, runs one command, and prints its report or its refusal. */
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { toErrorInfo } from '../common/errors';
import { UsageError, type CommandSpec } from './command';
import { COMMAND_GROUPS, COMMANDS } from './commands';
import { Output, withoutSecrets } from './output';

const EXIT = { done: 0, refused: 1, usage: 2 } as const;

export async function runProgram(argv: readonly string[]): Promise<number> {
  const output = new Output(argv.includes('--json'));
  try {
    await buildProgram(output).parseAsync(argv, { from: 'user' });
    return output.hasReportedFailure ? EXIT.refused : EXIT.done;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.done;
    if (error instanceof CommanderError || error instanceof UsageError) {
      const cause =
        error.message === '(outputHelp)' ? 'Name a command.' : error.message.replace(/^error: /, '');
      output.refusal({ code: 'USAGE', message: `${withoutSecrets(cause)}\nSee nestegg --help.`, values: {} });
      return EXIT.usage;
    }
    output.refusal(toErrorInfo(error));
    return EXIT.refused;
  }
}

function buildProgram(output: Output): Command {
  const program = new Command('nestegg')
    .description('Lock bitcoin until a date, and redeem it afterwards.')
    .version(version)
    .option('--json', 'print exactly one JSON object on standard output')
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', examples(COMMANDS.flatMap(({ examples }) => examples.slice(0, 1))));
  for (const spec of COMMANDS) addCommand(program, spec, output);
  return program;
}

function addCommand(program: Command, spec: CommandSpec, output: Output): void {
  const command = spec.name
    .split(' ')
    .reduce(
      (parent, word) =>
        parent.commands.find((child) => child.name() === word) ??
        parent.command(word).description(COMMAND_GROUPS[word] ?? ''),
      program,
    )
    .description(spec.summary)
    .addHelpText('after', examples(spec.examples));
  spec.declare(command);
  command.action(async () => {
    const task = { onProgress: output.progress, warn: output.warn };
    output.report(await spec.run({ args: command.args, options: command.opts() as never, task }));
  });
}

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
