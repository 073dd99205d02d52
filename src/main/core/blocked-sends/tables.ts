import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { UnsentReason } from '../../../shared/reasons.ts';
import { personColumn } from '../participants/tables.ts';

/** Each message that Studyline's own rules kept from going out. It holds no text. */
export const blockedSends = sqliteTable(
  'blocked_sends',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    personId: personColumn(),
    at: integer().notNull(),
    kind: text().notNull(),
    reason: text().$type<UnsentReason>().notNull(),
    /** Null if it was blocked before it was queued. */
    messageId: integer(),
  },
  // Erasing a person's rows.
  (table) => [index('blocked_sends_by_person').on(table.personId)],
);
