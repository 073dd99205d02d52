import { max } from 'drizzle-orm';
import type { MessageKind } from '../../../shared/channel.ts';
import type { UnsentReason } from '../../../shared/reasons.ts';
import { donePoll } from '../../core/decisions/outcome-question.ts';
import type { Context } from '../../core/feature/context.ts';
import { noteEvent } from '../../core/feature/timeline.ts';
import { writtenSince } from '../../core/participants/message-times.ts';
import { getPerson } from '../../core/participants/people.ts';
import { hasLeft } from '../../core/participants/status.ts';
import { cancelQuestions } from '../../core/questions/queue.ts';
import { type Message, messages, type OutboxRow } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import { intensityPoll } from '../coaching/index.ts';
import { advance, tellOfEnd } from './advance.ts';
import { otherSide } from './negotiation-steps.ts';
import { getPair, type Membership, memberId, updateProgress } from './records.ts';
import { notify, notifyIfTold, pairRefOf, textFor } from './send.ts';
import type { SentAt } from './tables.ts';

const COACHING: MessageKind[] = [
  'reply',
  'prompt',
  'done_poll',
  'intensity_poll',
  'reminder',
  'feedback_nudge',
];
const EXPIRY: UnsentReason[] = ['expired', 'offline', 'sending_held'];

const newestMessage = prepared((db) => db.select({ id: max(messages.id) }).from(messages));

/** Whether they can have read our message when they wrote theirs. The id settles a tie on the clock. */
export function cameAfter(message: Message, sentAt: SentAt | undefined): boolean {
  return sentAt !== undefined && message.id > sentAt.lastMessageId && writtenSince(message.at, sentAt.at);
}

/** Cancels the coach's queued messages and polls. From here on `whyNoPrompts` keeps the coach away. */
function suspendCoaching(ctx: Context, personId: string): void {
  ctx.changes.touch('participants', personId);
  noteEvent(ctx, personId, 'pair', 'They were told of their pair. Coaching is suspended until it ends.');
  ctx.runtime.outbox.cancelWhere(personId, (row) =>
    COACHING.includes(row.kind) && row.purpose === 'automatic' && !pairRefOf(row) ? 'in_pair' : null,
  );
  // An outcome poll that has reached them can still be tapped or quoted.
  cancelQuestions(
    ctx,
    personId,
    ({ kind, state }) => kind === intensityPoll.name || (kind === donePoll.name && state === 'waiting'),
  );
}

export function pairMessageSent(ctx: Context, row: OutboxRow, at: number): void {
  const ref = pairRefOf(row);
  if (!ref) return;
  ctx.changes.touch('pairs');
  const { pairId, side, role, round } = ref;
  if (role !== 'question' && role !== 'confirmation') return;

  const sentAt = { at, lastMessageId: newestMessage(ctx.store).get()?.id ?? 0 };
  if (!getPair(ctx, pairId).progress[side].told) {
    const pair = updateProgress(ctx, pairId, side, { told: sentAt });
    // It was with the channel, and past recall, when the pair ended or stopped.
    if (pair.endedAt !== null) {
      tellOfEnd(ctx, { pair, side });
      return;
    }
    if (pair.stopReason) notifyIfTold(ctx, { pair, side }, 'escalated');
    suspendCoaching(ctx, row.personId);
  }
  const pair = getPair(ctx, pairId);
  if (pair.round !== round) return;
  if (role === 'confirmation') {
    updateProgress(ctx, pairId, side, { confirmed: pair.progress[side].confirmed ?? sentAt });
    return;
  }
  advance(ctx, pairId, { type: 'sent', round });
}

/** Tells them once, even if several messages are dropped together. */
function tellSender(ctx: Context, sender: Membership): void {
  const body = textFor(ctx, sender, 'relay_failed');
  const queued = ctx.runtime.outbox.liveOf(memberId(sender.pair, sender.side) ?? '');
  if (!queued.some(({ payload }) => payload.body === body)) notify(ctx, sender, 'remark', body);
}

export function pairMessageUnsent(ctx: Context, row: OutboxRow, reason: UnsentReason): void {
  const ref = pairRefOf(row);
  if (!ref) return;
  ctx.changes.touch('pairs');
  const { pairId, side, role, round } = ref;
  const pair = getPair(ctx, pairId);
  // A sender is not told of a report against them.
  if (role === 'relay' && !pair.closedFor) tellSender(ctx, { pair, side: otherSide(side) });
  if (role !== 'question' && role !== 'confirmation') return;
  // Retried later, it would offer or confirm a time that no longer stands.
  if (reason === 'failed') ctx.runtime.outbox.set(row, { status: 'cancelled' });
  // Their leaving is about to end the pair.
  if (pair.round !== round || hasLeft(getPerson(ctx, row.personId).status)) return;
  if (role === 'confirmation') advance(ctx, pairId, { type: 'escalate', reason: 'unconfirmed' });
  else advance(ctx, pairId, { type: EXPIRY.includes(reason) ? 'expired' : 'undeliverable', round });
}
