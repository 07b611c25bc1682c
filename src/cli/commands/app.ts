import { UsageError, type CommandSpec } from '../command';
import { besideCommand } from '../terminal-host';

function readPort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
    throw new UsageError('--port takes a number up to 65535.');
  return Number(text);
}

export const app: CommandSpec<{ readonly port?: number }> = {
  name: 'app',
  summary: 'serve the browser app to this computer',
  examples: ['nestegg app', 'nestegg app --port 8080'],
  declare(command) {
    command.option('--port <n>', 'the port on 127.0.0.1; 0 takes any free one', readPort);
  },
  async run({ options: { port } }) {
    const { serveApp } = await import('../../node/serve-app');
    // The listening server keeps the command running.
    const { url } = await serveApp(besideCommand('../web'), port);
    return { json: { url }, lines: [`Open ${url} in your browser. Press Ctrl+C to stop.`] };
  },
};
