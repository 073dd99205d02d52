import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { OwnHours } from '../../../shared/availability.ts';
import { personColumn } from '../participants/tables.ts';

/** When a person does not want messages. Someone who has never been paused or named hours has no row. */
export const availability = sqliteTable('availability', {
  personId: personColumn().primaryKey(),
  /** Null unless they are paused and will resume by themselves. */
  pausedUntil: integer(),
  /** They asked for the pause, and so may end it. */
  ownPause: integer({ mode: 'boolean' }).notNull(),
  hours: text({ mode: 'json' }).$type<OwnHours[]>().notNull(),
});
export type Availability = typeof availability.$inferSelect;
