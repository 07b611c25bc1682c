import { wholeNumber, type CommandSpec } from '../command';
import { besideCommand } from '../terminal-host';

export const app: CommandSpec<{ readonly port?: number }> = {
  name: 'app',
  summary: 'serve the browser app to this computer',
  examples: ['nestegg app', 'nestegg app --port 8080'],
  declare(command) {
    command.option(
      '--port <n>',
      'the port on 127.0.0.1; 0 takes any free one',
      wholeNumber('--port', 0, 65_535),
    );
  },
  async run({ options: { port } }) {
    const { serveApp } = await import('../../node/serve-app');
    // The listening server keeps the command running.
    const { url } = await serveApp(besideCommand('../web'), port);
    return { json: { url }, lines: [`Open ${url} in your browser. Press Ctrl+C to stop.`] };
  },
};
