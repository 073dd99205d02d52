import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { OutreachContent, Recurrence } from '../../../shared/commands/outreach.ts';
import type { ParticipantFilter } from '../../../shared/commands/participants.ts';
import { people, personColumn } from '../../core/participants/tables.ts';

/** One row for each request to send or schedule. It outlives its sends, since a branch is answered later. */
export const outreach = sqliteTable(
  'outreach',
  {
    id: text().primaryKey(),
    idempotencyKey: text().unique(),
    /** A hash of the request, which tells a repeat from a key that was used for something else. */
    fingerprint: text(),
    content: text({ mode: 'json' }).$type<OutreachContent>().notNull(),
    /** Null for a group. */
    personId: text().references(() => people.id, { onDelete: 'cascade' }),
    /** Kept only for a schedule, which applies it afresh at each run. */
    filter: text({ mode: 'json' }).$type<ParticipantFilter>(),
    recurrence: text({ mode: 'json' }).$type<Recurrence>(),
    onceAt: integer(),
    /** How long after its time a scheduled message may still go. */
    expiresMinutes: integer(),
    /** Null when it was sent at once, or its schedule is over. Suspended while its recipient has withdrawn. */
    plan: text().$type<'active' | 'suspended'>(),
    queued: integer().notNull().default(0),
    lastOutcome: text(),
    createdAt: integer().notNull(),
  },
  (table) => [
    // A person's schedules, and erasing them.
    index('outreach_by_person').on(table.personId),
    // The scheduled outreach on screen.
    index('outreach_by_plan').on(table.plan),
  ],
);
export type Outreach = typeof outreach.$inferSelect;

/** What became of a scheduled outreach, for each person at each of its times. */
export const outreachSends = sqliteTable(
  'outreach_sends',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    outreachId: text()
      .notNull()
      .references(() => outreach.id, { onDelete: 'cascade' }),
    personId: personColumn(),
    dueAt: integer().notNull(),
    /** The message, once it is queued. Its own row says whether it went. */
    wireId: text(),
    /** Why no message was queued. */
    whyNot: text(),
  },
  (table) => [
    // A schedule's history.
    index('outreach_sends_by_outreach').on(table.outreachId),
    // Erasing a person.
    index('outreach_sends_by_person').on(table.personId),
  ],
);

/** Responses that a script recorded. They belong to no chat, so the coach never reads them. */
export const recordedResponses = sqliteTable('recorded_responses', {
  id: integer().primaryKey({ autoIncrement: true }),
  address: text().notNull(),
  addressKey: text().notNull(),
  body: text().notNull(),
  at: integer().notNull(),
});
