import { build, transform } from 'esbuild';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { ROOT } from '../lib/paths.js';
import { bytesBesideBundle, embedForEsbuild } from './embed.js';
import { lateLibraries } from './late.js';
import { mergeChunks } from './merge-chunks.js';

const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  // Names stay, so that a stack trace and the shipped code can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  plugins: [embedForEsbuild],
  logLevel: 'warning',
};

/** Node 18, in the Electron test runtime, has no global `crypto`. */
const NODE_PRELUDE = `'use strict';globalThis.crypto??=require('node:crypto').webcrypto;`;

const FOR_NODE = {
  platform: 'node',
  target: 'node18',
  // The last two are optional native speed-ups that `ws` looks for.
  external: ['electron', 'bufferutil', 'utf-8-validate'],
  define: { 'process.env.WS_NO_BUFFER_UTIL': '"1"', 'process.env.WS_NO_UTF_8_VALIDATE': '"1"' },
};

const FOR_BROWSER = { write: false, platform: 'browser', target: ['chrome114', 'firefox115', 'safari16.4'] };

/** Adds every file that it read to the set `inputs`. */
async function bundle({ inputs, ...options }) {
  const { outputFiles, metafile } = await build({ ...COMMON, metafile: true, ...options });
  for (const path of Object.keys(metafile.inputs)) inputs?.add(path);
  return outputFiles;
}

/** Writes one file that needs no other. */
export async function bundleForNode(entry, outfile, options = {}) {
  await bundle({
    ...FOR_NODE,
    entryPoints: [entry],
    outfile,
    format: 'cjs',
    banner: { js: NODE_PRELUDE },
    ...options,
  });
}

/**
 * For a quick start: what is imported dynamically or is binary goes into files beside `outfile`. esbuild splits
 * only ES modules, which Node loads more slowly and the test runtime not at all, so each part is then converted.
 */
export async function splitForNode(entry, outfile, { shebang = false, inputs } = {}) {
  const files = await bundle({
    ...FOR_NODE,
    inputs,
    entryPoints: { [basename(outfile, '.cjs')]: entry },
    outdir: dirname(outfile),
    outExtension: { '.js': '.cjs' },
    chunkNames: 'part-[hash]',
    assetNames: '[name]',
    format: 'esm',
    splitting: true,
    write: false,
    plugins: [bytesBesideBundle, embedForEsbuild],
  });
  mkdirSync(dirname(outfile), { recursive: true });
  const prelude = (shebang ? '#!/usr/bin/env node\n' : '') + NODE_PRELUDE;
  const write = async ({ path, contents, text }) => {
    if (!path.endsWith('.cjs')) return writeFileSync(path, contents);
    const { code } = await transform(text, {
      format: 'cjs',
      target: FOR_NODE.target,
      supported: { 'dynamic-import': false },
      minifyWhitespace: true,
      banner: path === outfile ? prelude : `'use strict';`,
    });
    writeFileSync(path, code);
  };
  await Promise.all(files.map(write));
}

/** Returns the text of one classic script, or of one style sheet. */
export async function bundleForBrowser(entry, options = {}) {
  const outputFiles = await bundle({ ...FOR_BROWSER, entryPoints: [entry], format: 'iife', ...options });
  return outputFiles[0].text;
}

/** Returns modules for one folder, each with its content's hash in its name. What is imported dynamically is apart. */
export async function splitForBrowser(entryPoints, { inputs }) {
  const files = await bundle({
    ...FOR_BROWSER,
    inputs,
    entryPoints,
    outdir: 'static',
    plugins: [lateLibraries, embedForEsbuild],
    format: 'esm',
    splitting: true,
  });
  return mergeChunks(
    files.map(({ path, text }) => ({ name: basename(path), text })),
    entryPoints.map((path) => `${basename(path, '.ts')}.js`),
    '[name]-[hash].js',
  );
}

/** Loads one of the project's TypeScript modules into a script. */
export async function importSource(entry) {
  const code = await bundleForBrowser(entry, { platform: 'node', format: 'esm' });
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}
