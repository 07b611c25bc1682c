/** Puts binary files inside the bundles, so that none is looked for on a disk or a server at run time. */
import { readFileSync } from 'node:fs';
import { inProject } from '../lib/paths.js';

const BYTES = /\?bytes$/;

/** The package's own loaders need a disk, or a bundler that links WebAssembly. */
const SECP256K1_LOADER = `
import binary from './secp256k1.wasm?bytes';
const generateInt32 = () => crypto.getRandomValues(new Int32Array(1))[0];
export default new WebAssembly.Instance(new WebAssembly.Module(binary), { './rand.js': { generateInt32 } }).exports;
`;

export const embedForEsbuild = {
  name: 'embed',
  setup(build) {
    build.onResolve({ filter: BYTES }, async ({ path, kind, resolveDir }) => {
      const file = await build.resolve(path.replace(BYTES, ''), { kind, resolveDir });
      return file.errors.length > 0 ? { errors: file.errors } : { path: file.path, suffix: '?bytes' };
    });
    // One copy, whether it is imported or required.
    build.onResolve({ filter: /^tiny-secp256k1$/ }, () => ({
      path: inProject('node_modules/tiny-secp256k1/lib/index.js'),
    }));
    build.onLoad({ filter: /tiny-secp256k1[\\/]lib[\\/]wasm_loader(\.browser)?\.js$/ }, () => ({
      contents: SECP256K1_LOADER,
    }));
    build.onLoad({ filter: /./ }, ({ path, suffix }) =>
      suffix === '?bytes' ? { contents: readFileSync(path), loader: 'binary' } : undefined,
    );
  },
};

const VITE_PREFIX = '\0bytes:';
/** Vite claims an id that ends like a font, or has node_modules as a folder, so the path is disguised. */
const VITE_SUFFIX = '.js';

export const embedForVite = {
  name: 'embed',
  enforce: 'pre',
  async resolveId(source, importer) {
    if (!BYTES.test(source)) return null;
    const file = await this.resolve(source.replace(BYTES, ''), importer);
    return file && VITE_PREFIX + encodeURIComponent(file.id) + VITE_SUFFIX;
  },
  load(id) {
    if (!id.startsWith(VITE_PREFIX)) return null;
    const path = JSON.stringify(decodeURIComponent(id.slice(VITE_PREFIX.length, -VITE_SUFFIX.length)));
    return `import { readFileSync } from 'node:fs'; export default new Uint8Array(readFileSync(${path}));`;
  },
};
