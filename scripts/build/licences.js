/** The licences of the packages that went into a build. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/paths.js';

export const LICENCES = 'THIRD-PARTY-LICENSES.txt';

const PACKAGE_FOLDER = /node_modules\/(.*\/node_modules\/)?(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)\b/i;
/** Such as boltz-core, which judges swaps in the tests. A bundle that held one could not be under the MIT licence. */
const COPYLEFT = /^A?GPL/i;
const RULE = `\n\n${'-'.repeat(80)}\n`;

const INTRODUCTION = `Nestegg contains the following work of others.
The WebAssembly of tiny-secp256k1 is built from libsecp256k1 (MIT, copyright Pieter Wuille).
That of @phi-ag/argon2 is built from the reference Argon2 (CC0-1.0 or Apache-2.0).
That of zxing-wasm is built from zxing-cpp (Apache-2.0).`;

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (COPYLEFT.test(license)) throw new Error(`${name} is under the ${license}, and must not be bundled.`);
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, but has no licence.`);
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/** Angular's build lists what it put into the page. */
export function packagesInPage(pageFolder) {
  const list = readFileSync(join(pageFolder, '3rdpartylicenses.txt'), 'utf8');
  return Array.from(list.matchAll(/^Package: (\S+)/gm), ([, name]) => `node_modules/${name}`);
}

/** `inputs` are paths from the project's root, with forward slashes. */
export function licencesOf(inputs) {
  const folders = new Set([...inputs].flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  const licences = new Set([...folders].map((folder) => licenceOf(inProject(folder))));
  return `${[INTRODUCTION, ...[...licences].sort()].join(RULE)}\n`;
}
