import { sql } from 'drizzle-orm';
import { index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { ConcernCategory } from '../../../shared/attention.ts';
import type { MessageKind } from '../../../shared/channel.ts';
import type { Attachment, Delivery, Transcription } from '../../../shared/commands/messages.ts';
import type { UnsentReason } from '../../../shared/reasons.ts';

// SQLite uses a partial index only for a query that repeats its condition as a literal.
export const UNPROCESSED = sql`direction = 'in' AND processed_at IS NULL`;
export const LIVE_JOB = sql`status IN ('queued', 'running')`;
export const QUEUED_JOB = sql`status = 'queued'`;
/** Not `IN`: for three values SQLite builds a temporary table, in each of these indexes at each write. */
export const LIVE_SEND = sql`(status = 'queued' OR status = 'sending' OR status = 'uncertain')`;
export const FAILED = sql`status = 'failed'`;

/** One of the study's own files, as a message carries it. */
export interface SentFile {
  file: string;
  mime: string;
  name: string;
}

export interface VoiceNote {
  state: Transcription['state'];
  /** Why it has no transcript and will get none, in a coordinator's words. */
  problem?: string;
  /** Once it is transcribed. Until then the recording is among the attachments, which nothing has read. */
  recording?: Attachment;
}

export interface MessageDetail {
  attachments?: Attachment[];
  voice?: VoiceNote;
  /** Nothing has acted on it yet, because it or an earlier message awaits a transcript. */
  held?: boolean;
  options?: string[];
  /** The message that a vote, edit or reaction refers to. */
  targetId?: string;
  /** The text before the first edit. */
  original?: string;
  /** On a question, the option that stands; on an inbound message, the option that it chose. */
  answer?: string | null;
  /** The message that a reply quotes. */
  quotedId?: string;
  /** On an inbound message, the question that it was a reply to, whether or not it answered it. */
  replyTo?: { id: number; kind: string; ref: string };
  /** On an inbound message, the answer that it gave or changed. Free text is not repeated here. */
  answered?: { kind: string; value: string | string[] | number | null };
  /** What a model reads in place of a body that holds participant fields. */
  forModel?: string;
  /** Kept from the coach, as what a person says to their pair is. */
  private?: boolean;
  /** It raised a hold or a concern. No coach repeats or saves its words. */
  concern?: ConcernCategory;
}

/** Every chat in full. The inbound queue is its unprocessed inbound rows. */
export const messages = sqliteTable(
  'messages',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    personId: text().notNull(),
    direction: text().$type<'in' | 'out' | 'event'>().notNull(),
    kind: text().notNull(),
    wireId: text(),
    body: text().notNull(),
    detail: text({ mode: 'json' }).$type<MessageDetail>(),
    /** When it was written, which for a backlog is well before it was stored. */
    at: integer().notNull(),
    storedAt: integer().notNull(),
    processedAt: integer(),
    delivery: text().$type<Delivery>(),
    sentAt: integer(),
    deliveredAt: integer(),
    readAt: integer(),
    unsentReason: text().$type<UnsentReason>(),
    protocolVersion: integer().notNull(),
  },
  (table) => [
    // A person's timeline and history.
    index('messages_by_person').on(table.personId),
    // De-duplication, and the message that a receipt names.
    uniqueIndex('messages_by_wire_id')
      .on(table.wireId, table.direction, table.personId)
      .where(sql`wire_id IS NOT NULL`),
    // Messages that wait for a turn.
    index('messages_unprocessed').on(table.personId).where(UNPROCESSED),
  ],
);
export type Message = typeof messages.$inferSelect;

export function isHeld({ detail }: Pick<Message, 'detail'>): boolean {
  return detail?.held === true;
}

/** Whether its body is a transcript, which may have been misheard. */
export function isSpoken({ detail }: Pick<Message, 'detail'>): boolean {
  return detail?.voice?.state === 'transcribed';
}

