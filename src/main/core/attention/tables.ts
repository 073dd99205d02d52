import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { ReplyReason } from '../../../shared/attention.ts';
import { personColumn } from '../participants/tables.ts';

/** Where each chat stands in the inbox. Someone who has never written has no row. */
export const chatMarks = sqliteTable('chat_marks', {
  personId: personColumn().primaryKey(),
  /** How many of their messages have come since a coordinator last looked. */
  unread: integer().notNull(),
  needsReply: text().$type<ReplyReason>(),
  needsReplySince: integer(),
  /** When they were last told that the team will see what they wrote. */
  toldAt: integer(),
  /** The loop guard's: until when replies are stopped. */
  repliesStoppedUntil: integer(),
});
export type ChatMarks = typeof chatMarks.$inferSelect;
