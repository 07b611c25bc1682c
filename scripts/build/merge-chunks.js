/**
 * Angular and esbuild give each set of lazy parts that share some code a file of its own. Rollup knows which of those
 * are sure to be loaded already, and merges them: on a phone's line, each file costs a round trip.
 */

/** Takes and returns modules of one folder, as `{ name, text }`. `entryFileNames` is a pattern of Rollup's. */
export async function mergeChunks(modules, entries, entryFileNames) {
  const { rollup } = await import('rollup');
  const texts = new Map(modules.map(({ name, text }) => [name, text]));
  const bundle = await rollup({
    input: entries,
    plugins: [{ name: 'in-memory', resolveId: (id) => id.replace('./', ''), load: (id) => texts.get(id) }],
    treeshake: false,
    preserveEntrySignatures: false,
  });
  const { output } = await bundle.generate({
    compact: true,
    entryFileNames,
    chunkFileNames: 'chunk-[hash].js',
  });
  await bundle.close();
  return output.map(({ fileName, code }) => ({ name: fileName, text: code }));
}
