/**
 * Loads a Vitest file into this process. Vitest starts a worker and imports every library again for each file, which
 * takes a second; there are thousands of mutants. Here the libraries load once, and only our own code runs afresh.
 */
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';
import { compileFunction } from 'node:vm';
import { build } from 'esbuild';
import { expect, vi } from 'vitest';
import { embedForEsbuild } from '../build/embed.js';

const SETUP = './src/common/testing/seed-properties.ts';

const librariesOutside = {
  name: 'libraries-outside',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./][^?]*$/ }, ({ path, importer }) =>
      importer.includes('node_modules') || path.endsWith('.json') || /\.(woff2?|wasm)$/.test(path)
        ? undefined
        : { path, external: true },
    );
  },
};

class Skipped extends Error {}

/** Tests of vectors kept outside the project skip themselves here, and so kill nothing. */
function skip(condition = true) {
  if (condition) throw new Skipped();
}

/** Adds Vitest's `.each` to `test` or `describe`. */
function withEach(declare) {
  const each = (rows) => (title, body) => {
    const spread = rows.every(Array.isArray);
    for (const row of rows) {
      const values = spread ? row : [row];
      declare(format(title, ...values).slice(0, 120), () => body(...values));
    }
  };
  return Object.assign(declare, { each });
}

/** The part of Vitest's interface that these tests use. Anything else fails the run with no mutant, so it is noticed. */
function collector(tests) {
  let hooks = { before: [], after: [] };
  const describe = (_title, body) => {
    const outer = hooks;
    hooks = { before: [...outer.before], after: [...outer.after] };
    body();
    hooks = outer;
  };
  const test = (name, body) => {
    const { before, after } = hooks;
    const run = async () => {
      try {
        for (const hook of before) await hook();
        await body({ skip });
      } catch (error) {
        if (!(error instanceof Skipped)) throw error;
      } finally {
        for (const hook of after) await hook();
      }
    };
    tests.push({ name, run });
  };
  return {
    expect,
    vi,
    describe: withEach(describe),
    test: withEach(test),
    it: test,
    beforeEach: (hook) => hooks.before.push(hook),
    afterEach: (hook) => hooks.after.push(hook),
  };
}

/** Gives a function that runs the file's top level, and returns its tests. */
export async function compileTestFile(path) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `import '${SETUP}'; import './${path}';`, resolveDir: process.cwd() },
    bundle: true,
    write: false,
    metafile: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    banner: { js: `'use strict';` },
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(resolve(path)).href) },
    plugins: [librariesOutside, embedForEsbuild],
    logLevel: 'error',
  });
  const libraries = new Map();
  for (const { path: name } of Object.values(metafile.outputs)[0].imports) {
    libraries.set(name, await import(name));
  }
  // The interop helper would hide a library's default export behind the library itself.
  const code = outputFiles[0].text.replaceAll(/__toESM\((require\("[^"]+"\))(, 1)?\)/g, '$1');
  const evaluate = compileFunction(code, ['require', 'module', 'exports'], { filename: path });
  return () => {
    const tests = [];
    const vitest = collector(tests);
    evaluate((name) => (name === 'vitest' ? vitest : libraries.get(name)), {}, {});
    return tests;
  };
}
