import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { ImportSource, ImportState } from '../../../shared/commands/roster.ts';
import { type Person, personColumn } from '../../core/participants/tables.ts';

/** Each import that enrolled someone. It holds nothing personal. */
export const imports = sqliteTable('imports', {
  id: text().primaryKey(),
  source: text().$type<ImportSource>().notNull(),
  actor: text().notNull(),
  state: text().$type<ImportState>().notNull(),
  /** How many people the file described, and how many of them have been enrolled. */
  total: integer().notNull(),
  enrolled: integer().notNull(),
  startedAt: integer().notNull(),
});
export type Import = typeof imports.$inferSelect;

export const importedPeople = sqliteTable(
  'imported_people',
  {
    personId: personColumn().primaryKey(),
    importId: text()
      .notNull()
      .references(() => imports.id),
    /** The contact or unknown sender that they were. Null if the study did not know them. */
    before: text({ mode: 'json' }).$type<Person>(),
    /** The import wrote the entries of their chat after the first of these ids, and up to the second. */
    afterMessageId: integer().notNull(),
    lastMessageId: integer().notNull(),
  },
  // Whom an import enrolled.
  (table) => [index('imported_people_by_import').on(table.importId)],
);
export type ImportedPerson = typeof importedPeople.$inferSelect;
