import { bestLoopFor, searchChunk, type Chunk } from '../../bitcoin/search/search';
import type { JobGroup } from './job';

export const rescueJobs = {
  'rescue.search': async (chunk: Chunk) => searchChunk(chunk, await bestLoopFor(chunk.template)),
} satisfies JobGroup<'rescue'>;
