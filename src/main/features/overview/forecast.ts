import { sql } from 'drizzle-orm';
import type { Forecast } from '../../../shared/commands/today.ts';
import type { Timings } from '../../../shared/settings.ts';
import { HOUR, iso, MINUTE, SECOND } from '../../../shared/time.ts';
import { clearAlerts, openAlerts, raiseAlert, resolveAlert } from '../../core/alerts/alerts.ts';
import { asksOutcomeQuestion, whyNotPrompt } from '../../core/decisions/decision.ts';
import { isPlanned, type Planned, probabilityFor } from '../../core/decisions/records.ts';
import { scheduleZone } from '../../core/decisions/schedule-rules.ts';
import { type Schedule, schedules } from '../../core/decisions/tables.ts';
import type { Context } from '../../core/feature/context.ts';
import type { Feature } from '../../core/feature/feature.ts';
import { yieldToEventLoop } from '../../core/feature/yield.ts';
import { getPerson, settingsFor } from '../../core/participants/people.ts';
import { addDays, instantAt, wallClock } from '../../platform/calendar/calendar.ts';
import { drawTime, type Occurrence, occurrenceAfter } from '../../platform/calendar/daily.ts';
import { prepared } from '../../platform/store/store.ts';
import { plannedSends } from '../plan/index.ts';
import { type Expected, playQueue, type Queued } from './paced-queue.ts';

const PROMPTS_LATE = 'prompts_late';
/** A prompt is at risk once its wait takes this share of the late limit. */
const RISKY_SHARE = 0.75;
/** Its multiples spread evenly between 0 and 1, and stand in for draws that are not yet made. */
const GOLDEN_RATIO = 0.618_034;

/** Few, so that the next screen does not wait behind Today's forecast. */
const SCHEDULES_PER_SLICE = 20;

const schedulesAfter = prepared((db) =>
  db
    .select({ rowid: sql<number>`rowid`, schedule: schedules })
    .from(schedules)
    .where(sql`rowid > ${sql.placeholder('after')}`)
    .orderBy(sql`rowid`)
    .limit(SCHEDULES_PER_SLICE),
);

type ExpectedPrompt = Expected & { timings: Timings };

/** The start of a day in the study's zone; 1 is tomorrow. */
function midnight({ clock, settings: { timezone } }: Context, daysAhead: number): number {
  return instantAt(addDays(wallClock(clock.now(), timezone).date, daysAhead), '00:00', timezone);
}

/** Gives the prompts of one schedule after another, up to the end of tomorrow. */
function promptFinder(ctx: Context): (schedule: Schedule) => ExpectedPrompt[] {
  const end = midnight(ctx, 2);
  // Calendar arithmetic is slow, and many people share a rule.
  const known = new Map<string, Occurrence[]>();
  function laterRuns({ rule, nextDate }: Planned, zone: string): Occurrence[] {
    const key = JSON.stringify([rule, nextDate, zone]);
    const runs = known.get(key) ?? [];
    if (known.has(key)) return runs;
    for (
      let run = occurrenceAfter(rule, zone, nextDate);
      run.from < end;
      run = occurrenceAfter(rule, zone, run.date)
    )
      runs.push(run);
    known.set(key, runs);
    return runs;
  }

  let count = 0;
  return (schedule) => {
    const draw = (count++ * GOLDEN_RATIO) % 1;
    if (!isPlanned(schedule)) return [];
    const person = getPerson(ctx, schedule.personId);
    if (person.unreachable || whyNotPrompt(ctx, person)) return [];
    const { timings } = settingsFor(ctx, person);
    const later = laterRuns(schedule, scheduleZone(ctx, person, schedule));
    const limitMs = timings.late_limit_minutes * MINUTE;
    const chance = probabilityFor(ctx, person);
    const next = schedule.nextHasNoRoom ? [] : [schedule.nextAt];
    return [...next, ...later.map((run) => drawTime(run, draw))]
      .filter((dueAt) => dueAt < end)
      .map((dueAt) => ({ timings, limitMs, chance, dueAt }));
  };
}

