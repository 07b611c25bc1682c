import type { Pattern } from '../../bitcoin/search/keys/pattern';
import { bestLoopFor, searchChunk, type Chunk } from '../../bitcoin/search/search';
import type { Remains } from '../../certificate/mend/remains';
import type { JobGroup } from './job';

export const rescueJobs = {
  'rescue.search': async (chunk: Chunk) => searchChunk(chunk, await bestLoopFor(chunk.template)),

  'rescue.key': async (patterns: readonly Pattern[]) =>
    (await import('../../bitcoin/search/keys/search')).searchPatterns(patterns),

  'rescue.recipe': async (remains: Remains) =>
    (await import('../../certificate/mend/find-recipe')).findRecipe(remains),
} satisfies JobGroup<'rescue'>;
