import { sql } from 'drizzle-orm';
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { messages } from '../../platform/runtime/tables.ts';
import type { Outgoing } from '../participants/outgoing.ts';
import { personColumn } from '../participants/tables.ts';

export type QuestionType = 'choice' | 'many' | 'yes_no' | 'number' | 'time' | 'date' | 'text' | 'file';

/** Answers store the id, so rewording or translating a label changes no data. */
export interface Option {
  id: string;
  label: string;
}

export interface NumberRange {
  min?: number;
  max?: number;
  whole?: boolean;
}

/** An option's id, several ids or files, a number, "HH:MM", "YYYY-MM-DD" or text. Null is a withdrawn vote. */
export type AnswerValue = string | string[] | number | null;

export type ReadBy = 'vote' | 'quote' | 'number' | 'label' | 'words' | 'model' | 'coordinator';

// SQLite uses a partial index only for a query that repeats its condition as a literal.
export const PENDING_QUESTION = sql`state IN ('waiting', 'open')`;

/** Every question that the study has asked, or is waiting to ask. A row is never replaced. */
export const questions = sqliteTable(
  'questions',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    personId: personColumn(),
    /** The `QuestionKind` of the feature that asked. */
    kind: text().notNull(),
    /** Whatever the asker needs in order to act on the answer. */
    ref: text().notNull(),
    type: text().$type<QuestionType>().notNull(),
    options: text({ mode: 'json' }).$type<Option[]>().notNull(),
    range: text({ mode: 'json' }).$type<NumberRange>(),
    /** `poll` is answered by a tap, `listed` shows options to type, and `plain` shows only its own text. */
    form: text().$type<'poll' | 'listed' | 'plain'>().notNull(),
    /** The message that asks it, kept only where this mechanism may have to send it later. */
    outgoing: text({ mode: 'json' }).$type<Outgoing>(),
    /** An open question turns `expired` when next looked at, so go by `isOpen`. */
    state: text().$type<'waiting' | 'open' | 'answered' | 'expired' | 'cancelled'>().notNull(),
    createdAt: integer().notNull(),
    sentAt: integer(),
    /** Sets `expiresAt` once it is sent. */
    openForMs: integer(),
    expiresAt: integer(),
  },
  (table) => [
    // A person's latest question of a kind, and erasing them.
    index('questions_by_person').on(table.personId, table.kind),
    // The questions that a message might answer, and those that wait.
    index('questions_pending').on(table.personId).where(PENDING_QUESTION),
  ],
);
export type Question = typeof questions.$inferSelect;

const questionId = () =>
  integer()
    .notNull()
    .references(() => questions.id, { onDelete: 'cascade' });

/** The messages that put a question: the first, and any repeats. */
export const questionMessages = sqliteTable(
  'question_messages',
  {
    messageId: integer()
      .primaryKey()
      .references(() => messages.id, { onDelete: 'cascade' }),
    questionId: questionId(),
    personId: personColumn(),
    takesFloor: integer({ mode: 'boolean' }).notNull(),
  },
  (table) => [
    // The last thing that was asked of a person.
    index('question_messages_by_person').on(table.personId),
    index('question_messages_by_question').on(table.questionId),
  ],
);

/** Appended, never changed. The latest answer to a question stands. */
export const answers = sqliteTable(
  'answers',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    questionId: questionId(),
    personId: personColumn(),
    /** Null when a coordinator entered it. */
    messageId: integer(),
    value: text({ mode: 'json' }).$type<AnswerValue>(),
    readBy: text().$type<ReadBy>().notNull(),
    /** When it was written. */
    at: integer().notNull(),
  },
  (table) => [
    index('answers_by_question').on(table.questionId),
    // A person's latest answers, which a correction may change.
    index('answers_by_person').on(table.personId),
  ],
);
export type Answer = typeof answers.$inferSelect;
