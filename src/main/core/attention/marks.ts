import { REPLY_REASONS, type ReplyReason } from '../../../shared/attention.ts';
import type { Context } from '../feature/context.ts';
import { type ChatMarks, chatMarks } from './tables.ts';

const BY_URGENCY = Object.keys(REPLY_REASONS);
const UNMARKED = {
  unread: 0,
  needsReply: null,
  needsReplySince: null,
  toldAt: null,
  repliesStoppedUntil: null,
};

export function marksOf(ctx: Context, personId: string): ChatMarks {
  return ctx.store.one(chatMarks, { personId }) ?? { personId, ...UNMARKED };
}

export function updateMarks(ctx: Context, personId: string, patch: Partial<ChatMarks>): void {
  if (!ctx.store.update(chatMarks, { personId }, patch))
    ctx.store.upsert(chatMarks, { ...marksOf(ctx, personId), ...patch });
  ctx.changes.touch('inbox', personId);
}

/**
 * Lists the chat in the inbox until a coordinator replies or marks it done. Of two reasons, the more
 * pressing stands. It sends nothing: the caller tells the person that the team will see their message.
 */
export function markNeedsReply(ctx: Context, personId: string, reason: ReplyReason): void {
  const { needsReply, needsReplySince } = marksOf(ctx, personId);
  if (needsReply && BY_URGENCY.indexOf(needsReply) <= BY_URGENCY.indexOf(reason)) return;
  updateMarks(ctx, personId, { needsReply: reason, needsReplySince: needsReplySince ?? ctx.clock.now() });
}

/** For a mark whose cause has gone away. One that stands for another reason stays. */
export function clearNeedsReply(ctx: Context, personId: string, reason: ReplyReason): void {
  if (marksOf(ctx, personId).needsReply === reason)
    updateMarks(ctx, personId, { needsReply: null, needsReplySince: null });
}

export function markRead(ctx: Context, personId: string): void {
  if (marksOf(ctx, personId).unread) updateMarks(ctx, personId, { unread: 0 });
  ctx.emit('chatSeen', { personId });
}

export function markDone(ctx: Context, personId: string): void {
  updateMarks(ctx, personId, { needsReply: null, needsReplySince: null });
  markRead(ctx, personId);
}

/** A coordinator has written. Their chat is then not interrupted to say that the team will see it. */
export function markReplied(ctx: Context, personId: string): void {
  updateMarks(ctx, personId, { toldAt: ctx.clock.now() });
  markDone(ctx, personId);
}
