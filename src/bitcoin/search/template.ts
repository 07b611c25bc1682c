/** What a search tries, as plain and public data: scripts with a gap for the lock time, and runs of lock times. */

export interface Template {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  /** How the address commits to the script. */
  readonly hash: 'hash160' | 'sha256' | 'taproot';
  /** For a miniscript, the kind of vault that it makes. It fits only numbers up to `LAST_MINISCRIPT_LOCK`. */
  readonly kind?: 'segwit' | 'taproot';
  /** Spells the number as faulty tools did. Such a template fits only numbers that need a sign byte. */
  readonly lacksSignByte?: boolean;
}

/** `first`, `first + step`, and so on, as far as `last`. */
export interface Run {
  readonly first: number;
  readonly last: number;
  readonly step: number;
}

/** The numbers from `first` to `last` are pushed as `opcodes`, then `number + bias` in `width` bytes, low first. */
export interface Spelling {
  readonly first: number;
  readonly last: number;
  readonly opcodes: readonly number[];
  readonly width: number;
  readonly bias: number;
}

export const LAST_MINISCRIPT_LOCK = 0x7fff_ffff;

const pushed = (first: number, last: number, width: number): Spelling => ({
  first,
  last,
  opcodes: [width],
  width,
  bias: 0,
});

const SHORTEST: readonly Spelling[] = [
  pushed(0, 0, 0),
  // OP_1 to OP_16.
  { first: 1, last: 16, opcodes: [], width: 1, bias: 0x50 },
  pushed(17, 0x7f, 1),
  pushed(0x80, 0x7fff, 2),
  pushed(0x8000, 0x7f_ffff, 3),
  pushed(0x80_0000, 0x7fff_ffff, 4),
  pushed(0x8000_0000, 0xffff_ffff, 5),
];

const SIGNLESS = [1, 2, 3, 4].map((width) => pushed(256 ** width / 2, 256 ** width - 1, width));

export function lengthOf({ first, last, step }: Run): number {
  return Math.max(0, Math.floor((last - first) / step) + 1);
}

/** Cuts a run where the size of the script changes, and leaves out what the template does not fit. */
export function spellRun(template: Template, run: Run): { spelling: Spelling; run: Run }[] {
  const { first, step } = run;
  const last = template.kind ? Math.min(run.last, LAST_MINISCRIPT_LOCK) : run.last;
  return (template.lacksSignByte ? SIGNLESS : SHORTEST)
    .map((spelling) => {
      const skipped = Math.max(0, Math.ceil((spelling.first - first) / step));
      return { spelling, run: { first: first + skipped * step, last: Math.min(last, spelling.last), step } };
    })
    .filter((part) => lengthOf(part.run) > 0);
}

export function fillTemplate({ before, after }: Template, spelling: Spelling, locktime: number): Uint8Array {
  const { opcodes, width, bias } = spelling;
  const number = Array.from(
    { length: width },
    (_, byte) => Math.floor((locktime + bias) / 256 ** byte) % 256,
  );
  return Uint8Array.from([...before, ...opcodes, ...number, ...after]);
}
