import { and, eq, gt, inArray, isNull } from 'drizzle-orm';
import { DAY } from '../../../shared/time.ts';
import { messages } from '../../platform/runtime/tables.ts';
import { alerts } from '../alerts/tables.ts';
import type { Context } from '../feature/context.ts';
import { namesMedicineInAnyLanguage, readDoseReportInAnyLanguage } from '../language/any-language.ts';
import { reportsModestDose } from '../language/en/dose-amount.ts';
import type { Person } from '../participants/tables.ts';

/** Not a coordinator's or a coach's reply, whose "Have you taken any pills?" may follow a crisis. */
const ROUTINE_KINDS = ['prompt', 'done_poll', 'reminder', 'outreach'];

function isRemindedOfMedicine(ctx: Context, personId: string): boolean {
  if (ctx.settings.focus === 'medication') return true;
  const namesMedicine = (text: string): boolean => namesMedicineInAnyLanguage(ctx.settings, text);
  const habits = ctx.registry.participantHooks.map((hooks) => hooks.habitOf?.(ctx, personId) ?? '');
  if (habits.some(namesMedicine)) return true;
  const sinceYesterday = and(
    eq(messages.personId, personId),
    eq(messages.direction, 'out'),
    inArray(messages.kind, ROUTINE_KINDS),
    gt(messages.at, ctx.clock.now() - DAY),
  );
  const sent = ctx.store.db.select({ body: messages.body }).from(messages).where(sinceYesterday).all();
  return sent.some(({ body }) => namesMedicine(body));
}

function mayBeAtRisk(ctx: Context, { id, safetyHold }: Person): boolean {
  const unresolved = and(
    eq(alerts.personId, id),
    inArray(alerts.category, ['crisis', 'self_abuse']),
    isNull(alerts.resolvedAt),
  );
  return Boolean(safetyHold || ctx.store.db.select({ id: alerts.id }).from(alerts).where(unresolved).get());
}

function takesMedicineForStudy(ctx: Context, person: Person): boolean {
  return person.role === 'participant' && isRemindedOfMedicine(ctx, person.id) && !mayBeAtRisk(ctx, person);
}

/** The classifier cannot weigh an amount, and nor can we without the prescription. So a person still reads it. */
export function mayBePrescribedAmount(ctx: Context, person: Person, text: string): boolean {
  return reportsModestDose(text) && takesMedicineForStudy(ctx, person);
}

/** Whether "I took all my pills", with nothing added, is what the study asks this person to do. */
export function reportsPrescribedDose(ctx: Context, person: Person, text: string): boolean {
  const report = readDoseReportInAnyLanguage(ctx.settings, text);
  return (report === 'doubtful' || report === 'alarming') && takesMedicineForStudy(ctx, person);
}