/** The paced messages that a prompt leads to, supposing that nobody replies and so all are reminded. */
function followUps(
  ctx: Context,
  { dueAt, lateMs, missed, limitMs, chance, timings }: Queued<ExpectedPrompt>,
): Expected[] {
  const afterSending = (ms: number): Expected[] =>
    ms && !missed ? [{ dueAt: dueAt + lateMs + ms, limitMs, chance }] : [];
  const question = asksOutcomeQuestion(ctx)
    ? [{ dueAt: dueAt + ctx.settings.timings.outcome_delay_hours * HOUR, limitMs, chance: 1 }]
    : afterSending(timings.done_poll_delay_minutes * MINUTE);
  return [...question, ...afterSending(timings.reminder_hours * HOUR)];
}

/** Each prompt and step of the plan due by the end of tomorrow, with how long pacing will hold it at the average gap. */
function queuedPrompts(ctx: Context, prompts: ExpectedPrompt[]): Queued<Expected>[] {
  const { min_seconds, max_seconds } = ctx.settings.pacing;
  const gapMs = ((min_seconds + max_seconds) / 2) * SECOND;
  const others = playQueue(prompts, gapMs).flatMap((prompt) => followUps(ctx, prompt));
  const planned = plannedSends(ctx, midnight(ctx, 2)).map((send) => ({ ...send, chance: 1, planned: true }));
  return playQueue([...others, ...prompts, ...planned], gapMs).filter(
    (message) => ('timings' in message || 'planned' in message) && message.chance > 0,
  );
}

function summarise(prompts: Queued<Expected>[]): Forecast {
  const expectedCount = (some: Expected[]): number => some.reduce((sum, { chance }) => sum + chance, 0);
  const byLateness = prompts.toSorted((one, other) => other.lateMs - one.lateMs);
  const missed = prompts.filter((prompt) => prompt.missed);
  const risky = byLateness.find(({ lateMs, limitMs }) => lateMs >= limitMs * RISKY_SHARE);
  const busiest = missed[0] ?? risky ?? byLateness[0];
  return {
    prompts: Math.round(expectedCount(prompts)),
    late_seconds: Math.round((byLateness.find((prompt) => !prompt.missed)?.lateMs ?? 0) / SECOND),
    busiest_at: busiest ? iso(busiest.dueAt) : null,
    missed: missed.length && Math.max(1, Math.round(expectedCount(missed))),
    at_risk: !!risky,
  };
}

/** Null on Twilio, which is not paced. A rehearsal is not either, but shows what the live study would meet. */
export async function forecastTomorrow(ctx: Context): Promise<Forecast | null> {
  if (ctx.settings.channel !== 'whatsapp') return null;
  const start = midnight(ctx, 1);
  const promptsOf = promptFinder(ctx);
  const prompts: ExpectedPrompt[] = [];
  for (let after: number | undefined = 0; after !== undefined; await yieldToEventLoop()) {
    const slice: { rowid: number; schedule: Schedule }[] = schedulesAfter(ctx.store).all({ after });
    prompts.push(...slice.flatMap(({ schedule }) => promptsOf(schedule)));
    after = slice[SCHEDULES_PER_SLICE - 1]?.rowid;
  }
  return summarise(queuedPrompts(ctx, prompts).filter(({ dueAt }) => dueAt >= start));
}

function warnOfLateness(ctx: Context): void {
  const paced = ctx.settings.channel === 'whatsapp' && ctx.channel().paced;
  const queued = paced ? queuedPrompts(ctx, ctx.store.all(schedules).flatMap(promptFinder(ctx))) : [];
  const ahead = queued.filter(({ dueAt }) => dueAt >= ctx.clock.now());
  const { at_risk, busiest_at, missed } = summarise(ahead);
  if (!at_risk || !busiest_at) {
    clearAlerts(ctx, PROMPTS_LATE);
    return;
  }
  const { time } = wallClock(Date.parse(busiest_at), ctx.settings.timezone);
  const outcome = missed ? 'some would be missed' : 'the last are close to being missed';
  const message = `So many prompts are due around ${time} that, sent one by one, ${outcome}. Spread people’s times, or in Settings shorten the gaps between messages or allow prompts to be later.`;
  const cause = missed ? 'missed' : 'close';
  for (const alert of openAlerts(ctx, PROMPTS_LATE)) if (alert.cause !== cause) resolveAlert(ctx, alert);
  raiseAlert(ctx, { kind: PROMPTS_LATE, cause, message });
}

/** Warns, a day ahead, when pacing would make prompts miss their late limit. */
export const forecastFeature: Feature = {
  on: { housekeeping: warnOfLateness, settingsChanged: warnOfLateness },
};
