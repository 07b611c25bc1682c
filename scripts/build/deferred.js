/**
 * Modules that a start never calls. In a split bundle each import of one is a stand-in, which loads the module's
 * own file on first use. The source stays synchronous, and importing a name that is not listed fails the build.
 */
import { relative, resolve, sep } from 'node:path';
import { ROOT } from '../lib/paths.js';

const DEFERRED = {
  './node_modules/bitcoinjs-lib/src/esm/psbt.js': ['Psbt', 'toXOnly'],
  './src/common/catalogue/es': ['spanishEntries'],
  './src/node/network/dial': ['dialer', 'dialWeb', 'startTls', 'targetOf'],
  './src/node/network/http': ['httpClient'],
  '@bitcoinerlab/descriptors-core': ['checksum', 'DescriptorsFactory'],
  '@bitcoinerlab/descriptors-core/bitcoinjs': ['createBitcoinjsLib'],
  '@bitcoinerlab/miniscript': ['satisfier'],
  '@noble/ciphers/aes.js': ['ecb'],
  bip32: ['BIP32Factory'],
  'node:readline': ['createInterface'],
  'node:worker_threads': ['Worker'],
  qrcode: ['create'],
  socks: ['SocksClient'],
  'temporal-polyfill': ['Temporal'],
  // Bitcoin's libraries are handed the whole module, so every function is listed.
  'tiny-secp256k1': Object.keys(await import('tiny-secp256k1')),
  ws: ['WebSocket'],
};

/** esbuild splits only at `import()`. Once it has, these calls become `require()`. */
const MARKED_IMPORT = /importAtOnce\(import\(("[^"]+")\)\)/g;

export const requireDeferred = (code) => code.replace(MARKED_IMPORT, 'require($1)');

const standIns = (library) => `
let loaded;
const real = (name) => (loaded ??= importAtOnce(import('deferred:${library}')))[name];
const standIn = (name) => new Proxy(function () {}, {
  construct: (_, args) => new (real(name))(...args),
  apply: (_, self, args) => real(name)(...args),
  get: (_, key) => real(name)[key],
});
${DEFERRED[library].map((name) => `export const ${name} = standIn('${name}');`).join('\n')}`;

const fromRoot = (path) => `./${relative(ROOT, path).replaceAll(sep, '/')}`;

export const deferLibraries = {
  name: 'defer',
  setup(build) {
    build.onResolve({ filter: /./, namespace: 'file' }, ({ path, importer, resolveDir }) => {
      const isFile = path.startsWith('.');
      if (!isFile && importer.includes('node_modules')) return undefined;
      const name = isFile ? fromRoot(resolve(resolveDir, path)) : path;
      return Object.hasOwn(DEFERRED, name) ? { path: name, namespace: 'stand-in' } : undefined;
    });
    build.onResolve({ filter: /^deferred:/ }, ({ path }) => ({
      path: path.slice('deferred:'.length),
      namespace: 'deferred',
    }));
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: standIns(path) }));
    build.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({
      contents: `export { ${DEFERRED[path]} } from '${path}';`,
      resolveDir: ROOT,
    }));
  },
};
