import { isNotNull } from 'drizzle-orm';
import { outreachCommands } from '../../../shared/commands/outreach.ts';
import { invalid, messageOf } from '../../../shared/errors.ts';
import { NO_FILES_ON_TWILIO } from '../../../shared/files.ts';
import { phoneKey } from '../../../shared/phone.ts';
import { UNSENT_REASONS } from '../../../shared/reasons.ts';
import type { Settings } from '../../../shared/settings.ts';
import { DAY } from '../../../shared/time.ts';
import type { Context } from '../../core/feature/context.ts';
import type { Feature } from '../../core/feature/feature.ts';
import { bind } from '../../core/feature/handlers.ts';
import { noteEvent } from '../../core/feature/timeline.ts';
import { fieldWhere } from '../../core/fields/filter.ts';
import { nextRun } from '../../platform/calendar/recurrence.ts';
import { membersOf } from './audience.ts';
import { branchQuestion } from './branch.ts';
import { outreachHandlers } from './commands.ts';
import { summaryOf } from './content.ts';
import { deliveryJobs, noteUnsent } from './delivery.ts';
import { linkMessage, recordWithdrawal } from './history.ts';
import { rekeyArgentineResponses } from './rekey-responses.ts';
import { outreachRoutes } from './routes.ts';
import { endSchedule, planRun, runJobs } from './runs.ts';
import { defaultSchedule, liveSchedules } from './schedules.ts';
import { outreach, recordedResponses } from './tables.ts';

/** Withdrawing cancels a person's timers. Their schedules stay listed, and START brings them back. */
function suspendSchedules(ctx: Context, personId: string): void {
  for (const { id, content } of ctx.store.all(outreach, { personId, plan: 'active' })) {
    if (!ctx.runtime.jobs.live(id)) continue;
    ctx.store.update(outreach, { id }, { plan: 'suspended' });
    noteEvent(ctx, personId, 'schedule', `The scheduled outreach "${summaryOf(ctx, content)}" is suspended`);
  }
}

function resumeSchedules(ctx: Context, personId: string): void {
  const now = ctx.clock.now();
  for (const row of ctx.store.all(outreach, { personId, plan: 'suspended' })) {
    const runAt = row.recurrence ? nextRun(row.recurrence, now) : (row.onceAt ?? now);
    if (runAt > now) planRun(ctx, row, runAt);
    else {
      noteUnsent(ctx, personId, row, UNSENT_REASONS.withdrawn);
      endSchedule(ctx, row.id);
    }
  }
}

/** After a step back of less than a day, the same run would go twice, so that keeps its plan. */
function rewindSchedules(ctx: Context): void {
  const now = ctx.clock.now();
  for (const row of ctx.store.all(outreach, { plan: 'active' })) {
    const plannedAt = ctx.runtime.jobs.live(row.id)?.createdAt ?? now;
    if (row.recurrence && plannedAt > now + DAY) planRun(ctx, row, nextRun(row.recurrence, now));
  }
}

/** A filter can hold a person's id, or a search for their name, number or a field of theirs. */
function eraseFromFilters(ctx: Context, personId: string): void {
  for (const { id, filter } of ctx.store.db.select().from(outreach).where(isNotNull(outreach.filter)).all()) {
    if (!filter?.ids && !filter?.search && !filter?.field_value) continue;
    const { ids, search, field, field_value } = filter;
    const named = membersOf(ctx, { ids, search, field, field_value });
    if (named.length === 1 && named[0]?.id === personId) endSchedule(ctx, id);
    else
      ctx.store.update(
        outreach,
        { id },
        { filter: { ...filter, ids: filter.ids?.filter((other) => other !== personId) } },
      );
  }
}

function checkFiltersKeepFields(ctx: Context): void {
  for (const { filter, content } of ctx.store.all(outreach, { plan: 'active' })) {
    try {
      fieldWhere(ctx, filter ?? {});
    } catch (error) {
      const problem = `the scheduled outreach "${summaryOf(ctx, content)}" selects people by it (${messageOf(error)})`;
      throw invalid('participant_fields', `${filter?.field} cannot be changed, because ${problem}`);
    }
  }
}

function checkFilesCanGo(ctx: Context, before: Settings): void {
  if (ctx.settings.channel !== 'twilio' || before.channel === 'twilio') return;
  const withFile = liveSchedules(ctx).find(({ content }) => content.attachments);
  if (!withFile) return;
  const problem = `the scheduled outreach "${summaryOf(ctx, withFile.content)}" has a file, which cannot go by Twilio`;
  throw invalid('channel', `${problem}. ${NO_FILES_ON_TWILIO}`);
}

export const outreachFeature: Feature = {
  commands: bind(outreachCommands, outreachHandlers),
  routes: outreachRoutes,
  questions: [branchQuestion],
  jobs: [...runJobs, ...deliveryJobs],
  on: {
    opened(ctx) {
      // A mistake in the variable stops the start, rather than failing a script weeks later.
      defaultSchedule(ctx);
      rekeyArgentineResponses(ctx);
    },
    queued: linkMessage,
    settingsChanged(ctx, { before }) {
      checkFiltersKeepFields(ctx);
      checkFilesCanGo(ctx, before);
    },
    sweepingFiles(ctx, { keep }) {
      // A timer that has failed can be retried, so every schedule that is not over counts.
      for (const { content } of ctx.store.db.select().from(outreach).where(isNotNull(outreach.plan)).all())
        for (const { file } of content.attachments ?? []) keep(file);
    },
    clockSetBack: rewindSchedules,
    statusChanged(ctx, { personId, from, to }) {
      if (to === 'withdrawn') {
        suspendSchedules(ctx, personId);
        recordWithdrawal(ctx, personId);
      }
      if (from === 'withdrawn') resumeSchedules(ctx, personId);
    },
    numberChanged(ctx, { from, to }) {
      ctx.store.update(
        recordedResponses,
        { addressKey: phoneKey(from) },
        { address: to, addressKey: phoneKey(to) },
      );
    },
    erasing(ctx, { personId, address }) {
      eraseFromFilters(ctx, personId);
      ctx.store.remove(recordedResponses, { addressKey: phoneKey(address) });
    },
  },
};
