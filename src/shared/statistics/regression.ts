// Least squares with errors clustered by person, as R's geeglm fits it with an independence structure.
// The packages that have a t quantile bring dozens of others, and none has clustered errors.

/** Weighted sums over one person's observations. The first term is 1, for the intercept. */
export interface Sums {
  /** Of each term times each term. */
  products: number[][];
  /** Of each term times the outcome. */
  withOutcome: number[];
}

/** For `count` observations that have the same terms, and outcomes that add up to `total`. */
export function sumsOfAlike(terms: number[], count: number, total: number): Sums {
  return {
    products: terms.map((one) => terms.map((other) => count * one * other)),
    withOutcome: terms.map((term) => term * total),
  };
}

export interface Estimate {
  estimate: number;
  low: number;
  high: number;
}

const sumOf = <Each>(all: Each[], value: (each: Each) => number): number =>
  all.reduce((sum, each) => sum + value(each), 0);
const dot = (a: number[], b: number[]): number => a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);

/** The chance that Student's t lies within ±√freedom × tan(angle). Abramowitz and Stegun, 26.7.3 and 26.7.4. */
function chanceWithin(angle: number, freedom: number): number {
  const odd = freedom % 2;
  const cosine = Math.cos(angle);
  let sum = 0;
  for (let power = odd, term = odd ? cosine : 1; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine ** 2 * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** How many standard errors a 95% interval reaches to each side. */
export function reachOf95(freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 45; step++) {
    const middle = (low + high) / 2;
    if (chanceWithin(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** Of a matrix of cross products. Null if one term follows from the others. */
function inverseOf(matrix: number[][]): number[][] | null {
  let rows = matrix.map((row, at) => [...row, ...row.map((_, column) => Number(column === at))]);
  for (const [at, original] of matrix.entries()) {
    const pivot = rows[at]?.[at] ?? 0;
    if (pivot <= 1e-9 * (original[at] ?? 0)) return null;
    const unit = (rows[at] ?? []).map((value) => value / pivot);
    rows = rows.map((row, index) =>
      index === at ? unit : row.map((value, column) => value - (row[at] ?? 0) * (unit[column] ?? 0)),
    );
  }
  return rows.map((row) => row.slice(matrix.length));
}

/** Each term's coefficient and 95% interval. Null if the people are too few, or the terms cannot be told apart. */
export function fitByPerson(people: Sums[]): Estimate[] | null {
  const places = [...(people[0]?.withOutcome.keys() ?? [])];
  const freedom = people.length - places.length;
  if (freedom < 1) return null;

  const inverse = inverseOf(
    places.map((row) => places.map((at) => sumOf(people, ({ products }) => products[row]?.[at] ?? 0))),
  );
  if (!inverse) return null;
  const withOutcome = places.map((at) => sumOf(people, (own) => own.withOutcome[at] ?? 0));
  const coefficients = inverse.map((row) => dot(row, withOutcome));
  const scores = people.map((own) =>
    own.products.map((row, at) => (own.withOutcome[at] ?? 0) - dot(row, coefficients)),
  );
  const reach = reachOf95(freedom);
  return inverse.map((row, at) => {
    const estimate = coefficients[at] ?? 0;
    const error = Math.sqrt(sumOf(scores, (score) => dot(row, score) ** 2));
    return { estimate, low: estimate - reach * error, high: estimate + reach * error };
  });
}
