/**
 * One interface to the packaged desktop app, the browser app and the recovery kit. Each launch has a fresh
 * profile that names no public source, and is closed when its test ends.
 */
import { test as base, expect, type Page } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { inProject } from '../../scripts/lib/paths.js';
import type { MethodName, ParamsOf, ResultOf } from '../../src/api/messages';
import type { Settings } from '../../src/api/settings-file';
import { serveApp, type ServedApp } from '../../src/node/serve-app';
import type { Answers, AppKind, Launch, LaunchOptions, Running, SavedFile } from './apps-types';
import { kitOnStick, launchBrowser } from './browser';
import { launchElectron, type RunningElectron } from './electron';
import { Display } from './electron-display';

export { expect };

/** Far above the ids that the page gives its own requests. */
let nextId = 1_000_000;

/** Posts a message as the page would, and resolves to the host's result or error message. */
export function post(page: Page, message: object) {
  return page.evaluate(
    (message) =>
      new Promise((resolve) => {
        window.addEventListener('message', function listen({ data }) {
          if (data?.id !== message.id || !['result', 'error'].includes(data.nestegg)) return;
          window.removeEventListener('message', listen);
          resolve(data);
        });
        window.postMessage(message, '*');
      }),
    { nestegg: 'request', id: nextId++, ...message },
  );
}

function seedOf({ settings = {}, sources = [] }: LaunchOptions): Settings {
  const network = settings.network ?? 'btc-regtest';
  const own = sources.map((url) => ({ network, url }));
  return { version: 1, network, mode: 'own', proxy: null, currency: null, sources: own, ...settings };
}

export class App {
  readonly kind: AppKind;
  readonly profile: string;
  /** Uncaught errors, and what the content policy refused. Any of them fails the test. */
  readonly pageErrors: string[] = [];
  /** Set by a test that provokes the content policy on purpose. */
  expectsRefusals = false;
  private readonly folder = mkdtempSync(join(tmpdir(), 'nestegg-app-'));
  private running?: Running;
  private site?: ServedApp;
  private url?: string;
  private launch: Launch;

  constructor(kind: AppKind) {
    this.kind = kind;
    this.profile = join(this.folder, 'profile');
    mkdirSync(this.profile);
  }

  /** A relaunch makes a new one. */
  get page() {
    return this.running.page;
  }

  /** The desktop's main process. */
  get electron() {
    return this.running as RunningElectron;
  }

  confirmations = () => this.running.confirmations();
  answer = (answers: Partial<Answers>) => this.running.answer(answers);
  savedPaths = () => this.running.savedPaths();
  printouts = () => this.running.printouts();
  clipboardText = () => this.running.clipboardText();

  /** Does something that saves one file, and returns that file. */
  async saved(action: () => Promise<unknown>): Promise<SavedFile> {
    const before = (await this.savedPaths()).length;
    await action();
    await expect.poll(async () => (await this.savedPaths()).length).toBe(before + 1);
    const path = (await this.savedPaths())[before];
    // A secret file is written in place, so wait until it has stopped growing.
    let size = 0;
    await expect.poll(() => size === (size = statSync(path).size) && size > 0).toBe(true);
    const bytes = readFileSync(path);
    return { name: basename(path), path, bytes, text: bytes.toString() };
  }

  /** Asks the host directly, past the screens. Rejects with an error that has the `code`. */
  async call<M extends MethodName>(method: M, params: ParamsOf<M>): Promise<ResultOf<M>> {
    const reply = await post(this.page, { method, params });
    if (reply.error) throw Object.assign(new Error(reply.error.message), reply.error);
    return reply.result;
  }

  /** Quits, and starts again on the same profile. */
  async relaunch() {
    await this.running.close();
    await this.run({ ...this.launch, seed: undefined });
  }

  async start(options: LaunchOptions, display: Display) {
    const screen = this.kind === 'desktop' ? await display.env() : {};
    const { timeZone = 'UTC', locale = 'en-GB' } = options;
    const LANGUAGE = locale.replace('-', '_');
    const env = { ...process.env, ...screen, TZ: timeZone, LANGUAGE, LC_ALL: `${LANGUAGE}.UTF-8` };
    if (this.kind === 'browser' && !options.url) this.site = await serveApp(inProject('dist/web'), 0);
    this.url = options.url ?? this.site?.url;
    const args = [`--lang=${locale}`, `--accept-lang=${locale}`, ...(options.args ?? [])];
    const isPlain = this.kind === 'browser' && !options.args && !options.locale;
    const folders = { profile: this.profile, downloads: this.folder };
    this.launch = { ...folders, seed: seedOf(options), isPlain, args, env, locale, context: options.context };
    await this.run(this.launch);
  }

  async stop() {
    try {
      await this.running?.close();
    } finally {
      await this.site?.close();
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    }
  }

  private async run(launch: Launch) {
    this.running = await (this.kind === 'desktop'
      ? launchElectron(launch)
      : launchBrowser(this.url ?? kitOnStick(this.folder), launch));
    this.page.setDefaultTimeout(30_000);
    for (const error of await this.page.pageErrors()) this.pageErrors.push(error.message);
    this.page.on('pageerror', (error) => this.pageErrors.push(error.message));
    const note = (message) => {
      if (/Content Security Policy|Trusted(HTML|Script)|^ERROR/.test(message.text())) {
        this.pageErrors.push(message.text());
      }
    };
    (await this.page.consoleMessages()).forEach(note);
    this.page.on('console', note);
    await this.call('settings.get', {});
  }
}

interface Fixtures {
  /** The project's. */
  appKind: AppKind;
  launch: (options?: LaunchOptions) => Promise<App>;
  /** Launched with no source. */
  app: App;
}

export const test = base.extend<Fixtures, { display: Display }>({
  appKind: ['browser', { option: true }],
  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const display = new Display();
      await use(display);
      display.stop();
    },
    { scope: 'worker' },
  ],
  async launch({ appKind, display }, use, testInfo) {
    const apps: App[] = [];
    await use(async (options = {}) => {
      const app = new App(options.kind ?? appKind);
      apps.push(app);
      await app.start(options, display);
      return app;
    });
    if (testInfo.status !== testInfo.expectedStatus) {
      const shoot = async (app, index) =>
        app.page.screenshot({ path: testInfo.outputPath(`app-${index}.png`), timeout: 5000 });
      await Promise.allSettled(apps.map(shoot));
    }
    await Promise.all(apps.map((app) => app.stop()));
    expect(apps.flatMap((app) => (app.expectsRefusals ? [] : app.pageErrors))).toEqual([]);
  },
  app: async ({ launch }, use) => use(await launch()),
});
