/** Makes binary files part of the build, so that none is looked for in a package or on a server at run time. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { inProject } from '../lib/paths.js';

const BYTES = /\?bytes$/;

/** The package's own loaders need a disk, or a bundler that links WebAssembly. */
const SECP256K1_LOADER = `
import binary from './secp256k1.wasm?bytes';
import { randomBytes } from ${JSON.stringify(inProject('src/bitcoin/keys/random.ts'))};
const generateInt32 = () => new DataView(randomBytes(4).buffer).getInt32(0);
export default new WebAssembly.Instance(new WebAssembly.Module(binary), { './rand.js': { generateInt32 } }).exports;
`;

export const embedForEsbuild = {
  name: 'embed',
  setup(build) {
    build.onResolve({ filter: BYTES }, async ({ path, kind, resolveDir }) => {
      const file = await build.resolve(path.replace(BYTES, ''), { kind, resolveDir });
      return file.errors.length > 0 ? { errors: file.errors } : { path: file.path, suffix: '?bytes' };
    });
    // One copy of each, whether it is imported or required.
    build.onResolve(
      { filter: /^(tiny-secp256k1|bitcoinjs-lib|bip32|ecpair)$/ },
      ({ path, kind, resolveDir }) =>
        kind === 'require-call' ? build.resolve(path, { kind: 'import-statement', resolveDir }) : undefined,
    );
    build.onLoad({ filter: /tiny-secp256k1[\\/]lib[\\/]wasm_loader(\.browser)?\.js$/ }, () => ({
      contents: SECP256K1_LOADER,
    }));
    build.onLoad({ filter: /./ }, ({ path, suffix }) =>
      suffix === '?bytes' ? { contents: readFileSync(path), loader: 'binary' } : undefined,
    );
  },
};

/** Goes ahead of `embedForEsbuild`. Reading a file is much quicker than parsing it as base64 in a script. */
export const bytesBesideBundle = {
  name: 'bytes-beside-bundle',
  setup(build) {
    build.onLoad({ filter: /./ }, ({ path, suffix }) => {
      if (suffix === '?file') return { contents: readFileSync(path), loader: 'file' };
      if (suffix !== '?bytes') return undefined;
      const contents = `
        import { readFileSync } from 'node:fs';
        import name from ${JSON.stringify(`./${basename(path)}?file`)};
        export default readFileSync(__dirname + '/' + name.replace('?file', ''));`;
      return { contents };
    });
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
