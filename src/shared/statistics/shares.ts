import { z } from 'zod';

const Z_95 = 1.959964;

/** `part` of `n`, with its 95% interval. The rest is null when `n` is 0. */
export const share = z.object({
  part: z.number(),
  n: z.number(),
  rate: z.number().nullable(),
  low: z.number().nullable(),
  high: z.number().nullable(),
});
export type Share = z.infer<typeof share>;

export const toFourPlaces = (value: number): number => Math.round(10_000 * value) / 10_000;

/** Wilson's interval, as wide as `worth` independent observations would make it. */
export function shareOf(part: number, n: number, worth = n): Share {
  if (!n) return { part, n, rate: null, low: null, high: null };
  const rate = part / n;
  const pull = Z_95 ** 2 / worth;
  const centre = (rate + pull / 2) / (1 + pull);
  const reach = (Z_95 * Math.sqrt((rate * (1 - rate) + pull / 4) / worth)) / (1 + pull);
  return {
    part,
    n,
    rate: toFourPlaces(rate),
    low: toFourPlaces(Math.max(0, centre - reach)),
    high: toFourPlaces(Math.min(1, centre + reach)),
  };
}

/**
 * A share over many days, from each person's own `[part, n]`. One person's days resemble each other, so
 * they are worth fewer observations: as many as would vary the way the people do, and at least one each.
 */
export function pooledShare(everyone: [part: number, n: number][]): Share {
  const people = everyone.filter((own) => own[1] > 0);
  const part = people.reduce((sum, own) => sum + own[0], 0);
  const n = people.reduce((sum, own) => sum + own[1], 0);
  const rate = part / n;
  if (people.length < 2 || part === 0 || part === n) return shareOf(part, n, people.length);
  const squares = people.reduce((sum, own) => sum + (own[0] - rate * own[1]) ** 2, 0);
  const variance = (squares * people.length) / (people.length - 1) / n ** 2;
  return shareOf(part, n, Math.min(n, Math.max(people.length, (rate * (1 - rate)) / variance)));
}
