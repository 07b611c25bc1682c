/** Which operators have answered for each address of a restore. An address is known by its place in the order. */
import type { Scan } from './file/content';

/** The first round gets one answer for every address, and the second gets another operator's. */
export type Round = 1 | 2;

/** Stands for the user's own node, which needs no second opinion. No operator can have this name. */
export const OWN_NODE = '(own node)';

type Stored = Pick<Scan, 'done' | 'answered'>;

export class Coverage {
  private readonly byOperator = new Map<string, Uint8Array>();
  private readonly opinions: Uint8Array;
  /** Version 1 stored only this count, and not who had answered. It serves the first round, but is nobody's opinion. */
  private readonly doneBefore: number;

  constructor(
    readonly total: number,
    { done, answered = [] }: Stored = { done: 0 },
  ) {
    this.doneBefore = done;
    this.opinions = new Uint8Array(total);
    for (const { operator, runs } of answered) {
      for (const [first, end] of runs) {
        for (let place = first; place < Math.min(end, total); place++) this.add(operator, place);
      }
    }
  }

  /** Those that have answered for anything. */
  get operators(): string[] {
    return [...this.byOperator.keys()];
  }

  add(operator: string, place: number): void {
    const own = this.byOperator.get(operator) ?? new Uint8Array(this.total);
    this.byOperator.set(operator, own);
    if (own[place]) return;
    own[place] = 1;
    this.opinions[place] = operator === OWN_NODE ? 2 : Math.min(2, (this.opinions[place] ?? 0) + 1);
  }

  /** The places that the round still lacks, in order. With an operator, those that it could supply. */
  *lacking(round: Round, operator?: string): Generator<number> {
    const own = operator === undefined ? undefined : this.byOperator.get(operator);
    for (let place = round === 1 ? this.doneBefore : 0; place < this.total; place++) {
      if ((this.opinions[place] ?? 0) < round && !own?.[place]) yield place;
    }
  }

  countLacking(round: Round, operator?: string): number {
    return [...this.lacking(round, operator)].length;
  }

  toStored(): Stored {
    const [done = this.total] = this.lacking(1);
    return {
      done,
      answered: [...this.byOperator].map(([operator, own]) => ({ operator, runs: runsOf(own) })),
    };
  }
}

function runsOf(flags: Uint8Array): [number, number][] {
  const runs: [number, number][] = [];
  for (let first = flags.indexOf(1); first >= 0;) {
    const gap = flags.indexOf(0, first);
    const end = gap < 0 ? flags.length : gap;
    runs.push([first, end]);
    first = flags.indexOf(1, end);
  }
  return runs;
}
