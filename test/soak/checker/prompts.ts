import { DAY, instantOf } from './calendar.ts';
import { isBorneOut, LATE_LIMIT, meets } from './reasons.ts';
import { isUndone } from './shared.ts';

/** A schedule's window on each of its days, with a margin of days on both sides. */
function* windowsOf({ rule, zone }, from, to) {
  const { start, end, weekdays } = JSON.parse(rule);
  for (let day = (Math.floor(from / DAY) - 4) * DAY; day < to + 4 * DAY; day += DAY) {
    if (!weekdays.includes(new Date(day).getUTCDay())) continue;
    const opens = instantOf(day, start, zone);
    const closes = Math.max(opens, instantOf(end < start ? day + DAY : day, end, zone));
    yield { date: new Date(day).toISOString().slice(0, 10), from: opens, to: closes };
  }
}

function isTrue(ledger, { address, arm }, { unsent_reason: reason, scheduled_at, draw, probability }) {
  if (reason === 'no_coach') return arm === 'Control';
  if (reason === 'withheld') return draw >= probability;
  return isBorneOut(ledger, address, reason, scheduled_at);
}

export function* promptsAccountedFor({ all, ledger, shown, kept }) {
  const undone = shown.filter(({ kind, order }) => kind === 'prompt' && isUndone(ledger, order));
  const arrivals = new Map(kept.map((message) => [message.id, message]));
  const sends = Map.groupBy(all(`SELECT id, ref, status FROM outbox WHERE kind = 'prompt'`), ({ ref }) =>
    Number(ref),
  );
  const recorded = Map.groupBy(all('SELECT * FROM prompts'), (row) => row.schedule_id);
  const schedules = all(`
    SELECT schedules.id, rule, schedules.created_at, address, arm, coalesce(schedules.timezone, people.timezone) AS zone
    FROM schedules JOIN people ON people.id = person_id`);

  for (const schedule of schedules) {
    const gone = ledger.spells.filter(
      ({ phone, kind }) => phone === schedule.address && kind === 'withdrawn',
    );
    const rows = Map.groupBy(recorded.get(schedule.id) ?? [], (row) => row.local_date);
    for (const window of windowsOf(schedule, schedule.created_at, ledger.endedAt)) {
      const name = `the prompt of ${window.date} for ${schedule.address}`;
      const [row, second] = rows.get(window.date) ?? [];
      rows.delete(window.date);
      if (!row) {
        const due = window.from > schedule.created_at && window.to < ledger.endedAt;
        if (due && !meets(gone, window)) yield `${name} left no row`;
        continue;
      }
      const { scheduled_at: dueAt, sent_at, unsent_reason: reason } = row;
      const [send] = sends.get(row.id) ?? [];
      const arrival = arrivals.get(send?.id);
      if (second) yield `${name} has two rows`;
      if (dueAt < window.from || dueAt > window.to) yield `${name} was planned outside its window`;
      if (send && (row.unavailable_reason || !row.treated))
        yield `${name} was queued, but is no longer recorded as assigned`;
      if (send && !row.text) yield `${name} was queued, but its text is not kept`;
      if (arrival) {
        if (schedule.arm === 'Control') yield `${name} reached an arm with no coach`;
        if (undone.some(({ to, at }) => to === schedule.address && at >= dueAt && at < dueAt + LATE_LIMIT))
          yield `${name} came again after the restore`;
        if (sent_at === null || reason) yield `${name} arrived, but is recorded as unsent`;
        if (arrival.at < dueAt || arrival.at >= dueAt + LATE_LIMIT)
          yield `${name} went out at the wrong time`;
      } else if (reason) {
        if (!isTrue(ledger, schedule, row)) yield `${name} has the untrue reason ${reason}`;
      } else if (sent_at !== null || dueAt < ledger.endedAt - LATE_LIMIT)
        yield `${name} never arrived, and has no reason`;
    }
    for (const date of rows.keys())
      yield `${schedule.address} has a prompt on ${date}, which is not one of their days`;
  }
}
