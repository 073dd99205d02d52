/**
 * Sums over the decision points at which chance gave one person a prompt, or over those at which it
 * withheld one. They are all that the estimate of the effect needs.
 */
export interface Draws {
  count: number;
  /** The rest are over those that were answered. */
  answers: number;
  firstDay: number;
  lastDay: number;
  /** The chance that the draw would fall as it did. */
  chance: number;
  /** Each term of these is divided by that chance. */
  one: number;
  day: number;
  daySquared: number;
  done: number;
  dayDone: number;
}

export const noDraws = (): Draws => ({
  count: 0,
  answers: 0,
  firstDay: Infinity,
  lastDay: -Infinity,
  chance: 0,
  one: 0,
  day: 0,
  daySquared: 0,
  done: 0,
  dayDone: 0,
});

export function countDraw(draws: Draws, day: number, chance: number, done: number | null): void {
  draws.count++;
  if (done === null) return;
  draws.answers++;
  draws.firstDay = Math.min(draws.firstDay, day);
  draws.lastDay = Math.max(draws.lastDay, day);
  draws.chance += chance;
  draws.one += 1 / chance;
  draws.day += day / chance;
  draws.daySquared += (day * day) / chance;
  draws.done += done / chance;
  draws.dayDone += (day * done) / chance;
}
