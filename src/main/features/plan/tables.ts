import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { UnsentReason } from '../../../shared/reasons.ts';
import { personColumn } from '../../core/participants/tables.ts';

/** One row for each time that a step fell due for someone, whether or not anything was sent. */
export const planSends = sqliteTable(
  'plan_sends',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    personId: personColumn(),
    step: text().notNull(),
    /** As the step counts: a study day, or days from its anchor. */
    day: integer().notNull(),
    /** Which of the day's times, from 1. */
    slot: integer().notNull(),
    /** The participant's date of that day. */
    date: text().notNull(),
    scheduledAt: integer().notNull(),
    /** Null for a message. A questionnaire's run has its own row, which says how it went. */
    questionnaire: text(),
    sentAt: integer(),
    unsentReason: text().$type<UnsentReason>(),
    protocolVersion: integer().notNull(),
  },
  // What a person has had already, and erasing it.
  (table) => [index('plan_sends_by_person').on(table.personId, table.step, table.day)],
);
export type PlanSend = typeof planSends.$inferSelect;
