import { and, eq, gt, gte, min, ne, sql } from 'drizzle-orm';
import { DAY } from '../../../shared/time.ts';
import { type Message, messages } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import type { Context } from '../feature/context.ts';
import { getPerson } from '../participants/people.ts';
import { HAD_ROOM, isPlanned, latestDecisionPoint, updatePrompt } from './records.ts';
import { type Prompt, prompts, schedules } from './tables.ts';

const firstAfter = prepared((db) =>
  db
    .select({ at: min(prompts.scheduledAt) })
    .from(prompts)
    .where(
      and(
        eq(prompts.personId, sql.placeholder('personId')),
        gt(prompts.scheduledAt, sql.placeholder('scheduledAt')),
        HAD_ROOM,
      ),
    ),
);

/** The next decision point, whether it has its row yet or not. The last one of all is given a day. */
function responsePeriodEnd(ctx: Context, { personId, scheduledAt }: Prompt): number {
  const recorded = firstAfter(ctx.store).get({ personId, scheduledAt })?.at;
  const planned = ctx.store
    .all(schedules, { personId })
    .filter(isPlanned)
    .filter(({ nextAt, nextHasNoRoom }) => nextAt > scheduledAt && !nextHasNoRoom);
  const next = Math.min(recorded ?? Infinity, ...planned.map(({ nextAt }) => nextAt));
  return Number.isFinite(next) ? next : scheduledAt + DAY;
}

function countResponse(ctx: Context, prompt: Prompt, writtenAt: number): void {
  if (writtenAt < (prompt.respondedAt ?? Infinity) && writtenAt < responsePeriodEnd(ctx, prompt))
    updatePrompt(ctx, prompt, { respondedAt: writtenAt });
}

/** A response is any message or vote between one decision point and the next, prompt or no prompt. */
export function noteResponse(ctx: Context, { personId, at }: Message): void {
  const prompt = latestDecisionPoint(ctx, personId, at);
  if (prompt) countResponse(ctx, prompt, Math.max(at, prompt.scheduledAt));
}

/** After sleep, messages are stored before the overdue decision points that they follow. */
export function noteEarlierResponse(ctx: Context, prompt: Prompt): void {
  const { personId, scheduledAt, unavailableReason } = prompt;
  if (unavailableReason === 'no_room' || (getPerson(ctx, personId).lastInboundAt ?? 0) <= scheduledAt) return;
  const written = and(
    eq(messages.direction, 'in'),
    ne(messages.kind, 'reaction'),
    gte(messages.at, scheduledAt),
  );
  const first = ctx.store.db
    .select({ at: min(messages.at) })
    .from(messages)
    .where(and(eq(messages.personId, personId), written))
    .get()?.at;
  if (first) countResponse(ctx, prompt, first);
}
