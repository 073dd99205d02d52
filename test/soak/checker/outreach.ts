import { DAY, MINUTE } from './calendar.ts';
import { meets } from './reasons.ts';
import { repeated } from './shared.ts';

export function* outreachAccountedFor({ all, ledger, shown }) {
  const announced = shown.flatMap(({ to, body }) =>
    (body.match(/\bN\d+/g) ?? []).map((mark) => `${mark} reached ${to}`),
  );
  for (const what of repeated(announced)) yield `the announcement ${what} twice`;

  const sends = Map.groupBy(
    all(`SELECT outreach_sends.*, messages.id AS message FROM outreach_sends
         JOIN outreach ON outreach.id = outreach_id AND recurrence IS NOT NULL
         LEFT JOIN messages ON messages.person_id = outreach_sends.person_id AND messages.wire_id = outreach_sends.wire_id`),
    (row) => `${row.person_id} ${row.due_at}`,
  );
  const people = all('SELECT id, address, eligible_at FROM people WHERE eligible_at');
  const first = Math.floor(ledger.outreachFrom / DAY) * DAY + ledger.design.outreach.hour * 60 * MINUTE;
  for (let dueAt = first; dueAt < ledger.endedAt; dueAt += DAY) {
    const due = { from: dueAt, to: dueAt };
    // A clock that goes back by over a day plans it again.
    const most = meets(ledger.setBacks, due) ? Infinity : 1;
    for (const { id, address } of people.filter((person) => person.eligible_at < dueAt)) {
      const name = `the outreach of ${new Date(dueAt).toISOString()} for ${address}`;
      const rows = sends.get(`${id} ${dueAt}`) ?? [];
      const gone = ledger.spells.filter(({ phone, kind }) => phone === address && kind === 'withdrawn');
      if (rows.length > most || (!rows.length && !meets(gone, { from: dueAt, to: dueAt + DAY })))
        yield `${name} has ${rows.length} rows`;
      if (rows.some(({ message, why_not }) => !message && !why_not))
        yield `${name} has no message and no reason`;
    }
  }
}
