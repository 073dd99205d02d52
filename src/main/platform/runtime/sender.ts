import { and, eq, gt, lte, min, sql } from 'drizzle-orm';
import type { UnsentReason } from '../../../shared/reasons.ts';
import { prepared } from '../store/store.ts';
import { backoff, MAX_ATTEMPTS } from './backoff.ts';
import type { Channel, OutgoingMessage, SendResult } from './channel.ts';
import type { Outbox } from './outbox.ts';
import { isPaced, PRIORITY } from './priority.ts';
import type { Services } from './services.ts';
import { LIVE_SEND, type OutboxRow, outbox } from './tables.ts';
import { Worker } from './worker.ts';

const MOST_IN_FLIGHT = 64;
const NOT_SENDING = sql`status <> 'sending'`;

/** No earlier message to the same person is waiting. An essential one (priority 0) waits only for other essential ones. */
const FIRST_IN_LINE = sql`NOT EXISTS (
  SELECT 1 FROM outbox AS earlier
  WHERE ${LIVE_SEND} AND earlier.person_id = outbox.person_id AND earlier.seq < outbox.seq
    AND (outbox.priority > 0 OR earlier.priority = 0))`;

/** Usually there is none, and this one query then stands for all that ask what is due. */
const anyWaiting = prepared((db) =>
  db.select({ seq: outbox.seq }).from(outbox).where(and(LIVE_SEND, NOT_SENDING)).limit(1),
);
const due = prepared((db) =>
  db
    .select()
    .from(outbox)
    .where(
      and(
        LIVE_SEND,
        eq(outbox.priority, sql.placeholder('priority')),
        lte(outbox.nextAttemptAt, sql.placeholder('now')),
        NOT_SENDING,
        FIRST_IN_LINE,
      ),
    )
    .orderBy(outbox.nextAttemptAt, outbox.seq)
    .limit(sql.placeholder('limit')),
);
const expired = prepared((db) =>
  db
    .select()
    .from(outbox)
    .where(and(LIVE_SEND, lte(outbox.expiresAt, sql.placeholder('now')), NOT_SENDING))
    .limit(MOST_IN_FLIGHT),
);
const nextExpiry = prepared((db) =>
  db
    .select({ at: min(outbox.expiresAt) })
    .from(outbox)
    .where(and(LIVE_SEND, gt(outbox.expiresAt, 0), NOT_SENDING)),
);
const nextAttempt = prepared((db) =>
  db
    .select({ at: min(outbox.nextAttemptAt) })
    .from(outbox)
    .where(
      and(LIVE_SEND, sql`priority IN (0, 1, 2, 3, 4)`, gt(outbox.nextAttemptAt, sql.placeholder('after'))),
    ),
);
const inFlight = prepared((db) =>
  db
    .select()
    .from(outbox)
    .where(and(LIVE_SEND, eq(outbox.status, 'sending'))),
);

export type SendDecision =
  | { send: Pick<OutgoingMessage, 'to' | 'lastInboundAt'> }
  | { drop: UnsentReason }
  | { waitUntil: number; because: string };

export interface SendingRules {
  mayRun(): boolean;
  /** True while inbound messages are known to be missing, since one may be a STOP. */
  essentialsOnly(): boolean;
  channel(): Channel;
  /** Asked at the moment of sending, in the transaction that claims the row. */
  check(row: OutboxRow): SendDecision;
  readFile(file: string): Buffer | undefined;
  pacing(): { minMs: number; maxMs: number };
}

/** The only code that hands a message to a channel. */
export class Sender {
  readonly worker: Worker;
  readonly #services: Services;
  readonly #outbox: Outbox;
  readonly #rules: SendingRules;
  #inFlight = 0;
  #nextPacedAt = 0;
  /** Only later due times need a timer. A message that was due by then and is still here is blocked, and a change will wake the worker. */
  #lastCheckedAt = 0;

  constructor(services: Services, box: Outbox, rules: SendingRules) {
    this.#services = services;
    this.#outbox = box;
    this.#rules = rules;
    this.worker = new Worker(services, {
      drain: () => this.#drain(),
      nextDueAt: () => (rules.mayRun() ? this.nextDueAt() : null),
    });
  }

