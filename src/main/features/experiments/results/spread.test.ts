import { expect, test } from 'vitest';
import { Durations } from './spread.ts';

test.each([1, 2, 3, 8, 101, 3000])('the median of %i durations is that of their sorted list', (count) => {
  for (const kinds of [1, 3, 10_007, 1_000_003]) {
    const values = Array.from({ length: count }, (_, at) => ((at * 7919) % kinds) * 1000);
    const durations = new Durations();
    for (const value of values) durations.add(value);
    values.sort((a, b) => a - b);
    expect(durations.medianSeconds()).toBe((values[(count - 1) >> 1] + values[count >> 1]) / 2000);
  }
});
