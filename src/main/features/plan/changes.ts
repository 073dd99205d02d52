// What the plan does when something that it was worked out from changes.
import { isDeepStrictEqual } from 'node:util';
import { isNotNull } from 'drizzle-orm';
import type { Settings } from '../../../shared/settings.ts';
import { HOUR } from '../../../shared/time.ts';
import { openAlerts, raiseAlert, resolveAlert } from '../../core/alerts/alerts.ts';
import type { Context } from '../../core/feature/context.ts';
import { fieldsOf } from '../../core/fields/values.ts';
import { hasLeft } from '../../core/participants/status.ts';
import { type Person, people } from '../../core/participants/tables.ts';
import { questionnaireRuns } from '../questionnaires/index.ts';
import { cursorOf, dueBy, planNext } from './cursor.ts';
import { deliverAll, isAfterLastDay, keyOf, lateLimitMs, rowIdIn } from './deliver.ts';
import { occurrencesBetween, stepsAhead, stepsOf } from './occurrences.ts';
import { planSends } from './tables.ts';

const NO_ANCHOR = 'plan_anchor_missing';

function participants(ctx: Context): Person[] {
  return ctx.store.all(people, { role: 'participant' });
}

function anchorsLacking(ctx: Context, person: Person): string[] {
  if (hasLeft(person.status)) return [];
  const anchors = stepsAhead(ctx, person).flatMap(({ anchor }) => anchor ?? []);
  return anchors.filter((anchor) => !Object.hasOwn(fieldsOf(ctx, person.id), anchor));
}

/** One alert for each date field and not each person, since a whole roster may be waiting for its visit dates. */
export function checkAnchors(ctx: Context, changed: Person[]): void {
  for (const cause of new Set(changed.flatMap((person) => anchorsLacking(ctx, person)))) {
    const message = `Some participants have no ${cause}, so the plan's steps that count from it cannot be sent to them. Under Participants, filter by that field being empty.`;
    raiseAlert(ctx, { kind: NO_ANCHOR, cause, message });
  }
}

export function clearAnchorAlerts(ctx: Context): void {
  for (const alert of openAlerts(ctx, NO_ANCHOR))
    if (!participants(ctx).some((person) => anchorsLacking(ctx, person).includes(alert.cause)))
      resolveAlert(ctx, alert);
}

/** A step that sends the same thing under a new name has the old one's past, so today's is not repeated. Returns the new names by the old. */
function followRenames(ctx: Context, before: Settings): Map<string, string> {
  const renames = new Map<string, string>();
  const only = ({ plan }: Settings, other: Settings): Settings['plan']['steps'] =>
    plan.steps.filter(({ name }) => !other.plan.steps.some((step) => step.name === name));
  const added = only(ctx.settings, before);
  for (const old of only(before, ctx.settings)) {
    const index = added.findIndex(
      (step) =>
        step.anchor === old.anchor &&
        step.questionnaire === old.questionnaire &&
        isDeepStrictEqual([step.body, step.attachments], [old.body, old.attachments]),
    );
    const [renamed] = index < 0 ? [] : added.splice(index, 1);
    if (renamed) renames.set(old.name, renamed.name);
  }
  for (const [old, step] of renames) ctx.store.update(planSends, { step: old }, { step });
  return renames;
}

export function followPlanEdit(ctx: Context, before: Settings): void {
  if (isDeepStrictEqual(before.plan, ctx.settings.plan)) return;
  const renames = followRenames(ctx, before);
  const everyone = participants(ctx);
  for (const person of everyone) {
    const { after, expected } = cursorOf(ctx, person);
    planNext(ctx, person, {
      after,
      expected: expected.map(([step, ...rest]) => [renames.get(step) ?? step, ...rest]),
    });
  }
  checkAnchors(ctx, everyone);
  clearAnchorAlerts(ctx);
}

/** What was overdue as they left gets its row. What falls while they are away does not. */
export function followStatus(ctx: Context, person: Person, from: Person['status']): void {
  if (person.eligibleAt === null || !(hasLeft(from) || hasLeft(person.status))) return;
  const now = ctx.clock.now();
  const cursor = cursorOf(ctx, person);
  const steps = stepsAhead(ctx, { ...person, status: from });
  deliverAll(ctx, person, dueBy(ctx, person, steps, cursor, now), cursor.after);
  planNext(ctx, person, { after: now, expected: [] });
  // Its purpose would let a waiting message through after completion.
  if (person.status === 'completed')
    ctx.runtime.outbox.cancelWhere(person.id, ({ ref }) => {
      const row = ctx.store.one(planSends, { id: rowIdIn(ref) ?? 0 });
      return row && !stepsAhead(ctx, person).some(({ name }) => name === row.step) ? 'completed' : null;
    });
}

/** Completion waits for the last day's steps, and for a questionnaire of the plan that is still open. */
export function busyUntil(ctx: Context, person: Person): number {
  const now = ctx.clock.now();
  const steps = stepsOf(ctx, person).filter((step) => !step.anchor && !step.after_completion);
  // The last day's window can end after midnight, and a clock change can leave an hour of that day.
  const ahead = occurrencesBetween(ctx, person, steps, now, now + 24 * HOUR).filter(
    (each) => !isAfterLastDay(ctx, each),
  );
  const open = ctx.store
    .all(questionnaireRuns, { personId: person.id })
    .filter(({ step, status }) => step && (status === 'waiting' || status === 'in_progress'));
  const queued = ctx.runtime.outbox.liveOf(person.id).filter(({ ref }) => rowIdIn(ref));
  // They may finish long before it expires, so this is asked again each hour.
  const waits = [...open, ...queued].map(({ expiresAt }) => Math.min(expiresAt ?? now, now + HOUR));
  return Math.max(now, ...ahead.map(({ at }) => at + 1), ...waits);
}

/** A clock that ran ahead gave up on times that are still to come. They are due again, and what was sent is not. */
export function rewind(ctx: Context): void {
  const now = ctx.clock.now();
  const unsent = ctx.store.db.select().from(planSends).where(isNotNull(planSends.unsentReason)).all();
  const byPerson = Map.groupBy(unsent, ({ personId }) => personId);
  for (const person of participants(ctx)) {
    const due = (byPerson.get(person.id) ?? []).filter(({ scheduledAt, unsentReason, step: name }) => {
      if (scheduledAt > now) return unsentReason !== 'skipped' && unsentReason !== 'restored';
      const step = ctx.settings.plan.steps.find((each) => each.name === name);
      return unsentReason === 'missed' && step && now < scheduledAt + lateLimitMs(ctx, person, step);
    });
    for (const { id } of due) {
      ctx.store.remove(questionnaireRuns, { personId: person.id, key: keyOf(id) });
      ctx.store.remove(planSends, { id });
    }
    const { after, expected } = cursorOf(ctx, person);
    planNext(ctx, person, {
      after: Math.min(after, ...due.map(({ scheduledAt }) => scheduledAt - 1)),
      expected,
    });
  }
}
