// A linear classifier over hashed features, which knows no language. scripts/safety/train.ts fits it.
import { readFileSync } from 'node:fs';
import { shippedPath } from '../../platform/store/package-root.ts';

export const BUCKETS = 2 ** 18;
/** In words. A text is scored by its best windows, so a risky sentence is not lost in a long message. */
const WINDOWS = { sentence: 16, passage: 120 };
/** The share of the lower of the two scores: one dark phrase counts for less in a passage about smoking. */
const CONTEXT = 0.5;
/** How far back a word is paired with a theme. */
const REACH = 6;
/** How far back it is paired with another word. */
const GAP = 3;
const LETTERS = 4;
/** Of one word, besides its runs of letters. */
const MOST_FEATURES = 8 + GAP + REACH;
const VALUE = { word: 1, pair: 0.9, gap: 0.5, letters: 0.35, theme: 1.2, themes: 0.9, themeAndWord: 0.7 };

/** A word, and any theme that it shares with others, so that what is learnt of one carries to the rest. */
export interface Term {
  word: string;
  theme: string | undefined;
  /** Last in its clause: "to live" means one thing there, and another before "on toast". */
  ends: boolean;
}

/** The features of word `n` run from `starts[n]` to `starts[n + 1]`. */
export interface Features {
  buckets: Int32Array;
  values: Float32Array;
  starts: Int32Array;
}

export interface Window {
  from: number;
  to: number;
  score: number;
}

/** The scores from which a message is a concern, and from which it is worth reading. */
export interface Thresholds {
  concern: number;
  worthReading: number;
}

export interface Classifier {
  weights: ArrayLike<number>;
  /** What one unit of a weight is worth. */
  scale: number;
  short: Thresholds;
  /** A long text has many windows, and so more chances of a high score. */
  long: Thresholds;
}

/** FNV-1a. */
function hashOf(text: string, from = 0, to = text.length): number {
  let hash = 0x811c9dc5;
  for (let at = from; at < to; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

function mix(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export function featuresOf(terms: Term[]): Features {
  const room = terms.reduce((sum, { word }) => sum + MOST_FEATURES + word.length, 0);
  const buckets = new Int32Array(room);
  const values = new Float32Array(room);
  const starts = new Int32Array(terms.length + 1);
  let count = 0;
  const add = (kind: number, hash: number, value: number): void => {
    buckets[count] = mix(hash, kind) & (BUCKETS - 1);
    values[count++] = value;
  };
  const words = terms.map(({ word }) => hashOf(word));
  const themes = terms.map(({ theme }) => (theme ? hashOf(theme) : 0));
  const kinds = words.map((word, at) => themes[at] || word);
  for (const [at, { word, ends }] of terms.entries()) {
    const hash = words[at] ?? 0;
    const theme = themes[at] ?? 0;
    const previous = words[at - 1] ?? 0;
    add(1, hash, VALUE.word);
    add(2, mix(previous, hash), VALUE.pair);
    if (at > 1) add(3, mix(mix(words[at - 2] ?? 0, previous), hash), VALUE.pair);
    if (at > 1) add(9, mix(mix(kinds[at - 2] ?? 0, kinds[at - 1] ?? 0), theme || hash), VALUE.themeAndWord);
    for (let back = 2; back <= Math.min(at, GAP); back++)
      add(10, mix(words[at - back] ?? 0, hash), VALUE.gap);
    if (ends) {
      add(11, theme || hash, VALUE.themeAndWord);
      add(12, mix(previous, hash), VALUE.pair);
    }
    const padded = ` ${word} `;
    for (let from = 0; word.length > 3 && from + LETTERS <= padded.length; from++)
      add(4, hashOf(padded, from, from + LETTERS), VALUE.letters);
    if (themes[at - 1]) add(5, mix(themes[at - 1] ?? 0, hash), VALUE.themeAndWord);
    if (theme) {
      add(6, theme, VALUE.theme);
      add(7, mix(previous, theme), VALUE.themeAndWord);
      const first = Math.max(0, at - REACH);
      for (let other = first; other < at; other++) {
        const earlier = themes[other];
        if (earlier && themes.indexOf(earlier, first) === other) add(8, mix(earlier, theme), VALUE.themes);
      }
    }
    starts[at + 1] = count;
  }
  return { buckets: buckets.subarray(0, count), values: values.subarray(0, count), starts };
}

/** Keeps a window's score from growing with its length alone. */
export function damping(words: number): number {
  return 1 / Math.sqrt(words + 3);
}

/** The highest-scoring window of each size. */
export function bestWindows({ buckets, values, starts }: Features, weights: ArrayLike<number>): Window[] {
  const count = starts.length - 1;
  const sums = new Float64Array(count + 1);
  for (let word = 0, at = 0, sum = 0; word < count; word++) {
    for (const end = starts[word + 1] ?? 0; at < end; at++)
      sum += (weights[buckets[at] ?? 0] ?? 0) * (values[at] ?? 0);
    sums[word + 1] = sum;
  }
  const sizes = count > WINDOWS.sentence ? [WINDOWS.sentence, Math.min(count, WINDOWS.passage)] : [count];
  return sizes.map((size) => {
    const sumFrom = (from: number): number => (sums[from + size] ?? 0) - (sums[from] ?? 0);
    let best = 0;
    for (let from = 1; from + size <= count; from++) if (sumFrom(from) > sumFrom(best)) best = from;
    return { from: best, to: best + size, score: sumFrom(best) * damping(size) };
  });
}

export function scoreOf(
  features: Features,
  { weights, scale }: Pick<Classifier, 'weights' | 'scale'>,
): number {
  const scores = bestWindows(features, weights).map(({ score }) => score);
  return scale * ((1 - CONTEXT) * Math.max(...scores) + CONTEXT * Math.min(...scores));
}

export type Risk = 'concern' | 'worth_reading' | null;

export function riskAt(score: number, { concern, worthReading }: Thresholds): Risk {
  if (score >= concern) return 'concern';
  return score >= worthReading ? 'worth_reading' : null;
}

/** One signed byte for each bucket, and the numbers that go with them. */
export function loadClassifier(language: string): Classifier {
  const read = (ending: string): Buffer =>
    readFileSync(shippedPath('resources', 'safety', language + ending));
  const weights = new Int8Array(read('.bin'));
  if (weights.length !== BUCKETS) throw new Error(`resources/safety/${language}.bin is damaged`);
  return { ...(JSON.parse(read('.json').toString()) as Omit<Classifier, 'weights'>), weights };
}
