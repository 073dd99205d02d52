import { gt } from 'drizzle-orm';
import type { ReplyReason } from '../../../shared/attention.ts';
import type { UnsentReason } from '../../../shared/reasons.ts';
import { PRIORITY } from '../../platform/runtime/priority.ts';
import { openAlerts } from '../alerts/alerts.ts';
import type { Feature } from '../feature/feature.ts';
import { SAFETY } from '../participants/safety.ts';
import { CONCERN } from './concerns.ts';
import { endLoopGuard, LOOP } from './loop-guard.ts';
import { clearNeedsReply, markNeedsReply, markReplied, marksOf, updateMarks } from './marks.ts';
import { chatMarks } from './tables.ts';

/** The mark that comes with each kind of alert, and goes once it is resolved. */
const MARKED_WITH: Record<string, ReplyReason> = {
  [SAFETY]: 'safety_hold',
  [CONCERN]: 'concern',
  [LOOP]: 'loop',
  turn_failed: 'turn_failed',
};

/** Something else took the reply's place, or it had gone before a restore. */
const NEEDS_NOBODY: UnsentReason[] = ['superseded', 'cancelled', 'restored'];

export const attentionFeature: Feature = {
  on: {
    received(ctx, { message: { personId, kind } }) {
      if (kind === 'text') updateMarks(ctx, personId, { unread: marksOf(ctx, personId).unread + 1 });
    },
    queued(ctx, { person, message }) {
      if (message.kind === 'manual') markReplied(ctx, person.id);
    },
    unsent(ctx, { row, reason }) {
      const wasTheirAnswer = row.kind === 'reply' && row.priority === PRIORITY.reply && !row.payload.to;
      if (wasTheirAnswer && !NEEDS_NOBODY.includes(reason)) markNeedsReply(ctx, row.personId, 'unanswered');
    },
    alertResolved(ctx, { kind, personId }) {
      const reason = MARKED_WITH[kind];
      if (!personId || !reason || openAlerts(ctx, kind, personId).length) return;
      if (kind === LOOP) endLoopGuard(ctx, personId);
      clearNeedsReply(ctx, personId, reason);
    },
    merged(ctx, { fromId, intoId }) {
      const { unread, needsReply } = marksOf(ctx, fromId);
      updateMarks(ctx, intoId, { unread: marksOf(ctx, intoId).unread + unread });
      if (needsReply)
        markNeedsReply(ctx, intoId, needsReply === 'unknown_sender' ? 'unanswered' : needsReply);
    },
    // What they wrote as a stranger is answered by the greeting.
    enrolled: (ctx, { personId }) => clearNeedsReply(ctx, personId, 'unknown_sender'),
    erasing: (ctx, { personId }) => ctx.changes.touch('inbox', personId),
    clockSetBack({ store, clock }) {
      const isAhead = gt(chatMarks.repliesStoppedUntil, clock.now());
      store.db.update(chatMarks).set({ repliesStoppedUntil: null }).where(isAhead).run();
    },
  },
};
