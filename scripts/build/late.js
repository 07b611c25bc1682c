/** Sends the wallet's imports of some large libraries to src/web/late, which fetches them when they are needed. */
import { inProject } from '../lib/paths.js';

const LATE = /^@bitcoinerlab\/|\/word-lists$/;

export const lateLibraries = {
  name: 'late-libraries',
  setup(build) {
    build.onResolve({ filter: LATE }, ({ importer }) =>
      importer.startsWith(inProject('src')) && !importer.startsWith(inProject('src/web/late'))
        ? { path: inProject('src/web/late/libraries.ts') }
        : undefined,
    );
  },
};
