import type { Charts } from '../../../../shared/results.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../../../shared/time.ts';

/** Each range's label, and the duration that it stops short of. */
type Ranges = [string, number][];

export const REPLY_RANGES: Ranges = [
  ['< 5 min', 5 * MINUTE],
  ['5–15 min', 15 * MINUTE],
  ['15–60 min', HOUR],
  ['1–3 h', 3 * HOUR],
  ['3–6 h', 6 * HOUR],
  ['6 h or more', Infinity],
];

export const LATENESS_RANGES: Ranges = [
  ['< 10 s', 10 * SECOND],
  ['10–60 s', MINUTE],
  ['1–5 min', 5 * MINUTE],
  ['5–30 min', 30 * MINUTE],
  ['30 min or more', Infinity],
];

/** Every range ends on a multiple of this, and the last bin has no end. */
const BIN = 10 * SECOND;
const LAST_BIN = DAY / BIN;

/** Milliseconds, one for each prompt. They are kept in bins, so that the median needs only one bin sorted. */
export class Durations {
  readonly #bins = Array.from({ length: LAST_BIN + 1 }, (): number[] => []);

  add(duration: number): void {
    this.#bins[Math.min(Math.floor(duration / BIN), LAST_BIN)]?.push(duration);
  }

  spread(ranges: Ranges): Charts['lateness'] {
    const below = ranges.map(([, limit]) => this.#countBelow(limit));
    if (!below.at(-1)) return [];
    return ranges.map(([range], at) => ({ range, prompts: (below[at] ?? 0) - (below[at - 1] ?? 0) }));
  }

  medianSeconds(): number | null {
    const middle = (this.#countBelow(Infinity) - 1) / 2;
    if (middle < 0) return null;
    const around: number[][] = [];
    let [before, through] = [0, 0];
    for (const bin of this.#bins) {
      through += bin.length;
      if (through <= Math.floor(middle)) before = through;
      else around.push(bin);
      if (through > Math.ceil(middle)) break;
    }
    const sorted = new Float64Array(([] as number[]).concat(...around)).sort();
    return (
      ((sorted[Math.floor(middle) - before] ?? 0) + (sorted[Math.ceil(middle) - before] ?? 0)) / 2 / SECOND
    );
  }

  #countBelow(limit: number): number {
    return this.#bins.slice(0, limit / BIN).reduce((sum, bin) => sum + bin.length, 0);
  }
}
