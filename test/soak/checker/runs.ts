import { DAY, instantOf, MINUTE, wallTime } from './calendar.ts';
import { isBorneOut, meets } from './reasons.ts';
import { exportedByPhone } from './shared.ts';

const HAS_ENDED = ['completed', 'partial', 'unanswered', 'not_sent', 'sent'];

/** Each day of a step for one person, with the span in which it falls due, and how often. */
function* daysOf({ days, at, window }, { eligible_at, timezone }, until) {
  const firstDay = Math.floor(wallTime(Date.parse(eligible_at), timezone) / DAY) * DAY;
  for (let day = days.from; firstDay + day * DAY < until + 5 * DAY; day += days.every) {
    const [from, to] = [window?.start ?? at, window?.end ?? at].map((time) =>
      instantOf(firstDay + (day - 1) * DAY, time, timezone),
    );
    yield { day: String(day), from, to, count: window?.count ?? 1 };
  }
}

function isTrue(ledger, phone, step, row, others) {
  const reason = row.reason ?? row.unsent_reason;
  const dueAt = Date.parse(row.scheduled_at);
  const limit = step.expires_minutes * MINUTE;
  if (reason === 'before_start') return row.day_in_study === '1';
  // A run that began while the clock was ahead is still open once that is put right.
  const rivals = [...others.filter((other) => other !== row).map(spanOf), ...ledger.setBacks];
  if (reason === 'busy') return meets(rivals, spanOf(row));
  return isBorneOut(ledger, phone, reason, dueAt, limit);
}

const spanOf = (run) => ({ from: Date.parse(run.scheduled_at), to: Date.parse(run.expires_at) });

function* checkRow(name, ledger, row, { arrived, answered, needed }) {
  const { status } = row;
  const isOver = spanOf(row).to < ledger.endedAt || !row.expires_at;
  if (!HAS_ENDED.includes(status) && isOver && Date.parse(row.scheduled_at) < ledger.endedAt - DAY / 2)
    yield `${name} is still ${status}`;
  if (status === 'not_sent' && arrived) yield `${name} arrived, but is exported as not sent`;
  if (row.sent_at && !arrived) yield `${name} is exported as sent, but never arrived`;
  if (!needed || !HAS_ENDED.includes(status)) return;
  const due = answered === needed ? ['completed'] : answered ? ['partial'] : ['unanswered', 'not_sent'];
  if (!due.includes(status))
    yield `${name} has ${answered} of ${needed} answers, but is exported as ${status}`;
}

/** Each questionnaire and message of the plan. */
export function* runsAccountedFor({ all, ledger, shown }) {
  const arrivals = new Set(shown.map(({ id }) => id));
  const refs = new Set(
    all('SELECT id, ref FROM outbox')
      .filter(({ id }) => arrivals.has(id))
      .map(({ ref }) => ref),
  );
  const planIds = new Map(
    all('SELECT * FROM plan_sends').map((row) => [
      `${row.person_id} ${row.step} ${row.day}`,
      `plan:${row.id}`,
    ]),
  );
  const [runs, messages] = ['runs', 'plan_messages'].map((table) => exportedByPhone(ledger, table));
  const answers = Map.groupBy(ledger.exported.answers, (row) => row.run_id);

  for (const [phone, [person]] of exportedByPhone(ledger, 'participants')) {
    const own = [...(runs.get(phone) ?? []), ...(messages.get(phone) ?? [])];
    const byDay = Map.groupBy(own, (row) => `${row.step} of day ${row.step_day ?? row.day_in_study}`);
    const gone = ledger.spells.filter((spell) => spell.phone === phone && spell.kind === 'withdrawn');
    for (const step of person.eligible_at ? ledger.design.steps : []) {
      const asked = ledger.design.questionnaires.find(({ name }) => name === step.questionnaire)?.items;
      for (const due of daysOf(step, person, ledger.endedAt)) {
        const key = `${step.name} of day ${due.day}`;
        const name = `the ${key} for ${phone}`;
        const rows = byDay.get(key) ?? [];
        byDay.delete(key);
        const isOwed =
          due.from > Date.parse(person.eligible_at) && due.to < ledger.endedAt && !meets(gone, due);
        if (rows.length > due.count || (isOwed && rows.length < due.count))
          yield `${name} has ${rows.length} rows, not ${due.count}`;
        for (const row of rows) {
          const dueAt = Date.parse(row.scheduled_at);
          if (dueAt < due.from || dueAt > due.to) yield `${name} was planned outside its window`;
          if (row.status === 'not_sent' && !isTrue(ledger, phone, step, row, own))
            yield `${name} has the untrue reason ${row.reason ?? row.unsent_reason}`;
          const values = (answers.get(row.run_id) ?? []).filter(({ type }) => type !== 'calc');
          const stayedIn = values.some(({ item, value }) => item === 'went_out' && value === '0');
          yield* checkRow(name, ledger, row, {
            arrived:
              refs.has(row.run_id ?? planIds.get(`${person.participant_id} ${key.replace(' of day', '')}`)) &&
              row.reason !== 'restored' &&
              row.unsent_reason !== 'restored',
            answered: values.length,
            needed: asked?.filter(({ type, show_if }) => type !== 'calc' && !(show_if && stayedIn)).length,
          });
        }
      }
    }
    for (const key of byDay.keys()) yield `${phone} has the ${key}, which is not in their plan`;
  }
}