/** With the recording of a transcribed voice note. */
export function filesOf({ detail }: Pick<Message, 'detail'>): Attachment[] {
  return detail?.voice?.recording ? [detail.voice.recording] : (detail?.attachments ?? []);
}

export const jobs = sqliteTable(
  'jobs',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    kind: text().notNull(),
    personId: text(),
    runAt: integer().notNull(),
    payload: text({ mode: 'json' }).$type<unknown>(),
    status: text().$type<'queued' | 'running' | 'done' | 'failed' | 'canceled'>().notNull(),
    attempt: integer().notNull().default(0),
    maxAttempts: integer().notNull(),
    lastError: text(),
    lockedAt: integer(),
    dedupeKey: text(),
    createdAt: integer().notNull(),
    updatedAt: integer().notNull(),
  },
  (table) => [
    // What is due, and when to wake.
    index('jobs_due').on(table.runAt).where(QUEUED_JOB),
    // Replacing or cancelling by key.
    uniqueIndex('jobs_live_by_key').on(table.dedupeKey).where(LIVE_JOB),
    // A person's timers.
    index('jobs_live_by_person').on(table.personId).where(LIVE_JOB),
    // The failed timers on screen.
    index('jobs_failed').on(table.runAt).where(FAILED),
  ],
);
export type Job = typeof jobs.$inferSelect;

/** Who may be sent a message depends on its purpose; see `participants/restrictions.ts`. */
export type Purpose =
  'essential' | 'manual' | 'outreach' | 'automatic' | 'closing' | 'consent' | 'acknowledgement';

interface OutboxPayload {
  body: string;
  options?: string[];
  attachment?: SentFile;
  to?: string;
  /** On the goodbye to a deleted person: what decides their quiet hours. */
  recipient?: { timezone: string; arm: string | null };
}

export const outbox = sqliteTable(
  'outbox',
  {
    seq: integer().primaryKey({ autoIncrement: true }),
    /** The id on the wire. */
    id: text().notNull().unique(),
    personId: text().notNull(),
    /** Null for a detached message, which outlives its person and carries its own address. */
    messageId: integer(),
    kind: text().$type<MessageKind>().notNull(),
    purpose: text().$type<Purpose>().notNull(),
    payload: text({ mode: 'json' }).$type<OutboxPayload>().notNull(),
    /** Lets a feature recognise its own message when it is sent or dropped. */
    ref: text(),
    priority: integer().notNull(),
    inQuietHours: text().$type<'wait' | 'drop'>(),
    status: text().$type<'queued' | 'sending' | 'sent' | 'uncertain' | 'failed' | 'cancelled'>().notNull(),
    attempts: integer().notNull().default(0),
    maybeSent: integer({ mode: 'boolean' }).notNull().default(false),
    /** Zero means at once, whatever the clock is later set to. */
    nextAttemptAt: integer().notNull().default(0),
    expiresAt: integer(),
    dedupeKey: text(),
    lockedAt: integer(),
    lastError: text(),
    createdAt: integer().notNull(),
    updatedAt: integer().notNull(),
  },
  (table) => [
    // What may go next.
    index('outbox_due').on(table.priority, table.nextAttemptAt).where(LIVE_SEND),
    // Order per recipient.
    index('outbox_live_by_person').on(table.personId).where(LIVE_SEND),
    // What has waited too long.
    index('outbox_expiring').on(table.expiresAt).where(sql`${LIVE_SEND} AND expires_at IS NOT NULL`),
    // Enqueueing once.
    uniqueIndex('outbox_by_key').on(table.dedupeKey).where(sql`dedupe_key IS NOT NULL`),
    // The failed sends on screen.
    index('outbox_failed').on(table.createdAt).where(FAILED),
  ],
);
export type OutboxRow = typeof outbox.$inferSelect;

/** For a list of waiting messages, in which a file with no caption must not be a blank. */
export function describeSend({ payload: { body, attachment } }: OutboxRow): string {
  return attachment ? `[${attachment.name}] ${body}`.trim() : body;
}
