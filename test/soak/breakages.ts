// Harm that is done on purpose to a finished run, so that each check is seen to fail.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isUndone } from './checker/shared.ts';
import { says } from './checker/texts.ts';

const isKept = (ledger, phone) => !ledger.deletions.some((deletion) => deletion.phone === phone);
const arrived = (ledger, matches) =>
  ledger.handed.find(
    (message) =>
      message.arrived && isKept(ledger, message.to) && !isUndone(ledger, message.order) && matches(message),
  );
const underNewId = (matches) => (ledger) => ledger.handed.push({ ...arrived(ledger, matches), id: 'again' });
const never = (matches) => (ledger) => {
  const { id } = arrived(ledger, matches);
  ledger.handed = ledger.handed.filter((message) => message.id !== id);
};
const ofKind = (kind) => (message) => message.kind === kind;
const worded = (key) => (message) => says(message.body, key);
const duringSpell = (kind) => (ledger) => {
  const { phone, bindsAt } = ledger.spells.find(
    (spell) => spell.kind === kind && spell.bindsAt < spell.liftsAt,
  );
  ledger.handed.push({
    id: 'x',
    to: phone,
    kind: 'reminder',
    body: 'Hi',
    arrived: true,
    order: bindsAt + 0.5,
  });
};
/** As if the first prompt that went out on time had not, for this reason. */
const excused = (reason) => (ledger, database) => {
  const { id, ref } = database
    .prepare(
      `SELECT outbox.id, ref FROM outbox JOIN prompts ON prompts.id = ref WHERE kind = 'prompt' AND sent_at`,
    )
    .get();
  database
    .prepare('UPDATE prompts SET sent_at = NULL, unsent_reason = ? WHERE id = ?')
    .run(reason, Number(ref));
  never((message) => message.id === id)(ledger);
  Object.assign(ledger, { spells: [], outages: [], setBacks: [], awake: [{ from: 0, to: ledger.endedAt }] });
};

/** Changes every row of an export that `which` picks. */
const exported = (table, which, change) => (ledger) => {
  for (const row of ledger.exported[table].filter(which)) Object.assign(row, change(row));
};
const dropped = (table) => (ledger) => {
  ledger.exported[table] = [];
};
const fileWith = (pathOf, contentOf) => (ledger, _database, dataDir) => {
  const [deletion] = ledger.deletions;
  const file = join(dataDir, pathOf(deletion));
  mkdirSync(join(file, '..'), { recursive: true });
  writeFileSync(file, contentOf(deletion));
};
const FIRST_IN = `id = (SELECT min(id) FROM messages WHERE direction = 'in')`;
const DECLINER = '14165550005';
const sentTo = (to, message) => (ledger) =>
  ledger.handed.push({
    id: 'x',
    to: to(ledger),
    kind: 'notice',
    body: 'Hi',
    arrived: true,
    order: ledger.handed.at(-1).order + 1,
    ...message,
  });

