import { expect, test } from 'vitest';
import { fitByPerson, reachOf95, sumsOfAlike } from './regression.ts';
import { pooledShare, shareOf } from './shares.ts';

test.each([
  [1, 12.7062047],
  [2, 4.3026527],
  [3, 3.1824463],
  [10, 2.2281389],
  [57, 2.0024655],
  [1000, 1.9623391],
])("with %i degrees of freedom, the reach is R's qt(0.975)", (freedom, expected) => {
  expect(reachOf95(freedom)).toBeCloseTo(expected, 6);
});

test("a share has the interval of R's prop.test, without the continuity correction", () => {
  expect(shareOf(7, 20)).toEqual({ part: 7, n: 20, rate: 0.35, low: 0.1812, high: 0.5671 });
  expect(shareOf(0, 0)).toMatchObject({ rate: null, low: null, high: null });
});

test('many days of a few people who never vary are worth no more than those people', () => {
  const { low, high } = shareOf(2, 4);
  const steady = pooledShare([30, 30, 0, 0].map((done) => [done, 30]));
  expect(steady).toEqual({ part: 60, n: 120, rate: 0.5, low, high });
  expect(pooledShare([15, 15, 15, 15].map((done) => [done, 30]))).toEqual(shareOf(60, 120));
  expect(pooledShare([]).rate).toBeNull();
});

test('nothing is estimated from too few people, or for a term that never varies', () => {
  const person = (term, outcome) => sumsOfAlike([1, term], 1, outcome);
  expect(fitByPerson([person(0, 0), person(1, 1)])).toBeNull();
  expect(fitByPerson([person(0.3, 0), person(0.3, 1), person(0.3, 1)])).toBeNull();
  expect(fitByPerson([])).toBeNull();
});
