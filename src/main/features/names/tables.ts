import { sqliteTable } from 'drizzle-orm/sqlite-core';
import { personColumn } from '../../core/participants/tables.ts';

/** Those who joined by code, and have yet to be asked what to call them. */
export const namesToAsk = sqliteTable('names_to_ask', {
  personId: personColumn().primaryKey(),
});
