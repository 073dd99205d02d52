import { index, integer, real, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { UnsentReason } from '../../../shared/reasons.ts';
import type { DailyRule } from '../../platform/calendar/daily.ts';
import { personColumn } from '../participants/tables.ts';
import type { ReadBy } from '../questions/tables.ts';
import { DIGEST } from './digest.ts';

export const schedules = sqliteTable(
  'schedules',
  {
    id: text().primaryKey(),
    personId: personColumn(),
    rule: text({ mode: 'json' }).$type<DailyRule>().notNull(),
    /** Null follows the participant's zone. */
    timezone: text(),
    /** The last day that had its prompt, sent or not, and when. No plan may use that day again. */
    lastDate: text(),
    lastAt: integer(),
    /** The next decision point. Null while the participant has left. */
    nextDate: text(),
    nextAt: integer(),
    /** No minute of that day's window keeps the gap from their other prompts, so it will have none. */
    nextHasNoRoom: integer({ mode: 'boolean' }).notNull().default(false),
    /** The next prompt, if it was written ahead of time. */
    preparedText: text(),
    /** A hash of all that the text was written from. If that has changed, the text is not used. */
    preparedFrom: text(),
    createdAt: integer().notNull(),
  },
  (table) => [
    // A participant's schedules.
    index('schedules_by_person').on(table.personId),
    // How crowded a minute is.
    index('schedules_by_next_run').on(table.nextAt),
  ],
);
export type Schedule = typeof schedules.$inferSelect;

/** What a prompt was written from, by field. */
export type PromptProfile = Record<string, string | string[]>;

/** One row for every decision point, whether or not a prompt went. */
export const prompts = sqliteTable(
  'prompts',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    personId: personColumn(),
    scheduleId: text().notNull(),
    localDate: text().notNull(),
    timezone: text().notNull(),
    scheduledAt: integer().notNull(),
    /** Null when the participant was available. */
    unavailableReason: text().$type<UnsentReason>(),
    /** The chance of a prompt, had they been available: 0 in an arm with no coach. */
    probability: real().notNull(),
    /** Treated if below `probability`. Null when there was nothing to draw. */
    draw: real(),
    treated: integer({ mode: 'boolean' }).notNull(),
    unsentReason: text().$type<UnsentReason>(),
    sentAt: integer(),
    deliveredAt: integer(),
    readAt: integer(),
    respondedAt: integer(),
    done: integer({ mode: 'boolean' }),
    protocolVersion: integer().notNull(),
    doneAt: integer(),
    doneReadBy: text().$type<ReadBy>(),
    /** They said so before they were asked, and gave no answer afterwards. */
    doneVolunteered: integer({ mode: 'boolean' }),
    outcomeAskedAt: integer(),
    /** Null unless a prompt was queued. */
    text: text(),
    profile: text({ mode: 'json' }).$type<PromptProfile>(),
  },
  (table) => [
    // Never two prompts in a day from one schedule.
    uniqueIndex('prompts_by_schedule_day').on(table.scheduleId, table.localDate),
    // A participant's prompts in order, and their latest.
    index('prompts_by_person').on(table.personId, table.scheduledAt),
    // Adherence over recent days.
    index('prompts_by_time').on(table.scheduledAt),
    // Results, which reads this and never the table.
    index('prompts_digests').on(table.personId, DIGEST),
  ],
);
export type Prompt = typeof prompts.$inferSelect;
