import { vi } from 'vitest';

/** Each look at the clock takes a second, so paced work reports every step. `vi.restoreAllMocks` undoes it. */
export function slowClock() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
}
