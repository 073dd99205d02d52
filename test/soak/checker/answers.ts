// Compares the exports with what each phone meant.
import { DAY } from './calendar.ts';
import { isEssential } from './outbound.ts';
import { exportedByPhone, isUndone, overlaps } from './shared.ts';
import { says } from './texts.ts';

/**
 * Each answer that the study holds, oldest first. One is `sure` to count unless the study may fairly have set it
 * aside. One that is not sure may still count only as what it meant.
 */
function answersGiven({ all, ledger, shown, deleted }) {
  const stored = new Set(
    all(`SELECT wire_id FROM messages WHERE direction = 'in'`).map((row) => row.wire_id),
  );
  const refs = new Map(all('SELECT id, ref FROM outbox').map(({ id, ref }) => [id, ref]));
  const written = new Map(ledger.written.map((message) => [message.id, message]));
  const asked = new Map(shown.map((message) => [message.id, message]));
  const lost = Map.groupBy(
    ledger.handed.filter(({ arrived }) => !arrived),
    ({ to }) => to,
  );
  const spells = Map.groupBy(
    ledger.spells.filter(({ kind }) => kind !== 'in_pair'),
    ({ phone }) => phone,
  );
  return ledger.meant.flatMap((meant) => {
    const { from: phone, at, order, storedBy, content } = written.get(meant.id);
    const question = asked.get(meant.question);
    if (deleted.has(phone)) return [];
    const disturbances = [ledger.restore, ...ledger.wrongClocks, ...(spells.get(phone) ?? [])];
    // For all that the study knows, a message that was lost on its way is the last thing that they saw.
    const isPlain = content.type === 'text' && !content.quotedId;
    const wasCrossed =
      isPlain && lost.get(phone)?.some((each) => question.order < each.order && each.order < order);
    const sure = !wasCrossed && !disturbances.some((span) => overlaps(span, question.order, storedBy));
    return {
      ...meant,
      phone,
      at,
      order,
      sure,
      isStored: stored.has(meant.id),
      askedAt: question.at,
      ref: refs.get(question.id),
      isUndone: isUndone(ledger, question.order),
    };
  });
}

/** The last answer that is sure to count must stand, or a later one. */
function* compare(what, exported, given = [], closesAt = () => Infinity) {
  const stored = given.filter(({ isStored }) => isStored);
  const lastSure = stored.findLastIndex((each) => each.sure && each.at < closesAt(each));
  const allowed = stored.slice(Math.max(0, lastSure)).map(({ value }) => cell(value));
  if (lastSure < 0) allowed.push('');
  if (!allowed.includes(exported ?? ''))
    yield `${what} is exported as "${exported ?? ''}", but they meant ${JSON.stringify(allowed)} (${stored.map(({ id }) => id)})`;
}

const cell = (value) => (typeof value === 'boolean' ? String(Number(value)) : value);

function* outcomes({ all, ledger }, given) {
  const byPrompt = Map.groupBy(
    given.filter(({ about }) => about === 'outcome'),
    ({ phone, ref }) => `${phone} ${ref}`,
  );
  const ids = new Map(
    all('SELECT id, person_id, scheduled_at FROM prompts').map((row) => [
      `${row.person_id} ${row.scheduled_at - (row.scheduled_at % 1000)}`,
      row.id,
    ]),
  );
  for (const [phone, rows] of exportedByPhone(ledger, 'prompts')) {
    for (const { participant_id, scheduled_at, done } of rows) {
      const dueAt = Date.parse(scheduled_at);
      const own = byPrompt.get(`${phone} ${ids.get(`${participant_id} ${dueAt - (dueAt % 1000)}`)}`);
      const what = `the outcome of ${scheduled_at} for ${phone}`;
      if (own?.some(({ askedAt, sure }) => sure && (askedAt < dueAt || askedAt > dueAt + DAY / 4)))
        yield `${what} was asked for on another day`;
      yield* compare(what, done, own, ({ askedAt }) => askedAt + DAY);
    }
  }
}

