/** The library: one bundle for Node, one for browsers, and their types. */
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.js';
import { bundleForBrowser, bundleForNode } from './bundle.js';
import { LICENCES, licencesOf } from './licences.js';

export async function bundleLibrary(folder) {
  const inputs = new Set();
  const [forBrowser] = await Promise.all([
    bundleForBrowser('src/library/for-browser.ts', { inputs, format: 'esm' }),
    // Not minified, so that Node finds the names that it exports, and `import` and `require` share one copy.
    bundleForNode('src/library/for-node.ts', join(folder, 'node.cjs'), {
      inputs,
      minifyWhitespace: false,
      minifySyntax: false,
    }),
  ]);
  writeFileSync(join(folder, 'browser.js'), forBrowser);
  for (const name of ['node.d.cts', 'browser.d.ts'])
    copyFileSync(inProject('src/library/nestegg.d.ts'), join(folder, name));
  writeFileSync(join(folder, LICENCES), licencesOf(inputs));
}
