/** The recovery kit: the browser app as one HTML file that loads nothing else. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { bundleForBrowser } from './bundle.js';
import { PAGE, policyTag, readPageHtml, withHead } from './page.js';

const ICON_TYPES = { '.svg': 'image/svg+xml', '.png': 'image/png', '.ico': 'image/x-icon' };
const AS_DATA = Object.fromEntries(['.woff2', '.woff', '.svg', '.png'].map((type) => [type, 'dataurl']));

const attribute = (tag, name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];

/** esbuild escapes a closing script tag itself. An HTML comment's opening would also derail the parser. */
const inlineScript = (code) => code.replaceAll('<!--', '\\x3C!--');

const hashSource = (code) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`;

const dataBlock = (id, text) =>
  `<script type="application/json" id="${id}">${JSON.stringify(text).replaceAll('<', '\\u003c')}</script>`;

async function inlineLink(tag) {
  const file = join(PAGE, attribute(tag, 'href'));
  const rel = attribute(tag, 'rel');
  if (rel === 'stylesheet') return `<style>${await bundleForBrowser(file, { loader: AS_DATA })}</style>`;
  if (rel !== 'icon') return '';
  return `<link rel="icon" href="data:${ICON_TYPES[extname(file)]};base64,${readFileSync(file, 'base64')}">`;
}

export async function recoveryKit({ walletWorker, jobWorker, kitPolicy, licences }) {
  let html = readPageHtml();
  const scripts = [await bundleForBrowser('src/web/kit.ts')];
  for (const tag of html.match(/<script [^>]*><\/script>/g)) {
    scripts.push(await bundleForBrowser(join(PAGE, attribute(tag, 'src')), { minify: true }));
    html = html.replace(tag, '');
  }
  for (const tag of html.match(/<link [^>]*>/g)) {
    const inlined = await inlineLink(tag);
    html = html.replace(tag, () => inlined);
  }
  const inline = scripts.map(inlineScript);
  const body = [
    `<template id="licences">${licences.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</template>`,
    dataBlock('wallet-worker', walletWorker),
    dataBlock('job-worker', jobWorker),
    ...inline.map((code) => `<script>${code}</script>`),
  ];
  return withHead(html, [policyTag(kitPolicy(inline.map(hashSource)))]).replace(
    '</body>',
    (end) => body.join('\n') + end,
  );
}
