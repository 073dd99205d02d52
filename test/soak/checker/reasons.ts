import { MINUTE } from './calendar.ts';

export const LATE_LIMIT = 120 * MINUTE;

export const meets = (spans, { from, to }) => spans.some((span) => span.from <= to && from <= span.to);

/** A reason for not sending something counts only if the ledger bears it out. */
export function isBorneOut(ledger, phone, reason, dueAt, limit = LATE_LIMIT) {
  const inTime = { from: dueAt, to: dueAt + limit };
  if (reason === 'clock_changed') return meets(ledger.setBacks, { from: dueAt, to: dueAt });
  if (reason === 'missed') return !meets(ledger.awake, { from: dueAt + MINUTE, to: inTime.to - MINUTE });
  if (['offline', 'expired', 'superseded'].includes(reason)) return meets(ledger.outages, inTime);
  if (['restored', 'sending_held'].includes(reason)) return meets([ledger.restore], inTime);
  // After an outage, their status is judged when the study is back.
  const back = Math.max(
    inTime.to,
    ...ledger.outages.filter((span) => meets([span], inTime)).map(({ to }) => to),
  );
  const spells = ledger.spells.filter((spell) => spell.phone === phone && spell.kind === reason);
  return meets(spells, { from: dueAt, to: back });
}