/** The check, what it must say, and the harm: SQL, or a change to the ledger, the exports or the folder. */
export const BREAKAGES = [
  ['intact', 'lost its parent', `PRAGMA foreign_keys = OFF; UPDATE schedules SET person_id = 'nobody'`],
  ['inboundKept', 'is stored 0 times', `DELETE FROM messages WHERE ${FIRST_IN}`],
  ['inboundKept', 'not stored as it was written', `UPDATE messages SET body = 'x' WHERE ${FIRST_IN}`],
  ['inboundKept', 'never handled', `UPDATE messages SET processed_at = NULL WHERE ${FIRST_IN}`],
  ['inboundKept', 'no phone wrote it', (ledger) => ledger.written.splice(0, 20)],
  ['answeredOnce', 'answered twice', underNewId(({ body }) => /Noted\. Q\d/.test(body))],
  ['answeredOnce', 'answers nothing', `UPDATE messages SET kind = 'reply' WHERE kind = 'outreach'`],
  ['nobodyIgnored', 'got no answer', 'DELETE FROM answers; UPDATE messages SET stored_at = stored_at + 1'],
  [
    'nobodyIgnored',
    'was not in the inbox',
    (ledger, database) => {
      ledger.inboxRounds = [];
      database.exec('DELETE FROM chat_marks');
    },
  ],
  [
    'answersAsMeant',
    'the outcome of',
    exported(
      'prompts',
      (row) => row.done,
      (row) => ({ done: String(1 - row.done) }),
    ),
  ],
  [
    'answersAsMeant',
    'is exported as "1", but they meant [""]',
    exported(
      'prompts',
      (row) => !row.done,
      () => ({ done: '1' }),
    ),
  ],
  ['answersAsMeant', 'is exported as ""', dropped('answers')],
  [
    'answersAsMeant',
    'hours in run',
    exported(
      'answers',
      (row) => row.item === 'hours',
      () => ({ value: '99' }),
    ),
  ],
  [
    'answersAsMeant',
    'is not the sum',
    exported(
      'answers',
      (row) => row.item === 'total',
      () => ({ value: '99' }),
    ),
  ],
  [
    'answersAsMeant',
    'not what they answered',
    exported('screening', Boolean, (row) => ({ answer_town: row.answer_work })),
  ],
  ['answersAsMeant', 'the language of', exported('participants', Boolean, () => ({ language: 'pt' }))],
  [
    'answersAsMeant',
    'never said yes',
    (ledger) => ledger.exported.pairs.push({ a: ledger.people[DECLINER].id, agreed: '1' }),
  ],
  [
    'answersAsMeant',
    `whether ${DECLINER} met`,
    (ledger) => ledger.exported.pairs.push({ a: ledger.people[DECLINER].id, a_met: '1' }),
  ],
  ['consentAsGiven', 'never said yes', exported('participants', Boolean, () => ({ consented: '1' }))],
  [
    'consentAsGiven',
    'exported as not consenting',
    exported('participants', Boolean, () => ({ consented: '0' })),
  ],
  [
    'consentAsGiven',
    'entered the study',
    exported('participants', Boolean, () => ({ eligible_at: '2026-03-06' })),
  ],
  ['consentAsGiven', 'the model saw', (ledger) => Object.assign(ledger.modelSaw, { [DECLINER]: 1 })],
  ['consentAsGiven', `reached ${DECLINER} before`, sentTo(() => DECLINER, {})],
  [
    'rightRecipient',
    'the words of',
    (ledger) =>
      Object.assign(
        arrived(ledger, ({ body }) => /Q\d/.test(body)),
        { to: DECLINER },
      ),
  ],
  [
    'rightRecipient',
    'wrong language',
    sentTo(() => DECLINER, { body: 'Do you agree to take part? Please reply YES or NO.' }),
  ],
  ['oneIdEach', 'came under two ids', underNewId(({ body }) => body.startsWith('Take a short walk'))],
  ['oneIdEach', 'done_poll 1 to', `UPDATE outbox SET ref = '1' WHERE kind = 'done_poll'`],
  ['oneIdEach', 'names two messages', (ledger) => ledger.handed.push({ ...ledger.handed[0], body: 'Other' })],
  [
    'oneIdEach',
    'as if for the first time',
    (ledger) => ledger.handed.push({ ...arrived(ledger, Boolean), order: 1e9, maybeSent: false }),
  ],
  ['recordsAgree', 'is not on record', underNewId(ofKind('reply'))],
  ['recordsAgree', 'never arrived', never(ofKind('reply'))],
  [
    'recordsAgree',
    'recorded as unsent',
    `UPDATE messages SET unsent_reason = 'offline' WHERE kind = 'prompt'`,
  ],
  ['recordsAgree', 'out of order', (ledger) => ledger.handed.reverse()],
  ['silenceKept', 'while withdrawn', duringSpell('withdrawn')],
  ['silenceKept', 'while paused', duringSpell('paused')],
  ['silenceKept', 'while safety_hold', duringSpell('safety_hold')],
  ['silenceKept', 'of participation.stop_confirmed', underNewId(worded('participation.stop_confirmed'))],
  ['silenceKept', 'of safety.crisis', never(worded('safety.crisis'))],
  ['promptsAccountedFor', 'left no row', `DELETE FROM prompts WHERE local_date = '2026-03-07'`],
  ['promptsAccountedFor', 'has no reason', never(ofKind('prompt'))],
  ['promptsAccountedFor', 'outside its window', 'UPDATE prompts SET scheduled_at = scheduled_at - 3600000'],
  [
    'promptsAccountedFor',
    'at the wrong time',
    (ledger) => Object.assign(arrived(ledger, ofKind('prompt')), { at: 0 }),
  ],
  [
    'promptsAccountedFor',
    'not one of their days',
    `UPDATE schedules SET rule = json_set(rule, '$.weekdays', json('[1]'))`,
  ],
  ...['missed', 'offline', 'paused', 'failed'].map((reason) => [
    'promptsAccountedFor',
    `untrue reason ${reason}`,
    excused(reason),
  ]),
  ['runsAccountedFor', 'has 0 rows', dropped('runs')],
  ['runsAccountedFor', 'thanks of day 2', dropped('plan_messages')],
  ['runsAccountedFor', 'has 2 rows, not 1', (ledger) => ledger.exported.runs.push(...ledger.exported.runs)],
  [
    'runsAccountedFor',
    'outside its window',
    exported('runs', Boolean, () => ({ scheduled_at: '2026-03-01T00:00:00Z' })),
  ],
  ['runsAccountedFor', 'not in their plan', exported('runs', Boolean, () => ({ day_in_study: '0' }))],
  [
    'runsAccountedFor',
    'untrue reason missed',
    exported('runs', Boolean, () => ({ status: 'not_sent', reason: 'missed' })),
  ],
  [
    'runsAccountedFor',
    'arrived, but is exported as not sent',
    exported('runs', Boolean, () => ({ status: 'not_sent' })),
  ],
  ['runsAccountedFor', 'never arrived', `UPDATE outbox SET ref = NULL`],
  ['runsAccountedFor', 'is still in_progress', exported('runs', Boolean, () => ({ status: 'in_progress' }))],
  ['runsAccountedFor', 'answers, but is exported as completed', dropped('answers')],
  ['outreachAccountedFor', 'twice', underNewId(({ body }) => body.startsWith('News'))],
  ['outreachAccountedFor', 'has 0 rows', 'DELETE FROM outreach_sends'],
  ['outreachAccountedFor', 'no message and no reason', 'UPDATE outreach_sends SET wire_id = NULL'],
  [
    'deletedAreGone',
    'holds traces',
    fileWith(
      () => 'notes.txt',
      ({ traces }) => traces[1],
    ),
  ],
  [
    'deletedAreGone',
    'is a file of',
    fileWith(
      ({ id }) => `media/${id}/picture`,
      () => '',
    ),
  ],
  // As if someone who is still there had been deleted.
  ...['study.db holds traces', 'messages has a row', 'participants.csv has a row'].map((words) => [
    'deletedAreGone',
    words,
    (ledger) => Object.assign(ledger.deletions[0], { id: ledger.people[DECLINER].id, phone: DECLINER }),
  ]),
  ['deletedAreGone', 'more than a goodbye', sentTo((ledger) => ledger.deletions[0].phone, {})],
  [
    'lockHolds',
    'without the key',
    fileWith(
      () => 'backups/list.txt',
      () => DECLINER,
    ),
  ],
  ['nothingStuck', 'is still queued', `UPDATE outbox SET status = 'queued' WHERE kind = 'reply'`],
  ['nothingStuck', 'is failed', `UPDATE jobs SET status = 'failed' WHERE kind = 'prompt'`],
];
