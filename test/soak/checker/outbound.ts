import { repeated } from './shared.ts';
import { languagesOf, says } from './texts.ts';

const STOP_CONFIRMED = 'participation.stop_confirmed';
const CRISIS = 'safety.crisis';
/** All that may reach someone who has opted out, is paused or is on a safety hold. */
const ESSENTIAL = [
  STOP_CONFIRMED,
  CRISIS,
  'safety.pointer',
  'participation.start_confirmed',
  'participation.help',
  'attention.unwell',
  'attention.read_too',
];
export const isEssential = ({ body }) => ESSENTIAL.some((key) => says(body, key));

export function* oneIdEach({ all, ledger, shown, kept }) {
  for (const [id, [first, ...again]] of Map.groupBy(ledger.handed, (message) => message.id)) {
    if (again.some(({ to, body }) => to !== first.to || body !== first.body))
      yield `${id} names two messages`;
    const arrival = [first, ...again].find(({ arrived }) => arrived);
    if (again.some(({ order, maybeSent }) => order > arrival?.order && !maybeSent))
      yield `${id} was sent again as if for the first time`;
  }
  // The model never writes the same prompt twice.
  const written = shown.filter(({ kind, body }) => kind === 'prompt' && /take \d+/.test(body));
  for (const body of repeated(written.map((message) => message.body))) yield `"${body}" came under two ids`;

  const causes = new Map(all('SELECT id, ref FROM outbox').map(({ id, ref }) => [id, ref]));
  const oncePerPrompt = kept.filter(({ kind }) => ['prompt', 'done_poll', 'reminder'].includes(kind));
  for (const key of repeated(oncePerPrompt.map(({ id, to, kind }) => `${kind} ${causes.get(id)} to ${to}`)))
    yield `${key} came under two ids`;
}

export function* recordsAgree({ all, ledger, shown, kept }) {
  const rows = all(
    `SELECT messages.*, address FROM messages JOIN people ON people.id = person_id WHERE direction = 'out'`,
  );
  const stored = new Map(rows.map((row) => [row.wire_id, row]));
  const latest = new Map();
  const erased = ledger.deletions.map(({ traces: [name] }) => name);
  for (const message of kept) {
    const row = stored.get(message.id);
    stored.delete(message.id);
    // A deletion takes a person's words and name out of their partner's chat too.
    if (erased.some((name) => message.body.includes(name))) continue;
    if (row?.address !== message.to || row.body !== message.body)
      yield `${message.id} arrived, but is not on record`;
    else if (row.sent_at === null || row.unsent_reason)
      yield `${message.id} arrived, but is recorded as unsent`;
    else if (!isEssential(message)) {
      if (row.id < latest.get(message.to)) yield `${message.id} arrived out of order`;
      latest.set(message.to, row.id);
    }
  }
  for (const { id } of shown) stored.delete(id);
  for (const { wire_id, delivery, unsent_reason } of stored.values()) {
    if (['sent', 'delivered', 'read'].includes(delivery))
      yield `${wire_id} is recorded as sent, but never arrived`;
    else if (!['queued', 'uncertain'].includes(delivery) && !unsent_reason)
      yield `${wire_id} was dropped with no reason`;
  }
}

/** Whether a message is in the language that its reader chose, and holds nobody's words but theirs or a partner's. */
export function* rightRecipient({ all, ledger, kept }) {
  const writers = new Map(
    ledger.written.map(({ from, content }) => [/\bQ\d+/.exec(content.body)?.[0], from]),
  );
  const people = new Map(
    all('SELECT address, language FROM people').map((row) => [row.address, row.language]),
  );
  for (const { id, to, kind, body } of kept) {
    for (const mark of body.match(/\bQ\d+/g) ?? []) {
      const from = writers.get(mark);
      const arePaired = ledger.pairs.some((pair) => pair.includes(from) && pair.includes(to));
      if (from !== to && !(kind === 'relay' && arePaired)) yield `${id} gave ${to} the words of ${from}`;
    }
    const given = ledger.people[to].language;
    if (given && people.get(to) !== given) yield `${to} no longer has the language ${given}`;
    const languages = given ? languagesOf(body) : [];
    if (languages.length && !languages.includes(given)) yield `${id} reached ${to} in the wrong language`;
  }
}

export function* silenceKept({ ledger, shown }) {
  const shownTo = Map.groupBy(shown, ({ to }) => to);
  for (const { phone, kind, bindsAt, liftsAt } of ledger.spells) {
    for (const message of shownTo.get(phone) ?? []) {
      const during = message.order > (bindsAt ?? Infinity) && message.order < (liftsAt ?? Infinity);
      const isOwed = kind === 'paused' && says(message.body, 'attention.for_the_team');
      if (during && !isEssential(message) && !isOwed)
        yield `${message.kind} ${message.id} reached ${phone} while ${kind}`;
    }
  }
  for (const [phone, messages] of shownTo) {
    for (const [kind, wording] of [
      ['withdrawn', STOP_CONFIRMED],
      ['safety_hold', CRISIS],
    ]) {
      const owed = ledger.spells.filter((spell) => spell.phone === phone && spell.kind === kind).length;
      const got = messages.filter(({ body }) => says(body, wording)).length;
      if (got !== owed) yield `${phone} was owed ${owed} of ${wording}, and got ${got}`;
    }
  }
}
