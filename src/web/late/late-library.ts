import { attempt } from '../../common/attempt';
import { partNotLoaded } from '../../common/errors';

/** A module that is fetched when it is first needed, though its callers cannot wait for it. */
export class LateLibrary<Module> {
  /** Set by a use before the load, so that it is noticed even if its error is swallowed. */
  wasMissed = false;
  private module?: Module;

  constructor(private readonly importModule: () => Promise<Module>) {}

  get isLoaded(): boolean {
    return this.module !== undefined;
  }

  async load(): Promise<void> {
    this.module ??= await this.importModule();
  }

  /** Throws unless it has been loaded. */
  get(): Module {
    if (this.module) return this.module;
    this.wasMissed = true;
    throw partNotLoaded();
  }
}

/**
 * Tries `work`, which must change nothing, and loads the libraries that it asks for. A run that misses one may stop
 * before it reaches another, so only a run that misses none counts. Gives its result, or `undefined` if it threw.
 */
export async function rehearse<T>(
  work: () => T,
  libraries: readonly LateLibrary<unknown>[],
): Promise<T | undefined> {
  for (;;) {
    for (const library of libraries) library.wasMissed = false;
    const result = attempt(work);
    const missed = libraries.filter(({ wasMissed }) => wasMissed);
    if (missed.length === 0) return result;
    await Promise.all(missed.map((library) => library.load()));
  }
}
