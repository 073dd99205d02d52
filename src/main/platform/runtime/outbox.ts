import { randomUUID } from 'node:crypto';
import { and, eq, gt, sql } from 'drizzle-orm';
import type { MessageKind } from '../../../shared/channel.ts';
import type { UnsentReason } from '../../../shared/reasons.ts';
import { metaValue } from '../store/meta.ts';
import { prepared } from '../store/store.ts';
import type { Receipt, RefusalCause } from './channel.ts';
import { PRIORITY, type Priority } from './priority.ts';
import type { Services } from './services.ts';
import { LIVE_SEND, messages, type OutboxRow, outbox, type Purpose, type SentFile } from './tables.ts';

const held = metaValue<boolean>('sending_held');

const liveByPerson = prepared((db) =>
  db
    .select()
    .from(outbox)
    .where(and(LIVE_SEND, eq(outbox.personId, sql.placeholder('personId')))),
);
const byKey = prepared((db) =>
  db
    .select({ id: outbox.id })
    .from(outbox)
    .where(eq(outbox.dedupeKey, sql.placeholder('key'))),
);

export interface NewSend {
  personId: string;
  kind: MessageKind;
  purpose: Purpose;
  priority: Priority;
  body: string;
  options?: string[];
  /** The body is then its caption. */
  attachment?: SentFile;
  ref?: string;
  expiresAt?: number;
  inQuietHours?: 'wait' | 'drop';
  /** A key is used once, ever: enqueueing it again returns the first message's id. */
  dedupeKey?: string;
  /** Keeps it out of the coach's history. */
  private?: boolean;
  /** Sends to this address with no entry in any chat. Its row is deleted once it is sent or given up. */
  to?: string;
}

export interface Failure {
  cause: RefusalCause | 'exhausted';
  reason: string;
}

export type Settled = { sentAt: number } | { unsent: UnsentReason; failure?: Failure };

/** Each call joins the transaction that changed the row. */
export interface OutboxObserver {
  protocolVersion(): number;
  changed(): void;
  sent(row: OutboxRow, at: number): void;
  progressed(row: OutboxRow, status: 'delivered' | 'read', at: number): void;
  unsent(row: OutboxRow, reason: UnsentReason, failure?: Failure): void;
  purged(row: OutboxRow, settled: Settled): void;
}

/** In WhatsApp's form. The two ends of a UUID are random, and come from a pool, unlike `randomBytes`. */
function newWireId(): string {
  const uuid = randomUUID();
  return `3EB0${uuid.slice(0, 8)}${uuid.slice(-10)}`.toUpperCase();
}

/** The record of everything that is to be sent. `Sender` hands it to the channel. */
export class Outbox {
  readonly #services: Services;
  readonly #observer: OutboxObserver;

  constructor(services: Services, observer: OutboxObserver) {
    this.#services = services;
    this.#observer = observer;
  }

  /** Returns the id that the message will have on the wire. */
  enqueue(send: NewSend): string {
    const { store, clock } = this.#services;
    const earlier = send.dedupeKey && byKey(store).get({ key: send.dedupeKey });
    if (earlier) return earlier.id;

    const { personId, kind, body, options, attachment, to } = send;
    const id = newWireId();
    const now = clock.now();
    const messageId = to
      ? null
      : store.insert(messages, {
          personId,
          direction: 'out',
          kind,
          wireId: id,
          body,
          detail:
            options || attachment || send.private
              ? { options, attachments: attachment && [attachment], private: send.private }
              : null,
          at: now,
          storedAt: now,
          delivery: 'queued',
          protocolVersion: this.#observer.protocolVersion(),
        });
    this.#promoteEarlier(send);
    store.insert(outbox, {
      id,
      personId,
      messageId,
      kind,
      purpose: send.purpose,
      payload: { body, options, attachment, to },
      ref: send.ref,
      priority: PRIORITY[send.priority],
      inQuietHours: send.inQuietHours,
      status: 'queued',
      expiresAt: send.expiresAt,
      dedupeKey: send.dedupeKey,
      createdAt: now,
      updatedAt: now,
    });
    this.#changed(personId);
    return id;
  }

