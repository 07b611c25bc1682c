/** Starts the built `nestegg serve`, and asks it as a program would. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

export async function startService({ bin, folder }, args: string[], nodeOptions: string[] = []) {
  const words = [...nodeOptions, bin, 'serve', '--token-file', 'token', '--port', '0', '--json', ...args];
  const child = spawn(process.execPath, words, {
    cwd: folder,
    env: { ...process.env, NESTEGG_HOME: folder },
  });
  const exited = once(child, 'exit');
  const { url, error } = JSON.parse(String(await once(child.stdout, 'data')));
  if (error) throw new Error(`${error.code}: ${error.message}`);
  const token = readFileSync(join(folder, 'token'), 'utf8').trim();
  const replies: string[] = [];

  /** Through `node:http`, since `fetch` will not set a Host. */
  async function open(route: string, { body = undefined, headers = {} } = {}) {
    const [method, path] = route.split(' ');
    const asking = request(url + path, { method, headers: { authorization: `Bearer ${token}`, ...headers } });
    asking.on('error', () => undefined).end(typeof body === 'object' ? JSON.stringify(body) : body);
    return (await once(asking, 'response'))[0];
  }

  return {
    url,
    token,
    child,
    replies,
    open,
    async ask(route: string, options?) {
      const response = await open(route, options);
      const reply = await text(response);
      replies.push(reply);
      return { status: response.statusCode, ...JSON.parse(reply) };
    },
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
