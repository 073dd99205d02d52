import { primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { personColumn } from '../participants/tables.ts';

/** The values of the fields that the `participant_fields` setting defines. An empty one has no row. */
export const participantFields = sqliteTable(
  'participant_fields',
  {
    personId: personColumn(),
    name: text().notNull(),
    value: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.personId, table.name] })],
);