  /** Call at start-up. A message that was being sent when the process stopped may or may not have gone out. */
  recover(): void {
    for (const row of inFlight(this.#services.store).all()) {
      this.#outbox.markUncertain(row, { lastError: 'Studyline stopped while it was being sent' });
    }
  }

  /** What a turn or a timer has just queued is claimed in that same commit. */
  outboxChanged(): void {
    this.#services.store.joinSharedCommit(this.#claimDue);
    this.worker.wake();
  }

  nextDueAt(): number | null {
    const { store } = this.#services;
    let soonest = this.#nextPacedAt > this.#lastCheckedAt ? this.#nextPacedAt : Infinity;
    if (anyWaiting(store).get()) {
      soonest = Math.min(
        soonest,
        nextExpiry(store).get()?.at ?? Infinity,
        nextAttempt(store).get({ after: this.#lastCheckedAt })?.at ?? Infinity,
      );
    }
    return soonest === Infinity ? null : soonest;
  }

  async #drain(): Promise<boolean> {
    const { store, clock } = this.#services;
    if (!this.#rules.mayRun()) return false;
    this.#lastCheckedAt = clock.now();
    if (!anyWaiting(store).get()) return false;
    if (!expired(store).get({ now: this.#lastCheckedAt }) && !this.#candidates(1).length) return false;

    await store.commit(this.#claimDue);
    return true;
  }

  readonly #claimDue = (): void => {
    const { store, clock, activity } = this.#services;
    // Asked again, because a full disk can delay this commit for a long time.
    if (!this.#rules.mayRun() || !anyWaiting(store).get()) return;
    for (const row of expired(store).all({ now: clock.now() })) this.#expire(row);
    const channel = this.#rules.channel();
    for (const message of this.#candidates(MOST_IN_FLIGHT).flatMap((row) => this.#claim(row))) {
      store.afterCommit(() => activity.track('send', this.#handOver(channel, message)));
    }
  };

  #candidates(most: number): OutboxRow[] {
    const { store, clock } = this.#services;
    const channel = this.#rules.channel();
    if (channel.status().state !== 'open') return [];
    const now = clock.now();
    // A wait longer than the longest pacing gap means that the clock was set back, so it is ignored.
    let maySendPaced = now >= this.#nextPacedAt || this.#nextPacedAt - now > this.#rules.pacing().maxMs;
    const rows: OutboxRow[] = [];
    const isHeld = this.#outbox.isHeld() || this.#rules.essentialsOnly();
    for (const priority of isHeld ? [PRIORITY.essential] : Object.values(PRIORITY)) {
      const room =
        priority === PRIORITY.essential
          ? most
          : Math.min(most, MOST_IN_FLIGHT - this.#inFlight) - rows.length;
      const paced = channel.paced && isPaced(priority);
      if (room <= 0 || (paced && !maySendPaced)) continue;
      const found = due(store).all({ priority, now, limit: paced ? 1 : room });
      if (paced && found.length) maySendPaced = false;
      rows.push(...found);
    }
    return rows;
  }

  #claim(candidate: OutboxRow): OutgoingMessage[] {
    const now = this.#services.clock.now();
    // Dropping an earlier row of this batch may have cancelled this one.
    const row = this.#services.store.one(outbox, { seq: candidate.seq, status: candidate.status });
    if (!row) return [];
    if (row.expiresAt !== null && row.expiresAt <= now) {
      this.#expire(row);
      return [];
    }
    const decision = this.#rules.check(row);
    if ('drop' in decision) this.#outbox.markUnsent(row, decision.drop);
    if ('waitUntil' in decision)
      this.#outbox.set(row, { nextAttemptAt: decision.waitUntil, lastError: decision.because });
    if (!('send' in decision)) return [];

    this.#outbox.set(row, { status: 'sending', attempts: row.attempts + 1, lockedAt: now });
    if (this.#rules.channel().paced && isPaced(row.priority)) {
      const { minMs, maxMs } = this.#rules.pacing();
      this.#nextPacedAt = now + Math.round(minMs + Math.random() * (maxMs - minMs));
    }
    const { body, options, attachment: sent } = row.payload;
    const file = sent && { attachment: { ...sent, read: () => this.#rules.readFile(sent.file) } };
    return [
      { ...decision.send, id: row.id, kind: row.kind, body, options, ...file, maybeSent: row.maybeSent },
    ];
  }

  #expire(row: OutboxRow): void {
    const pacedUntilThen = this.#nextPacedAt > (row.expiresAt ?? 0) - this.#rules.pacing().maxMs;
    // If it was never tried, postponed or delayed by pacing, the channel must have been offline.
    const reason = row.lastError === null && !pacedUntilThen ? 'offline' : 'expired';
    this.#outbox.markUnsent(row, this.#outbox.isHeld() ? 'sending_held' : reason);
  }

  async #handOver(channel: Channel, message: OutgoingMessage): Promise<void> {
    const { store, clock, log } = this.#services;
    this.#inFlight++;
    const result = await channel.send(message).catch((error: unknown): SendResult => {
      log.error('channel threw while sending', error, { id: message.id });
      return { outcome: 'uncertain', reason: 'The channel failed while sending' };
    });
    const at = clock.now();
    this.#inFlight--;
    await store.commit(() => {
      // A receipt may have settled it already, or a deletion removed it.
      const row = store.one(outbox, { id: message.id, status: 'sending' });
      if (row) this.#settle(row, result, at);
    });
    this.worker.wake();
  }

  #settle(row: OutboxRow, result: SendResult, at: number): void {
    if (result.outcome === 'sent') {
      this.#outbox.markSent(row, at);
      if (result.deliveredAt)
        this.#outbox.receipt({ id: row.id, status: 'delivered', at: result.deliveredAt });
    } else if (result.outcome === 'refused') {
      this.#outbox.markUnsent(row, 'failed', result);
    } else if (result.outcome === 'offline' || result.outcome === 'prepared') {
      this.#outbox.set(row, { status: row.maybeSent ? 'uncertain' : 'queued', attempts: row.attempts - 1 });
    } else {
      const wait = Math.max(backoff(row.attempts), (result.outcome === 'retry' && result.afterMs) || 0);
      const again = { nextAttemptAt: at + wait, lastError: result.reason };
      if (result.outcome === 'uncertain' || row.maybeSent) this.#outbox.markUncertain(row, again);
      else this.#outbox.set(row, { ...again, status: 'queued' });
      if (row.attempts >= MAX_ATTEMPTS)
        this.#outbox.markUnsent(row, 'failed', { cause: 'exhausted', reason: result.reason });
    }
  }
}
