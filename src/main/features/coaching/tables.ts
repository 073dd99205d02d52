import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Intensity, Profile } from '../../../shared/coaching.ts';
import { personColumn } from '../../core/participants/tables.ts';
import type { ScriptMemory } from './built-in/memory.ts';
import type { Tone } from './tone.ts';

export const coachStates = sqliteTable('coach_states', {
  personId: personColumn().primaryKey(),
  subState: text().notNull(),
  profile: text({ mode: 'json' }).$type<Partial<Profile>>().notNull(),
  tone: text({ mode: 'json' }).$type<Tone>().notNull(),
  script: text({ mode: 'json' }).$type<ScriptMemory>().notNull(),
  intensity: text().$type<Intensity>().notNull(),
  intensityAskedOn: text(),
  lastPrompt: text().notNull(),
  successCount: integer().notNull(),
  totalPrompts: integer().notNull(),
});

/** Each piece of feedback as it was given. The profile keeps only the latest. */
export const feedback = sqliteTable(
  'feedback',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    personId: personColumn(),
    at: integer().notNull(),
    barrier: text(),
    motivator: text(),
    tweak: text(),
    successfulPrompt: text(),
  },
  // A participant's feedback, and erasing it.
  (table) => [index('feedback_by_person').on(table.personId)],
);
