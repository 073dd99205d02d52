import type { Charts, Rates, Results } from '../../../../shared/results.ts';
import { DAY } from '../../../../shared/time.ts';
import type { Digest } from '../../../core/decisions/digest.ts';
import {
  type Counts,
  countIn,
  noCounts,
  pooledRates,
  ratesOfDay,
  sumOfCounts,
} from '../../../core/decisions/rates.ts';
import type { Context } from '../../../core/feature/context.ts';
import { zoneOf } from '../../../core/participants/people.ts';
import { offsetAt } from '../../../platform/calendar/calendar.ts';
import { countDraw, type Draws, noDraws } from './draws.ts';
import { armOrder, type Enrolled } from './flow.ts';

/** One participant's decision points, of those at which they were available. */
export interface PersonOutcomes {
  arm: string | null;
  /** Their day 1 as the export counts it: the local day on which they became eligible, from 1970. */
  firstDay: number;
  byTreatment: [withheld: Counts, prompted: Counts];
  /** Of those that were left to chance, if any were. */
  draws: [withheld: Draws, prompted: Draws] | null;
  /** The counts of their arm by study day, which all in it share. */
  days: Map<number, Counts>;
}

export function noOutcomesYet(ctx: Context, enrolled: Enrolled[]): Map<string, PersonOutcomes> {
  const daysByArm = new Map<string | null, PersonOutcomes['days']>();
  return new Map(
    enrolled.map((person) => {
      const { id, arm } = person;
      const from = person.eligibleAt ?? person.enrolledAt ?? 0;
      const firstDay = Math.floor((from + offsetAt(from, zoneOf(ctx, person))) / DAY);
      const days = daysByArm.get(arm) ?? new Map<number, Counts>();
      daysByArm.set(arm, days);
      return [id, { arm, firstDay, byTreatment: [noCounts(), noCounts()], draws: null, days }];
    }),
  );
}

export function countOutcome(person: PersonOutcomes, digest: Digest, open: number): void {
  const { treated, responded, done, probability } = digest;
  if (treated === null) return;
  const side = treated ? 1 : 0;
  const day = digest.date - person.firstDay + 1;
  const ofDay = person.days.get(day) ?? noCounts();
  if (!ofDay.available) person.days.set(day, ofDay);
  countIn(ofDay, responded, done, open);
  countIn(person.byTreatment[side], responded, done, open);
  if (probability <= 0 || probability >= 1) return;
  person.draws ??= [noDraws(), noDraws()];
  countDraw(person.draws[side], day, treated ? probability : 1 - probability, done);
}

function columnsOf(
  counts: Counts,
  { response, done }: Rates,
): Omit<Charts['daily'][number], 'arm' | 'day_in_study'> {
  return {
    available: counts.available,
    responded: counts.responded,
    answered: counts.answered,
    done: counts.done,
    response_rate: response.rate,
    done_rate: done.rate,
    response_n: response.n,
    response_low: response.low,
    response_high: response.high,
    done_low: done.low,
    done_high: done.high,
  };
}

export function ratesOf(
  ctx: Context,
  people: PersonOutcomes[],
): Pick<Results, 'daily' | 'conditions' | 'overall'> {
  const byArm = Map.groupBy(people, ({ arm }) => arm);
  const arms = armOrder(ctx).map((arm) => ({ arm, members: byArm.get(arm) ?? [] }));
  return {
    daily: arms.flatMap(({ arm, members }) =>
      [...(members[0]?.days ?? [])]
        .sort(([a], [b]) => a - b)
        .map(([day_in_study, counts]) => ({ arm, day_in_study, ...columnsOf(counts, ratesOfDay(counts)) })),
    ),
    conditions: arms.flatMap(({ arm, members }) =>
      ([0, 1] as const).flatMap((treated) => {
        const each = members.map(({ byTreatment }) => byTreatment[treated]);
        const counts = sumOfCounts(each);
        return counts.available ? [{ arm, treated, ...columnsOf(counts, pooledRates(each)) }] : [];
      }),
    ),
    overall: pooledRates(people.map(({ byTreatment }) => sumOfCounts(byTreatment))),
  };
}