  liveOf(personId: string): OutboxRow[] {
    return liveByPerson(this.#services.store).all({ personId });
  }

  /** Skips a message that has already been handed to the channel, since that cannot be undone. */
  cancelWhere(personId: string, reasonFor: (row: OutboxRow) => UnsentReason | null): void {
    for (const row of this.liveOf(personId)) {
      const reason = row.status === 'sending' ? null : reasonFor(row);
      if (reason) this.markUnsent(row, reason);
    }
  }

  isHeld(): boolean {
    return held.get(this.#services.store) ?? false;
  }

  hold(on: boolean): void {
    held.set(this.#services.store, on);
    this.#services.changes.touch('study');
    this.#observer.changed();
  }

  /** Makes every postponed, untried message due now, so that the sending rules are asked about it again. */
  reconsider(): void {
    this.#services.store.db
      .update(outbox)
      .set({ nextAttemptAt: 0, lastError: null })
      .where(and(LIVE_SEND, eq(outbox.attempts, 0)))
      .run();
    this.#changed(undefined);
  }

  /** Waiting messages become due now, and their expiry moves back with the clock. */
  clockSetBack(): void {
    const { store, clock } = this.#services;
    const now = clock.now();
    const ahead = store.db
      .select()
      .from(outbox)
      .where(and(LIVE_SEND, gt(outbox.updatedAt, now)))
      .all();
    for (const row of ahead) {
      const createdAt = Math.min(row.createdAt, now);
      const expiresAt = row.expiresAt && row.expiresAt - (row.createdAt - createdAt);
      this.set(row, { createdAt, expiresAt, nextAttemptAt: 0, lockedAt: row.lockedAt });
    }
  }

  retryNow(row: OutboxRow): void {
    this.set(row, { status: row.maybeSent ? 'uncertain' : 'queued', attempts: 0, nextAttemptAt: 0 });
    this.#setMessage(row, { delivery: 'queued', unsentReason: null });
  }

  /** Delivery only moves forward. False if the receipt told nothing new. */
  receipt(receipt: Receipt): boolean {
    const { store } = this.#services;
    const row = store.one(outbox, { id: receipt.id });
    if (!row) return false;
    const message = store.one(messages, { id: row.messageId ?? 0 });
    if (receipt.status === 'failed') {
      if (row.status === 'failed' || message?.deliveredAt) return false;
      this.markUnsent(row, 'failed', receipt);
      return true;
    }
    if (receipt.status === 'sent') {
      // A refusal is final unless the phone itself then confirms the message.
      if (row.status === 'sent' || (row.status === 'failed' && !row.maybeSent)) return false;
      this.markSent(row, receipt.at);
      return true;
    }
    if (row.status !== 'sent') this.markSent(row, receipt.at);
    if (!message || message.readAt || (receipt.status === 'delivered' && message.deliveredAt)) return false;
    this.#setMessage(row, {
      delivery: receipt.status,
      deliveredAt: message.deliveredAt ?? receipt.at,
      readAt: receipt.status === 'read' ? receipt.at : null,
    });
    this.#observer.progressed(row, receipt.status, receipt.at);
    return true;
  }

  markSent(row: OutboxRow, at: number): void {
    this.set(row, { status: 'sent', lastError: null });
    this.#setMessage(row, { delivery: 'sent', sentAt: at, unsentReason: null });
    if (row.messageId === null) this.#purge(row, { sentAt: at });
    else this.#observer.sent(row, at);
  }

  markUnsent(row: OutboxRow, reason: UnsentReason, failure?: Failure): void {
    const status = failure ? 'failed' : 'cancelled';
    this.set(row, { status, lastError: failure?.reason ?? null });
    this.#setMessage(row, { delivery: status, unsentReason: reason });
    if (row.messageId === null) this.#purge(row, { unsent: reason, failure });
    else this.#observer.unsent(row, reason, failure);
  }

  markUncertain(row: OutboxRow, change: Partial<OutboxRow>): void {
    this.set(row, { ...change, status: 'uncertain', maybeSent: true });
    this.#setMessage(row, { delivery: 'uncertain' });
  }

  set(row: OutboxRow, change: Partial<OutboxRow>): void {
    const { store, clock } = this.#services;
    store.update(outbox, { seq: row.seq }, { lockedAt: null, ...change, updatedAt: clock.now() });
    this.#changed(row.personId);
  }

  /** A person's messages go in order, so their earlier ones take on the new one's priority, or they would delay it. */
  #promoteEarlier(send: NewSend): void {
    if (send.priority === 'essential') return;
    for (const row of this.liveOf(send.personId)) {
      const stopWaiting = row.inQuietHours === 'wait' && !send.inQuietHours;
      if (row.priority <= PRIORITY[send.priority] && !stopWaiting) continue;
      this.set(row, {
        priority: Math.min(row.priority, PRIORITY[send.priority]),
        inQuietHours: stopWaiting ? null : row.inQuietHours,
        nextAttemptAt: row.attempts ? row.nextAttemptAt : 0,
        lockedAt: row.lockedAt,
      });
    }
  }

  #purge(row: OutboxRow, settled: Settled): void {
    this.#services.store.remove(outbox, { seq: row.seq });
    this.#observer.purged(row, settled);
  }

  #setMessage(row: OutboxRow, patch: Partial<typeof messages.$inferSelect>): void {
    if (row.messageId !== null) this.#services.store.update(messages, { id: row.messageId }, patch);
    this.#services.changes.touch('messages', row.personId);
  }

  #changed(personId: string | undefined): void {
    this.#services.changes.touch('timers', personId);
    this.#services.changes.touch('messages', personId);
    this.#observer.changed();
  }
}
