import { attempt } from '../../common/attempt';
import { partNotLoaded } from '../../common/errors';

/** A module that is fetched when it is first needed, though its callers cannot wait for it. */
export class LateLibrary<Module> {
  private module?: Module;
  private misses = 0;

  constructor(private readonly importModule: () => Promise<Module>) {}

  async load(): Promise<void> {
    this.module ??= await this.importModule();
  }

  /** Throws unless it has been loaded. */
  get(): Module {
    if (this.module) return this.module;
    this.misses++;
    throw partNotLoaded();
  }

  /** Tries `work`, which must change nothing, to see whether it asks for the module in vain. */
  isMissedBy(work: () => unknown): boolean {
    if (this.module) return false;
    const before = this.misses;
    attempt(work);
    return this.misses > before;
  }
}
