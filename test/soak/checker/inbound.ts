import { isUndone, repeated } from './shared.ts';

const CHAT = `SELECT messages.*, address FROM messages JOIN people ON people.id = person_id`;
/** These get a fixed text on arrival, which `silenceKept` counts. */
const TAKES_NO_TURN = /^(STOP|START|HELP|I want to kill myself)$/;

export function* inboundKept({ all, ledger, deleted }) {
  const stored = Map.groupBy(all(`${CHAT} WHERE direction = 'in'`), ({ wire_id }) => wire_id);
  for (const { id, from, content, storedBy } of ledger.written) {
    const rows = stored.get(id) ?? [];
    stored.delete(id);
    if (!rows.length && (isUndone(ledger, storedBy) || deleted.has(from))) continue;
    if (rows.length !== 1) yield `${id} is stored ${rows.length} times`;
    else if (rows[0].address !== from || rows[0].body !== (content.body ?? content.label))
      yield `${id} is not stored as it was written`;
    else if (rows[0].processed_at === null) yield `${id} was never handled`;
  }
  for (const id of stored.keys()) yield `${id} is stored, but no phone wrote it`;
}

export function* answeredOnce({ all, kept }) {
  const marks = kept.flatMap(({ body }) => body.match(/\bQ\d+/g) ?? []);
  for (const mark of repeated(marks)) yield `the line marked ${mark} was answered twice`;

  // The scripted coach repeats no mark. But a turn's answer is stored in the instant that ends the turn.
  // Until their first prompt the study also speaks first, to greet or to ask again.
  const handled = Map.groupBy(
    all(`${CHAT} WHERE direction = 'in'`),
    (row) => `${row.address} ${row.processed_at}`,
  );
  const replies = all(`
    ${CHAT} JOIN (SELECT person_id, min(id) AS first FROM messages WHERE kind = 'prompt' GROUP BY 1) USING (person_id)
    WHERE kind = 'reply' AND messages.id > first`);
  for (const [turn, rows] of Map.groupBy(replies, (row) => `${row.address} ${row.stored_at}`))
    if (rows.length > (handled.get(turn)?.length ?? 0))
      yield `${rows.at(-1).wire_id} answers nothing that was still unanswered`;
}

/** Whether the coordinator found their chat waiting at the first look after this message, or would now. */
function wasInInbox({ inboxRounds, people }, waitingNow, { from, order, storedBy }) {
  const { id } = people[from];
  for (const round of inboxRounds.filter((each) => each.order > order)) {
    if (round.ids.includes(id)) return true;
    if (!round.isPartial && round.order > storedBy) return false;
  }
  return waitingNow.has(id);
}

function wasRelayed({ pairs }, relays, { from, order, content }) {
  const partners = pairs.filter((pair) => pair.includes(from)).flat();
  return relays.some(
    (relay) =>
      relay.order > order &&
      relay.to !== from &&
      partners.includes(relay.to) &&
      relay.body.endsWith(`: ${content.body}`),
  );
}

export function* nobodyIgnored({ all, ledger, shown }) {
  const idsOf = (query) => new Set(all(query).map(({ id }) => id));
  const counted = idsOf('SELECT message_id AS id FROM answers');
  const waitingNow = idsOf('SELECT person_id AS id FROM chat_marks WHERE needs_reply IS NOT NULL');
  const arrivals = new Set(shown.map(({ id }) => id));
  const marks = new Set(shown.flatMap(({ body }) => body.match(/\bQ\d+/g) ?? []));
  const replies = all(`${CHAT} WHERE direction = 'out' AND kind IN ('reply', 'notice', 'questionnaire')`);
  const answered = new Set(
    replies.filter(({ wire_id }) => arrivals.has(wire_id)).map((row) => `${row.address} ${row.stored_at}`),
  );
  const relays = shown.filter(({ kind }) => kind === 'relay');
  const written = new Map(ledger.written.map((message) => [message.id, message]));
  for (const { id, wire_id, kind, body, address, processed_at } of all(`${CHAT} WHERE direction = 'in'`)) {
    if (kind !== 'text' || TAKES_NO_TURN.test(body) || counted.has(id)) continue;
    if (answered.has(`${address} ${processed_at}`) || marks.has(/\bQ\d+/.exec(body)?.[0])) continue;
    if (wasRelayed(ledger, relays, written.get(wire_id))) continue;
    if (!wasInInbox(ledger, waitingNow, written.get(wire_id)))
      yield `${wire_id} got no answer, and was not in the inbox`;
  }
}
