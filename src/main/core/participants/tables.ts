import { sql } from 'drizzle-orm';
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { ParticipantStatus, Role } from '../../../shared/commands/participants.ts';

const flag = () => integer({ mode: 'boolean' }).notNull().default(false);
const optionalText = () => text().notNull().default('');

/** Everyone whom the study has a chat with: participants, contacts and unknown senders. */
export const people = sqliteTable(
  'people',
  {
    id: text().primaryKey(),
    role: text().$type<Role>().notNull(),
    address: text().notNull(),
    /** `phoneKey(address)`, so that two spellings of a number are one person. */
    addressKey: text().notNull().unique(),
    name: optionalText(),
    /** What greetings call them. Empty falls back on the first name in `name`. */
    preferredName: optionalText(),
    gender: optionalText(),
    ethnicity: optionalText(),
    background: optionalText(),
    timezone: optionalText(),
    /** A code. Empty while unknown. */
    language: optionalText(),
    recordId: optionalText(),
    notes: optionalText(),
    status: text().$type<ParticipantStatus>().notNull(),
    /** Set by their own opt-out: the status that START brings back. */
    optedOutFrom: text().$type<ParticipantStatus>(),
    safetyHold: flag(),
    crisisPointerAt: integer(),
    takenOver: flag(),
    /** They were asked whether they want to leave, and have not written since. */
    leaveCheckOpen: flag(),
    awaitingConsent: flag(),
    consentedAt: integer(),
    consentVersion: integer(),
    /** The language of the consent text that they agreed to. */
    consentLanguage: text(),
    eligibleAt: integer(),
    /** The coach reads the chat from this message on, and so nothing from before consent or approval. */
    coachReadsFrom: integer().notNull().default(0),
    arm: text(),
    /** The channel said that the number cannot be reached. */
    unreachable: flag(),
    /** The message that carries the notice that the chat is automated. */
    disclosedIn: text(),
    /** Enrolled with no greeting. */
    writesFirst: flag(),
    /** When the study first wrote to someone who had never written. */
    chatStartedAt: integer(),
    lastInboundAt: integer(),
    debug: flag(),
    simulated: flag(),
    enrolledAt: integer(),
    createdAt: integer().notNull(),
    updatedAt: integer().notNull(),
  },
  (table) => [
    // Head counts and the participant list.
    index('people_by_role').on(table.role, table.status),
    // The daily cap on new chats.
    index('people_by_chat_start').on(table.chatStartedAt).where(sql`chat_started_at IS NOT NULL`),
  ],
);
export type Person = typeof people.$inferSelect;

/** Says whose a row is, and so erases it with them. */
export const personColumn = () =>
  text()
    .notNull()
    .references(() => people.id, { onDelete: 'cascade' });
