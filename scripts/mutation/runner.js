/** A Stryker test runner for the unit tests beside the mutated code. */
import { readdirSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { compileTestFile } from './test-file.js';

/** Folders that are mutated, in groups. A run loads the tests of the groups that it mutates. */
const GROUPS = [['src/bitcoin', 'src/certificate'], ['src/wallet/payments']];
export const FOLDERS = GROUPS.flat();

/** After its own folder's tests, a mutant gets this much more time. Giving up can only lower the score. */
const PATIENCE_MS = 700;

/** Stands for a file's top level among its numbered tests. */
const TOP_LEVEL = -1;

const stryker = (globalThis.__stryker__ ??= {});
const withSlashes = (path) => path.replaceAll(sep, '/');
const idOf = (file, index) => `${file}#${index}`;

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

// A mutant may leave a promise behind, which is no reason to lose the process.
process.on('unhandledRejection', () => undefined);

class Runner {
  #compiled = new Map();
  /** By source file, the test files that have killed its mutants, the latest first. */
  #killers = new Map();

  capabilities() {
    return { reloadEnvironment: true };
  }

  async #loader(file) {
    if (!this.#compiled.has(file)) this.#compiled.set(file, await compileTestFile(file));
    return this.#compiled.get(file);
  }

  async dryRun({ files: mutated }) {
    const isMutated = (folder) => mutated.some((file) => withSlashes(file).includes(`${folder}/`));
    const folders = GROUPS.filter((group) => group.some(isMutated)).flat();
    const files = folders
      .flatMap((folder) =>
        readdirSync(folder, { recursive: true }).map((file) => `${folder}/${withSlashes(file)}`),
      )
      .filter((file) => file.endsWith('.test.ts'));
    const results = [];
    for (const file of files) {
      const load = await this.#loader(file);
      const id = (stryker.currentTestId = idOf(file, TOP_LEVEL));
      const tests = load();
      const started = performance.now();
      for (const [index, { name, run }] of tests.entries()) {
        const test = { id: idOf(file, index), name: `${file}: ${name}`, status: 0 };
        stryker.currentTestId = test.id;
        const start = performance.now();
        await run().catch((error) => Object.assign(test, { status: 1, failureMessage: String(error) }));
        results.push({ ...test, timeSpentMs: performance.now() - start });
      }
      results.push({ id, name: file, status: 0, timeSpentMs: performance.now() - started });
    }
    stryker.currentTestId = undefined;
    return { status: 'complete', tests: results, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, sandboxFileName, testFilter, hitLimit }) {
    const source = withSlashes(relative(process.cwd(), sandboxFileName));
    const killers = this.#killers.get(source) ?? [];
    const sibling = source.replace(/\.ts$/, '.test.ts');
    const isNear = (file) => file === sibling || killers.slice(0, 2).includes(file);
    const distance = ({ file, indexes }) =>
      (file === sibling ? 0 : 1000) +
      (killers.includes(file) ? killers.indexOf(file) : 100) +
      (indexes.some((index) => index !== TOP_LEVEL) ? 0 : 20) +
      (dirname(file) === dirname(source) ? 0 : 10);
    const covering = groupByFile(testFilter).sort((a, b) => distance(a) - distance(b));

    Object.assign(stryker, { activeMutant: activeMutant.id, hitLimit: hitLimit + 10_000 });
    let nrOfTests = 0;
    let spent = 0;
    for (const { file, indexes } of covering) {
      if (!isNear(file) && spent > PATIENCE_MS) continue;
      const load = await this.#loader(file);
      const started = cpuMs();
      let index = TOP_LEVEL;
      stryker.hitCount = 0;
      try {
        const tests = load();
        const direct = indexes.filter((each) => each !== TOP_LEVEL);
        const all = indexes.includes(TOP_LEVEL) ? tests.keys() : [];
        for (index of new Set([...direct, ...all])) {
          if (!isNear(file) && spent + cpuMs() - started > PATIENCE_MS) break;
          nrOfTests++;
          await tests[index]?.run();
        }
      } catch (error) {
        this.#killers.set(source, [file, ...killers.filter((other) => other !== file)]);
        if (stryker.hitCount > stryker.hitLimit) return { status: 'timeout', reason: 'An endless loop' };
        const failureMessage = String(error?.message).slice(0, 200);
        return { status: 'killed', killedBy: [idOf(file, index)], failureMessage, nrOfTests };
      }
      if (!isNear(file)) spent += cpuMs() - started;
    }
    return { status: 'survived', nrOfTests };
  }
}

function groupByFile(testIds) {
  const files = new Map();
  for (const [file, index] of testIds.map((id) => id.split('#'))) {
    files.set(file, [...(files.get(file) ?? []), Number(index)]);
  }
  return [...files].map(([file, indexes]) => ({ file, indexes }));
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'in-process', Runner)];
