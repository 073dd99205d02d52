import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { personColumn } from '../participants/tables.ts';

/** The files that the study sends. Each is stored once, however many people get it. */
export const studyFiles = sqliteTable('study_files', {
  /** The SHA-256 of its content, which is also its name on disk. */
  id: text().primaryKey(),
  mime: text().notNull(),
  /** A file that was only just added is kept until then, for the message that is still being written. */
  draftUntil: integer(),
  /** A protocol version names it, and versions are kept for good. */
  inProtocol: integer({ mode: 'boolean' }).notNull().default(false),
});

/** Who has been sent a file, or is about to be. */
export const fileRecipients = sqliteTable(
  'file_recipients',
  {
    personId: personColumn(),
    fileId: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.personId, table.fileId] }),
    // Whether anyone still has a file.
    index('file_recipients_by_file').on(table.fileId),
  ],
);
