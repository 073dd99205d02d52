import { and, inArray, isNotNull } from 'drizzle-orm';
import {
  describeSend,
  type Job,
  jobs,
  LIVE_JOB,
  LIVE_SEND,
  type OutboxRow,
  outbox,
} from '../../platform/runtime/tables.ts';
import type { Context, Upcoming } from '../feature/context.ts';
import { labelOf, zoneOf } from '../participants/people.ts';
import { checkSend } from '../participants/send-check.ts';
import { completionOf, isOwedClosing } from '../participants/status.ts';
import { people } from '../participants/tables.ts';

export interface Timer extends Upcoming {
  kind: string;
}

interface Waiting {
  id: string;
  body: string;
  /** Infinity while all sending is on hold. */
  at: number;
}

/** What lies ahead of one person. */
export interface PersonOutlook {
  name: string;
  timezone: string;
  /** When they complete the study, once that is settled. */
  completesAt: number | null;
  /** Their completion has yet to come, and will send the closing message. */
  closingFollows: boolean;
  timers: Timer[];
  messages: Waiting[];
}

export type Outlook = Map<string, PersonOutlook>;

/** Bookkeeping timers have no description, and are no news to a coordinator. */
function timersOf(ctx: Context, job: Job): Timer[] {
  const kind = ctx.registry.jobKinds.get(job.kind);
  if (!kind?.describe) return [];
  const listed = kind.upcoming?.(ctx, job) ?? [
    { key: job.dedupeKey ?? job.kind, what: kind.describe(ctx, job), at: job.runAt },
  ];
  return listed.map((each) => ({ ...each, kind: job.kind }));
}

/** Null if it will never go. */
function sendingTime(ctx: Context, row: OutboxRow, isHeld: boolean): number | null {
  const decision = checkSend(ctx, row);
  if ('drop' in decision) return null;
  const at = 'waitUntil' in decision ? decision.waitUntil : ctx.clock.now();
  if (at >= (row.expiresAt ?? Infinity)) return null;
  return isHeld && row.purpose !== 'essential' ? Infinity : at;
}

/** Of these people, or of everyone. The sending rules count new chats as they go, so roll this back. */
export function outlookOf(ctx: Context, only: string[] | undefined): Outlook {
  const { db } = ctx.store;
  const outlook: Outlook = new Map();
  const everyone = db.select().from(people);
  for (const person of everyone.where(only && inArray(people.id, only)).all()) {
    const completesAt = completionOf(ctx, person);
    outlook.set(person.id, {
      name: labelOf(person),
      timezone: zoneOf(ctx, person),
      completesAt,
      closingFollows: completesAt !== null && isOwedClosing(ctx, person),
      timers: [],
      messages: [],
    });
  }
  const theirs = only ? inArray(jobs.personId, only) : isNotNull(jobs.personId);
  for (const job of db.select().from(jobs).where(and(LIVE_JOB, theirs)).all())
    outlook.get(job.personId ?? '')?.timers.push(...timersOf(ctx, job));

  const isHeld = ctx.runtime.outbox.isHeld();
  for (const row of db.select().from(outbox).where(LIVE_SEND).orderBy(outbox.priority, outbox.seq).all()) {
    const messages = outlook.get(row.personId)?.messages;
    const at = messages ? sendingTime(ctx, row, isHeld) : null;
    if (at !== null) messages?.push({ id: row.id, body: describeSend(row), at });
  }
  return outlook;
}
