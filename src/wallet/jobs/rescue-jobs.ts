import { searchChunk, type Chunk } from '../../bitcoin/search/search';
import type { JobGroup } from './job';

export const rescueJobs = {
  'rescue.search': (chunk: Chunk) => searchChunk(chunk),
} satisfies JobGroup<'rescue'>;
