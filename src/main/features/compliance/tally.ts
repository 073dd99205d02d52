import type { Compliance, Tally } from '../../../shared/commands/compliance.ts';
import { toCents } from '../../../shared/payment.ts';
import { DAY } from '../../../shared/time.ts';
import type { Context } from '../../core/feature/context.ts';
import { labelOf, zoneOf } from '../../core/participants/people.ts';
import type { Person } from '../../core/participants/tables.ts';
import { wallClock } from '../../platform/calendar/calendar.ts';
import { type Records, recordsOf } from './records.ts';

type Payee = Pick<
  Person,
  'id' | 'status' | 'optedOutFrom' | 'recordId' | 'timezone' | 'name' | 'preferredName' | 'address'
>;
type Outcome = Exclude<keyof Tally, 'due'>;

/** A decision point asks something of them only if its prompt or its outcome question went. */
function promptOutcome(
  { sentAt, outcomeAskedAt, respondedAt, done }: Records['decisionPoints'][number],
  now: number,
): Outcome {
  const askedAt = outcomeAskedAt ?? sentAt;
  if (done !== null || (sentAt !== null && respondedAt !== null)) return 'answered';
  if (askedAt === null) return 'excused';
  return now < askedAt + DAY ? 'open' : 'missed';
}

/** An unfinished run with a reason had a question that never reached them. */
function runOutcome({ status, reason }: Records['runs'][number]): Outcome {
  if (status === 'completed') return 'answered';
  if (status === 'waiting' || status === 'in_progress') return 'open';
  return status === 'not_sent' || reason ? 'excused' : 'missed';
}

function tallyOf(outcomes: Outcome[]): Tally {
  const tally = { due: outcomes.length, answered: 0, missed: 0, open: 0, excused: 0 };
  for (const outcome of outcomes) tally[outcome] += 1;
  return tally;
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

export function shareOf(tallies: Tally[]): number | null {
  const counted = sum(tallies.map(({ answered, missed }) => answered + missed));
  return counted ? sum(tallies.map(({ answered }) => answered)) / counted : null;
}

/** Worked out afresh each time, so a corrected outcome or a changed rule shows at once. */
function tallyUp(
  ctx: Context,
  person: Payee,
  { decisionPoints, runs: allRuns, payments }: Records,
): Compliance {
  const { id: personId, status } = person;
  const rules = ctx.settings.payment;
  const now = ctx.clock.now();
  const tallies = {
    prompts: tallyOf(decisionPoints.map((prompt) => promptOutcome(prompt, now))),
    runs: tallyOf(allRuns.map(runOutcome)),
  };
  const completed = allRuns.filter((run) => run.status === 'completed');
  const days = new Set([
    ...decisionPoints
      .filter((prompt) => promptOutcome(prompt, now) === 'answered')
      .map(({ localDate }) => localDate),
    ...completed.map(({ scheduledAt }) => wallClock(scheduledAt, zoneOf(ctx, person)).date),
  ]);

  const share = shareOf(Object.values(tallies));
  // Rounded, so that 29 of 50 is 58 and not a hair under it.
  const hasShare = share !== null && Number((100 * share).toFixed(6)) >= rules.bonus_percent;
  const qualifies = rules.bonus > 0 && hasShare && status !== 'withdrawn';
  // Someone who opts out after completing the study has still completed it.
  const hasCompleted = status === 'completed' || person.optedOutFrom === 'completed';
  const bonus = rules.bonus > 0 && hasShare && hasCompleted ? 'earned' : qualifies ? 'on_track' : 'no';

  const rates = new Map(Object.entries(rules.per_questionnaire));
  const earned =
    sum(completed.map(({ questionnaire }) => toCents(rates.get(questionnaire) ?? rules.per_run))) +
    days.size * toCents(rules.per_answered_day) +
    (bonus === 'earned' ? toCents(rules.bonus) : 0);
  const paid = sum(payments.map(({ cents }) => cents));
  return {
    participant_id: personId,
    name: labelOf(person),
    record_id: person.recordId,
    status,
    ...tallies,
    share,
    answered_days: days.size,
    bonus,
    earned: earned / 100,
    paid: paid / 100,
    owed: (earned - paid) / 100,
  };
}

export function complianceOfAll(ctx: Context, people: Payee[]): Compliance[] {
  const recordsFor = recordsOf(
    ctx,
    people.map(({ id }) => id),
  );
  return people.map((person) => tallyUp(ctx, person, recordsFor(person.id)));
}

export function complianceOf(ctx: Context, person: Payee): Compliance {
  return tallyUp(ctx, person, recordsOf(ctx, [person.id])(person.id));
}
