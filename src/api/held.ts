import { hex } from '@scure/base';
import { randomBytes } from '../bitcoin/keys/random';
import { problems, type HeldThing } from './problems';

/** Things that stay in the host, behind ids that the page cannot guess. */
export class Held<T> {
  private readonly items = new Map<string, T>();

  constructor(private readonly what: HeldThing) {}

  add(item: T): string {
    const id = hex.encode(randomBytes(16));
    this.items.set(id, item);
    return id;
  }

  get(id: string): T {
    const item = this.items.get(id);
    if (item === undefined) throw problems.expired({ what: this.what });
    return item;
  }

  replace(id: string, item: T): void {
    this.get(id);
    this.items.set(id, item);
  }

  /** Drops the items that match, with whatever keys they hold. */
  forget(matches: (item: T) => boolean): void {
    for (const [id, item] of this.items) if (matches(item)) this.items.delete(id);
  }
}
