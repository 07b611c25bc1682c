/** A display of its own for each test process, so that no two share a clipboard or the focus. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findOnPath } from '../../scripts/lib/run.js';

export class Display {
  private started?: Promise<Record<string, string>>;
  private server?: ReturnType<typeof spawn>;

  /** The variables that send a program to it. Without Xvfb, the user's own display serves. */
  env() {
    return (this.started ??= this.start());
  }

  stop() {
    this.server?.kill();
  }

  private async start(): Promise<Record<string, string>> {
    const xvfb = process.platform === 'linux' && findOnPath('Xvfb');
    if (!xvfb) return {};
    const args = ['-displayfd', '1', '-screen', '0', '1280x1024x24', '-nolisten', 'tcp', '-noreset'];
    const server = (this.server = spawn(xvfb, args, { stdio: ['ignore', 'pipe', 'ignore'] }));
    const number = await Promise.race([once(server.stdout, 'data'), once(server, 'exit').then(() => null)]);
    if (!number) throw new Error('Xvfb did not start.');
    return { DISPLAY: `:${String(number).trim()}`, XDG_SESSION_TYPE: 'x11', WAYLAND_DISPLAY: '' };
  }
}
