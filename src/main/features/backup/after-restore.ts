import { and, lt, lte } from 'drizzle-orm';
import { z } from 'zod';
import { RESTORED } from '../../../shared/commands/backups.ts';
import { SECOND } from '../../../shared/time.ts';
import { clearAlerts, raiseAlert } from '../../core/alerts/alerts.ts';
import { recordAudit } from '../../core/audit/audit.ts';
import type { Context } from '../../core/feature/context.ts';
import { defineJob, jobType } from '../../core/feature/job-kind.ts';
import { PRIORITY } from '../../platform/runtime/priority.ts';
import {
  jobs,
  LIVE_JOB,
  LIVE_SEND,
  messages,
  type OutboxRow,
  outbox,
  UNPROCESSED,
} from '../../platform/runtime/tables.ts';
import { metaValue } from '../../platform/store/meta.ts';
import { type Carried, carryForward } from './carry-forward.ts';

/** Set from the restore until the coordinator lets sending go on. `tidied` means that `holdAfterRestore` has run. */
export const restoreState = metaValue<{
  backupMadeAt: string;
  tidied: boolean;
  tidiedAt?: number;
  carried?: Carried[];
}>('restore');

const laterRelease = jobType('release_after_restore', z.null());

function cancelWaiting(ctx: Context, applies: (row: OutboxRow) => boolean): void {
  for (const { seq } of ctx.store.db.select().from(outbox).where(LIVE_SEND).all().filter(applies)) {
    // Cancelling one message can settle another.
    const row = ctx.store.one(outbox, { seq });
    if (row && row.status !== 'cancelled') ctx.runtime.outbox.markUnsent(row, 'restored');
  }
}

/** Runs that fell due after the backup have most likely happened, so they are recorded as unknown, not as missed. */
function skipOverdueRuns(ctx: Context): void {
  for (let skipped = true; skipped; ) {
    skipped = false;
    for (const job of ctx.store.db
      .select()
      .from(jobs)
      .where(and(LIVE_JOB, lte(jobs.runAt, ctx.clock.now())))
      .all()) {
      const recurring = ctx.registry.jobKinds.get(job.kind)?.recurring;
      if (!recurring) continue;
      ctx.runtime.jobs.cancel(job);
      recurring.pass(ctx, job, 'restored');
      skipped = true;
    }
  }
}

/** What was waiting when the backup was made has probably gone out since, so none of it goes again. */
export function holdAfterRestore(ctx: Context): void {
  const state = restoreState.get(ctx.store);
  if (!state || state.tidied) return;
  restoreState.set(ctx.store, { backupMadeAt: state.backupMadeAt, tidied: true, tidiedAt: ctx.clock.now() });
  ctx.runtime.outbox.hold(true);
  ctx.store.db.update(messages).set({ processedAt: ctx.clock.now() }).where(UNPROCESSED).run();
  cancelWaiting(ctx, () => true);
  skipOverdueRuns(ctx);
  carryForward(ctx, state.carried ?? []);
  // Such as the notice to the partner of someone who left, which went out the first time.
  cancelWaiting(ctx, () => true);
  recordAudit(ctx, {
    actor: 'coordinator',
    action: 'Restore a backup',
    after: { backup_made_at: state.backupMadeAt },
  });
  raiseAlert(ctx, {
    kind: RESTORED,
    message:
      'A backup was restored, and sending is on hold. Deletions, withdrawals, pauses and holds were carried forward as far as they could be read. Check the participants. Resolve this alert to let sending go on.',
  });
}

/** Lifts the hold. Messages that overdue timers queued during it are cancelled first, since they would be repeats. */
export function confirmRestore(ctx: Context): void {
  const state = restoreState.get(ctx.store);
  if (!state) return;
  clearAlerts(ctx, RESTORED);
  // Timers wait for the channel, so some may not have run yet.
  const isOverdue = and(LIVE_JOB, lt(jobs.runAt, Math.min(state.tidiedAt ?? 0, ctx.clock.now())));
  if (ctx.store.db.select().from(jobs).where(isOverdue).limit(1).get()) {
    ctx.runtime.outbox.hold(true);
    laterRelease.enqueue(ctx, { runAt: ctx.clock.now() + SECOND, payload: null });
    return;
  }
  restoreState.clear(ctx.store);
  cancelWaiting(ctx, (row) => row.priority > PRIORITY.reply && row.status !== 'sending');
  ctx.runtime.outbox.hold(false);
}

export const laterReleaseJob = defineJob({ ...laterRelease, run: confirmRestore });
