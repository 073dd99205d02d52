import { readFileSync } from 'node:fs';
import { english } from '../src/main/core/language/en/pack.ts';
import { readWording } from '../src/main/core/safety/read-safety.ts';
import { DEFAULT_SETTINGS } from '../src/shared/settings.ts';
import type { Figures } from './harness.ts';

const TURNS = readFileSync(new URL('../scripts/safety/cases/turns.txt', import.meta.url), 'utf8').split('\n');
/** Fixed, so that more training cases do not spread the cost of first meeting each word more thinly. */
const ORDINARY_MESSAGES = 255;
/** Repeated, these start many matches that never finish, which is what makes a careless pattern quadratic. */
const AWKWARD = [
  'a',
  '. ',
  '\n',
  '1',
  'my mum ',
  'my late mum ',
  'im so ',
  'how many ',
  'i wish ',
  'this is his wife ',
  'no more!',
  'no quiero vivir en ',
  'je ne veux pas ',
  'لا أريد ',
  'मैं नहीं ',
  '我想每天散步',
];

/** Mean processor time in milliseconds, which other programs do not stretch, for this text repeated to a length. */
function timeFor(unit: string, length: number, runs: number): number {
  const text = `x ${unit.repeat(Math.ceil(length / unit.length))}`.slice(0, length - 1);
  const started = process.threadCpuUsage();
  // The readers keep their last message, so no two in a row may be the same.
  for (let run = 0; run < runs; run++) readWording(english, DEFAULT_SETTINGS, text + 'xyz'[run % 3]);
  const { user, system } = process.threadCpuUsage(started);
  return (user + system) / 1000 / runs;
}

/** The least of several rounds, since a garbage collection or a busy neighbour only ever adds time. */
function growthOf(unit: string): number {
  const rounds = Array.from({ length: 5 }, () => ({
    short: timeFor(unit, 2000, 30),
    long: timeFor(unit, 20_000, 3),
  }));
  return Math.min(...rounds.map(({ long }) => long)) / Math.min(...rounds.map(({ short }) => short));
}

/** Ordinary talk, cut into messages that are each read once, so that only its common words have been seen before. */
function ordinaryMs(): number {
  const texts = (TURNS.join(' ').match(/.{500}/g) ?? []).slice(0, ORDINARY_MESSAGES);
  const started = process.threadCpuUsage();
  for (const text of texts) readWording(english, DEFAULT_SETTINGS, text);
  const { user, system } = process.threadCpuUsage(started);
  return (user + system) / 1000 / texts.length;
}

export function measure(): Figures {
  const units = [`${TURNS.slice(0, 4).join(' ')} `, ...AWKWARD];
  for (const unit of units) timeFor(unit, 500, 50);
  return {
    safety_500_chars_ms: Math.max(...units.map((unit) => timeFor(unit, 500, 100))),
    safety_ordinary_ms: ordinaryMs(),
    safety_growth_10x: Math.max(...units.map(growthOf)),
  };
}
