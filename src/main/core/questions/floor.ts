import { and, desc, eq, gt, lt, sql } from 'drizzle-orm';
import { MINUTE } from '../../../shared/time.ts';
import { type Message, messages, outbox } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import type { Context } from '../feature/context.ts';
import { writtenSince } from '../participants/message-times.ts';
import type { Person } from '../participants/tables.ts';
import { getQuestion, isOpen, kindOf } from './records.ts';
import { type Question, questionMessages } from './tables.ts';

const SILENCE = 30 * MINUTE;

const asking = {
  questionId: questionMessages.questionId,
  messageId: messages.id,
  wireId: messages.wireId,
  at: messages.at,
  sentAt: messages.sentAt,
  deliveredAt: messages.deliveredAt,
  unsentReason: messages.unsentReason,
};
type Asking = Pick<Message, 'wireId' | 'at' | 'sentAt' | 'deliveredAt' | 'unsentReason'> & {
  questionId: number;
  messageId: number;
};

const askingBefore = prepared((db) =>
  db
    .select(asking)
    .from(questionMessages)
    .innerJoin(messages, eq(messages.id, questionMessages.messageId))
    .where(
      and(
        eq(questionMessages.personId, sql.placeholder('personId')),
        sql`${questionMessages.messageId} < ${sql.placeholder('before')} AND ${questionMessages.takesFloor}`,
      ),
    )
    .orderBy(desc(questionMessages.messageId))
    .limit(1),
);
const askingsOfQuestion = prepared((db) =>
  db
    .select(asking)
    .from(questionMessages)
    .innerJoin(messages, eq(messages.id, questionMessages.messageId))
    .where(eq(questionMessages.questionId, sql.placeholder('id'))),
);

const replyBetween = prepared((db) =>
  db
    .select({ id: messages.id })
    .from(messages)
    .where(
      and(
        eq(messages.personId, sql.placeholder('personId')),
        gt(messages.id, sql.placeholder('after')),
        lt(messages.id, sql.placeholder('before')),
        sql`direction = 'out' AND kind IN ('reply', 'prompt', 'outreach', 'relay')`,
      ),
    )
    .limit(1),
);

/** The messages that put this question. */
export function askingsOf(ctx: Context, { id }: Question): Asking[] {
  return askingsOfQuestion(ctx.store).all({ id });
}

function lastAsking(
  ctx: Context,
  personId: string,
  fits: (asking: Asking) => boolean,
  before = Number.MAX_SAFE_INTEGER,
): Asking | undefined {
  let found = askingBefore(ctx.store).get({ personId, before });
  while (found && !fits(found)) found = askingBefore(ctx.store).get({ personId, before: found.messageId });
  return found;
}

function couldHaveRead(
  ctx: Context,
  { wireId, at, sentAt, deliveredAt, unsentReason }: Asking,
  writtenAt: number,
): boolean {
  // The channel took it, and then reported that it never arrived.
  if (sentAt !== null && unsentReason) return false;
  // A receipt is timed by the channel, as the reply is, so it holds even if the laptop's clock runs ahead.
  if (sentAt !== null) return writtenSince(writtenAt, Math.min(sentAt, deliveredAt ?? sentAt));
  return writtenSince(writtenAt, at) && Boolean(ctx.store.one(outbox, { id: wireId ?? '' })?.maybeSent);
}

export function wasAskedBefore(ctx: Context, question: Question, { id, at }: Message): boolean {
  return askingsOf(ctx, question).some((each) => each.messageId < id && couldHaveRead(ctx, each, at));
}

/** The last thing that was asked of them before they wrote this. It may be answered or expired. */
export function floorWhenWritten(ctx: Context, { id, personId, at }: Message): Question | undefined {
  const readBefore = (before: number): Asking | undefined =>
    lastAsking(ctx, personId, (each) => couldHaveRead(ctx, each, at), before);
  const newest = readBefore(id);
  if (!newest) return undefined;
  // A leave check overtakes what is queued, so the question before it may have reached them after it.
  const older = readBefore(newest.messageId);
  // One that was also queued later by the clock is from before the clock was set back.
  const wasOvertaken = older && older.at <= newest.at && (older.sentAt ?? 0) > (newest.sentAt ?? Infinity);
  const last = wasOvertaken ? older : newest;
  return getQuestion(ctx, last.questionId);
}

/** Whether the study has spoken of something else since this was last put. */
export function hasChattedSince(ctx: Context, question: Question, { id, personId }: Message): boolean {
  const after = Math.max(...askingsOf(ctx, question).map(({ messageId }) => messageId));
  return replyBetween(ctx.store).get({ personId, after, before: id }) !== undefined;
}

/** The question that a vote or a quote points at. */
export function questionIn(ctx: Context, personId: string, wireId: string): Question | undefined {
  const message = ctx.store.one(messages, { wireId, direction: 'out', personId });
  const link = message && ctx.store.one(questionMessages, { messageId: message.id });
  return link && getQuestion(ctx, link.questionId);
}

/** The last thing asked, counting what is still queued, and when it went out. */
export function lastAsked(
  ctx: Context,
  personId: string,
): { question: Question; sentAt: number | null } | undefined {
  const last = lastAsking(ctx, personId, ({ unsentReason }) => !unsentReason);
  return last && { question: getQuestion(ctx, last.questionId), sentAt: last.sentAt };
}

/**
 * The question that keeps others waiting now, and until when. Infinity lasts until it is sent or answered.
 * One that went ahead of `waiting` gets its full time, or `waiting` would follow at once and take its reply.
 */
export function floorHolder(
  ctx: Context,
  person: Person,
  waiting?: Question,
): { question: Question; until: number } | undefined {
  const now = ctx.clock.now();
  const last = lastAsked(ctx, person.id);
  if (last?.question.state !== 'open' || !isOpen(last.question, now)) return undefined;
  const { question, sentAt } = last;
  const { holdsFloor } = kindOf(ctx, question);
  if (question.form === 'poll' && holdsFloor !== 'until_answered') return undefined;

  const wroteAt = person.lastInboundAt ?? -Infinity;
  const wentAhead = waiting !== undefined && waiting.id < question.id;
  const silentSince =
    holdsFloor === 'while_chatting' && !wentAhead ? wroteAt : Math.max(wroteAt, sentAt ?? Infinity);
  const held = holdsFloor === 'until_answered' ? Infinity : silentSince + SILENCE;
  const until = Math.min(held, question.expiresAt ?? Infinity);
  return until > now ? { question, until } : undefined;
}
