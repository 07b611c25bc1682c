import { build } from 'esbuild';
import { ROOT } from '../lib/paths.js';
import { embedForEsbuild } from './embed.js';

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

export async function bundleForNode(entry, outfile, { shebang = false, ...options } = {}) {
  await build({
    ...COMMON,
    entryPoints: [entry],
    outfile,
    platform: 'node',
    format: 'cjs',
    target: 'node18',
    // The last two are optional native speed-ups that `ws` looks for.
    external: ['electron', 'bufferutil', 'utf-8-validate'],
    define: { 'process.env.WS_NO_BUFFER_UTIL': '"1"', 'process.env.WS_NO_UTF_8_VALIDATE': '"1"' },
    banner: { js: (shebang ? '#!/usr/bin/env node\n' : '') + NODE_PRELUDE },
    ...options,
  });
}

/** Returns the text of one classic script, or of one style sheet. */
export async function bundleForBrowser(entry, options = {}) {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [entry],
    write: false,
    platform: 'browser',
    format: 'iife',
    target: ['chrome114', 'firefox115', 'safari16.4'],
    ...options,
  });
  return outputFiles[0].text;
}

/** Loads one of the project's TypeScript modules into a script. */
export async function importSource(entry) {
  const code = await bundleForBrowser(entry, { platform: 'node', format: 'esm' });
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}
