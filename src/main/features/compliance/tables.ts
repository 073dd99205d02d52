import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { personColumn } from '../../core/participants/tables.ts';

/** What a coordinator has marked as paid. Studyline moves no money. */
export const payments = sqliteTable(
  'payments',
  {
    id: text().primaryKey(),
    personId: personColumn(),
    /** In hundredths of the currency, so that sums are exact. */
    cents: integer().notNull(),
    note: text().notNull(),
    paidAt: integer().notNull(),
  },
  // A person's payments, and erasing them.
  (table) => [index('payments_by_person').on(table.personId)],
);
