// The one definition of the response rate and the done rate, for every screen that shows them.
import { sql } from 'drizzle-orm';
import type { Rates } from '../../../shared/results.ts';
import { pooledShare, shareOf } from '../../../shared/statistics/shares.ts';
import { DAY } from '../../../shared/time.ts';
import type { Context } from '../feature/context.ts';
import { prompts } from './tables.ts';

/** Decision points at which the participant was available. */
export interface Counts {
  available: number;
  responded: number;
  answered: number;
  done: number;
  /** Those whose day has not ended, and how many of these have a response already. */
  open: number;
  openResponded: number;
}

export const noCounts = (): Counts => ({
  available: 0,
  responded: 0,
  answered: 0,
  done: 0,
  open: 0,
  openResponded: 0,
});

/** A decision point later than this can still get its response. */
export const openAfter = ({ clock }: Context): number => clock.now() - DAY;

export function countIn(counts: Counts, responded: number, done: number | null, open: number): void {
  counts.available++;
  counts.responded += responded;
  counts.answered += Number(done !== null);
  counts.done += done ?? 0;
  counts.open += open;
  counts.openResponded += open * responded;
}

export function sumOfCounts(all: Counts[]): Counts {
  const sum = noCounts();
  for (const counts of all) {
    sum.available += counts.available;
    sum.responded += counts.responded;
    sum.answered += counts.answered;
    sum.done += counts.done;
    sum.open += counts.open;
    sum.openResponded += counts.openResponded;
  }
  return sum;
}

/** While anyone may still respond, open days are left out whole: counting only the quick would flatter the rate. */
function responsesOf(counts: Counts, total: Counts): [number, number] {
  const { responded, available, open, openResponded } = counts;
  return total.open > total.openResponded
    ? [responded - openResponded, available - open]
    : [responded, available];
}

/** For one study day, on which each person counts about once. */
export function ratesOfDay(counts: Counts): Rates {
  return { response: shareOf(...responsesOf(counts, counts)), done: shareOf(counts.done, counts.answered) };
}

/** Over many days, from each person's own counts. */
export function pooledRates(people: Counts[]): Rates {
  const total = sumOfCounts(people);
  return {
    response: pooledShare(people.map((counts) => responsesOf(counts, total))),
    done: pooledShare(people.map(({ done, answered }) => [done, answered])),
  };
}

export function ratesSince(ctx: Context, from: number): Rates {
  const open = sql`${prompts.scheduledAt} > ${openAfter(ctx)}`;
  const people = ctx.store.db
    .select({
      available: sql<number>`count(*)`,
      responded: sql<number>`count(responded_at)`,
      answered: sql<number>`count(done)`,
      done: sql<number>`total(done)`,
      open: sql<number>`total(${open})`,
      openResponded: sql<number>`total(${open} AND responded_at IS NOT NULL)`,
    })
    .from(prompts)
    .where(sql`${prompts.scheduledAt} >= ${from} AND unavailable_reason IS NULL`)
    // The plus keeps SQLite on the index by time.
    .groupBy(sql`+person_id`)
    .all();
  return pooledRates(people);
}