function* items({ ledger }, given) {
  const byItem = Map.groupBy(
    given.filter(({ about }) => about === 'item'),
    ({ ref, item }) => `${ref} ${item}`,
  );
  const byRun = Map.groupBy(ledger.exported.answers, (row) => row.run_id);
  for (const { run_id, questionnaire, expires_at } of ledger.exported.runs) {
    const values = Object.fromEntries((byRun.get(run_id) ?? []).map(({ item, value }) => [item, value]));
    const { items } = ledger.design.questionnaires.find(({ name }) => name === questionnaire);
    for (const { name } of items.filter(({ type }) => type !== 'calc')) {
      // Changing the answer that led to it takes it out again.
      if (name === 'travel' && values.went_out === '0' && !values.travel) continue;
      yield* compare(`${name} in ${run_id}`, values[name], byItem.get(`${run_id} ${name}`), () =>
        Date.parse(expires_at),
      );
    }
    if (values.total && Number(values.total) !== Number(values.mood) + Number(values.hours))
      yield `total in ${run_id} is not the sum of its answers`;
  }
}

/** An answer that crosses the next question joins the one before, so a cell can hold several. */
function* applications({ ledger }, given) {
  for (const [phone, [row]] of exportedByPhone(ledger, 'screening')) {
    for (const topic of ['town', 'work']) {
      const own = given.filter((each) => each.phone === phone && each.about === topic && each.isStored);
      const exported = row[`answer_${topic}`] ?? '';
      const rest = own.reduce((text, { value }) => text.replace(value, ''), exported).trim();
      if (rest || (!exported && own.some(({ sure }) => sure)))
        yield `${topic} for ${phone} is exported as "${exported}", which is not what they answered`;
    }
  }
}

function* meetings({ ledger }, given) {
  const phones = new Map(Object.entries(ledger.people).map(([phone, { id }]) => [id, phone]));
  for (const pair of ledger.exported.pairs) {
    for (const side of ['a', 'b'].filter((each) => pair[each])) {
      const phone = phones.get(pair[side]);
      const own = given.filter((each) => each.phone === phone && each.ref?.startsWith(pair.pair_id));
      if (pair.agreed === '1' && !own.some(({ about, value }) => about === 'meeting' && value))
        yield `${pair.pair_id} is exported as agreed, but ${phone} never said yes`;
      yield* compare(
        `whether ${phone} met`,
        pair[`${side}_met`],
        own.filter(({ about }) => about === 'met'),
      );
    }
  }
}

export function* answersAsMeant(run) {
  // A question from between the backup and the restore is unknown to the study, so nothing may count for it.
  const given = answersGiven(run).filter(({ isUndone }) => !isUndone);
  for (const part of [outcomes, items, applications, meetings]) yield* part(run, given);
  for (const [phone, [{ language }]] of exportedByPhone(run.ledger, 'participants')) {
    const chosen = given.filter((each) => each.phone === phone && each.about === 'language');
    if (!run.ledger.people[phone].language) yield* compare(`the language of ${phone}`, language, chosen);
  }
}

const BEFORE_CONSENT = ['consent_question', 'consent_unclear', 'consent_declined'].map(
  (key) => `participation.${key}`,
);

export function* consentAsGiven(run) {
  const { ledger, shown } = run;
  const given = Map.groupBy(
    answersGiven(run).filter(({ about }) => about === 'consent'),
    ({ phone }) => phone,
  );
  const shownTo = Map.groupBy(shown, ({ to }) => to);
  for (const [phone, [{ consented, eligible_at }]] of exportedByPhone(ledger, 'participants')) {
    const yeses = (given.get(phone) ?? []).filter(({ value }) => value);
    if (consented === '1' && !yeses.some(({ isStored }) => isStored))
      yield `${phone} is exported as consenting, but never said yes`;
    if (consented !== '1' && yeses.some(({ sure }) => sure))
      yield `${phone} said yes, but is exported as not consenting`;
    if (consented !== '1' && eligible_at) yield `${phone} entered the study without consenting`;

    const saidYesAt = yeses[0]?.order ?? Infinity;
    if (ledger.modelSaw[phone] < saidYesAt) yield `the model saw ${phone} before they consented`;
    for (const message of (shownTo.get(phone) ?? []).filter(({ order }) => order < saidYesAt)) {
      const { id, kind, body } = message;
      const isAllowed =
        isEssential(message) ||
        body.includes('Español') ||
        [...BEFORE_CONSENT, 'attention.for_the_team'].some((key) => says(body, key));
      if (!isAllowed) yield `${kind} ${id} reached ${phone} before they consented`;
    }
  }
}
