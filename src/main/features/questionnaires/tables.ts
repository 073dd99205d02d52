import { sql } from 'drizzle-orm';
import { index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { ItemValue, RunStatus } from '../../../shared/questionnaires/schema.ts';
import type { UnsentReason } from '../../../shared/reasons.ts';
import { personColumn } from '../../core/participants/tables.ts';
import type { ReadBy } from '../../core/questions/tables.ts';

// SQLite uses a partial index only for a query that repeats its condition as a literal.
export const LIVE_RUN = sql`status IN ('waiting', 'in_progress')`;

/** One row for each time that a questionnaire fell due for someone, whether or not it was sent. */
export const questionnaireRuns = sqliteTable(
  'questionnaire_runs',
  {
    id: text().primaryKey(),
    personId: personColumn(),
    questionnaire: text().notNull(),
    /** Null if the study no longer had the questionnaire. */
    versionId: text(),
    /** A person has one run for each key, ever. Null for one that was sent by hand. */
    key: text(),
    /** The step of the plan that sent it. */
    step: text(),
    /** The day of becoming eligible is 1. */
    studyDay: integer(),
    scheduledAt: integer().notNull(),
    status: text().$type<RunStatus>().notNull(),
    /** Why it was not sent or, of one that was, why its next question was not. Either way, no fault of theirs. */
    reason: text().$type<UnsentReason>(),
    /** When its first message went. */
    sentAt: integer(),
    /** When its last answer was written, if it was completed. */
    completedAt: integer(),
    expiresAt: integer(),
    /** Null once the reminder has been dealt with. */
    remindAt: integer(),
    /** The question that is out, and how many replies to it did not fit. */
    questionId: integer(),
    misses: integer().notNull().default(0),
    /** The alerts that it has raised, by their place in the questionnaire's list. */
    alerted: text({ mode: 'json' }).$type<number[]>(),
    protocolVersion: integer().notNull(),
  },
  (table) => [
    // A person's runs, and starting a due one once.
    uniqueIndex('questionnaire_runs_by_key').on(table.personId, table.key),
    // The run that a message belongs to.
    index('questionnaire_runs_live').on(table.personId).where(LIVE_RUN),
    // A questionnaire's responses and results.
    index('questionnaire_runs_by_name').on(table.questionnaire),
  ],
);
export type Run = typeof questionnaireRuns.$inferSelect;

/** The answers that stand, and the scores. What was undone or changed stays in the question mechanism's tables. */
export const runAnswers = sqliteTable(
  'run_answers',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    runId: text()
      .notNull()
      .references(() => questionnaireRuns.id, { onDelete: 'cascade' }),
    personId: personColumn(),
    item: text().notNull(),
    /** Null if it was skipped, or a calculation came out blank. */
    value: text({ mode: 'json' }).$type<ItemValue>(),
    /** `not_asked` had a text that needed a participant field, which was empty. */
    readBy: text().$type<ReadBy | 'skipped' | 'calculated' | 'not_asked'>().notNull(),
    at: integer().notNull(),
  },
  (table) => [
    uniqueIndex('run_answers_by_run').on(table.runId, table.item),
    // What another questionnaire's expression reads, and erasing a person.
    index('run_answers_by_person').on(table.personId, table.item),
  ],
);
export type RunAnswer = typeof runAnswers.$inferSelect;
