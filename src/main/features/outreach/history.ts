import { and, count, desc, eq, isNotNull, max } from 'drizzle-orm';
import type { OutreachSend } from '../../../shared/commands/outreach.ts';
import { UNSENT_REASONS } from '../../../shared/reasons.ts';
import { DAY, iso, MINUTE } from '../../../shared/time.ts';
import type { Context } from '../../core/feature/context.ts';
import type { FeatureEvents } from '../../core/feature/events.ts';
import { countRows, NO_LIMIT } from '../../core/feature/queries.ts';
import { getPerson, labelOf } from '../../core/participants/people.ts';
import { messages } from '../../platform/runtime/tables.ts';
import { type Outreach, outreachSends } from './tables.ts';

const REF = 'outreach_send:';
const NEVER_QUEUED = 'It was cancelled, or ran out of time, before its turn came';

const ITS_MESSAGE = and(
  eq(messages.wireId, outreachSends.wireId),
  eq(messages.direction, 'out'),
  eq(messages.personId, outreachSends.personId),
);

/** Returns the id of the new entry in a schedule's history. */
export function recordDue(
  ctx: Context,
  outreachId: string,
  personId: string,
  dueAt: number,
  whyNot?: string,
): number {
  return ctx.store.insert(outreachSends, { outreachId, personId, dueAt, whyNot });
}

export function recordWhyNot(ctx: Context, id: number, whyNot: string): void {
  ctx.store.update(outreachSends, { id }, { whyNot });
}

/** A withdrawal cancels the timers of what was waiting for their morning, so those never say why. */
export function recordWithdrawal(ctx: Context, personId: string): void {
  for (const { id, dueAt } of ctx.store.all(outreachSends, { personId, wireId: null, whyNot: null }))
    if (ctx.clock.now() < dueAt + DAY) recordWhyNot(ctx, id, UNSENT_REASONS.withdrawn);
}

/** The `ref` of the message that an entry leads to. A question that waits for the floor is queued much later. */
export function refOf(id: number): string {
  return `${REF}${id}`;
}

export function linkMessage(ctx: Context, { wireId, message: { ref } }: FeatureEvents['queued']): void {
  if (ref?.startsWith(REF))
    ctx.store.update(outreachSends, { id: Number(ref.slice(REF.length)), wireId: null }, { wireId });
}

export function countSent(ctx: Context, outreachId: string): number {
  const sent = and(eq(outreachSends.outreachId, outreachId), isNotNull(messages.sentAt));
  return (
    ctx.store.db
      .select({ rows: count() })
      .from(outreachSends)
      .innerJoin(messages, ITS_MESSAGE)
      .where(sent)
      .get()?.rows ?? 0
  );
}

export function lastDueAt(ctx: Context, outreachId: string): number | null {
  return (
    ctx.store.db
      .select({ at: max(outreachSends.dueAt) })
      .from(outreachSends)
      .where(eq(outreachSends.outreachId, outreachId))
      .get()?.at ?? null
  );
}

/** Newest first. */
export function listSends(
  ctx: Context,
  { id, expiresMinutes }: Outreach,
  { offset, limit }: { offset: number; limit?: number },
): { sends: OutreachSend[]; total: number } {
  const where = eq(outreachSends.outreachId, id);
  const rows = ctx.store.db
    .select()
    .from(outreachSends)
    .leftJoin(messages, ITS_MESSAGE)
    .where(where)
    .orderBy(desc(outreachSends.id))
    .limit(limit ?? NO_LIMIT)
    .offset(offset)
    .all();
  const longestWait = expiresMinutes ? expiresMinutes * MINUTE : DAY;
  const sends = rows.map(({ outreach_sends: entry, messages: message }): OutreachSend => {
    const unqueued = entry.whyNot ?? (ctx.clock.now() >= entry.dueAt + longestWait ? NEVER_QUEUED : null);
    const reason = message ? message.unsentReason && UNSENT_REASONS[message.unsentReason] : unqueued;
    return {
      id: entry.id,
      participant_id: entry.personId,
      name: labelOf(getPerson(ctx, entry.personId)),
      due_at: iso(entry.dueAt),
      sent_at: iso(message?.sentAt ?? null),
      status: reason ? 'not_sent' : message?.sentAt ? 'sent' : 'waiting',
      reason,
      body: message?.body ?? null,
    };
  });
  return { sends, total: countRows(ctx, outreachSends, where) };
}
