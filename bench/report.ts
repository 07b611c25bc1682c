/** Benchmarks compare measurements from one run, and fail when a ratio misses its goal. */

export function median(values: number[]) {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

export async function milliseconds(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Takes the measurements in turn, round after round, so that a busy moment hits them alike. */
export async function interleaved<K extends string>(
  rounds: number,
  measures: Record<K, () => Promise<number>>,
) {
  const names = Object.keys(measures) as K[];
  const samples = names.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, name] of names.entries()) {
      const value = await measures[name]();
      // The first round only warms up.
      if (round > 0) samples[index].push(value);
    }
  }
  return Object.fromEntries(names.map((name, index) => [name, median(samples[index])])) as Record<K, number>;
}

export function show(what: string, value: number, unit = 'ms') {
  console.log(`${what}: ${value.toFixed(value < 10 ? 1 : 0)} ${unit}`);
}

export function atMost(what: string, ratio: number, goal: number) {
  console.log(`${ratio <= goal ? 'ok  ' : 'MISS'} ${what}: ${ratio.toFixed(2)}x (at most ${goal}x)`);
  if (!(ratio <= goal)) process.exitCode = 1;
}
