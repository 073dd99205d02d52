import { integer, real, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Persona } from '../../../../shared/commands/cohort.ts';
import { personColumn } from '../../../core/participants/tables.ts';

/** All else about a simulated participant follows from these. */
export const cohortMembers = sqliteTable('cohort_members', {
  personId: personColumn().primaryKey(),
  seed: integer().notNull(),
  number: integer().notNull(),
  persona: text().$type<Persona>().notNull(),
  effect: real().notNull(),
});
export type Member = typeof cohortMembers.$inferSelect;
