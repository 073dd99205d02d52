// Compares the ledger of a soak with the study's database. Nothing in this folder imports the
// study's code, so a fault there cannot hide itself here.
import Database from 'better-sqlite3';
import { answersAsMeant, consentAsGiven } from './answers.ts';
import { deletedAreGone, lockHolds } from './folder.ts';
import { answeredOnce, inboundKept, nobodyIgnored } from './inbound.ts';
import { oneIdEach, recordsAgree, rightRecipient, silenceKept } from './outbound.ts';
import { outreachAccountedFor } from './outreach.ts';
import { promptsAccountedFor } from './prompts.ts';
import { runsAccountedFor } from './runs.ts';
import { isUndone } from './shared.ts';

function* intact({ all }) {
  for (const { integrity_check } of all('PRAGMA integrity_check'))
    if (integrity_check !== 'ok') yield integrity_check;
  for (const { table } of all('PRAGMA foreign_key_check')) yield `a row of ${table} has lost its parent`;
}

function* nothingStuck({ all, ledger }) {
  const settled = ledger.endedAt - 3_600_000;
  const morning = ledger.endedAt + 10 * 3_600_000;
  const sends = `SELECT id, status FROM outbox WHERE status IN ('queued', 'sending', 'uncertain') AND created_at NOT BETWEEN ? AND ?
    AND NOT (in_quiet_hours IS 'wait' AND next_attempt_at BETWEEN ? AND ?)`;
  for (const { id, status } of all(sends, settled, ledger.endedAt, ledger.endedAt, morning))
    yield `message ${id} is still ${status}`;
  const jobs = `SELECT id, kind, status FROM jobs WHERE status IN ('running', 'failed') OR (status = 'queued' AND run_at < ?)`;
  for (const { id, kind, status } of all(jobs, ledger.endedAt)) yield `${kind} timer ${id} is ${status}`;
}

export const CHECKS = {
  intact,
  inboundKept,
  answeredOnce,
  nobodyIgnored,
  answersAsMeant,
  consentAsGiven,
  oneIdEach,
  recordsAgree,
  rightRecipient,
  silenceKept,
  promptsAccountedFor,
  runsAccountedFor,
  outreachAccountedFor,
  deletedAreGone,
  lockHolds,
  nothingStuck,
};

/** Every violation, under the name of the check that found it. `databaseFile` is the study's, decrypted. */
export function check({ databaseFile, dataDir, ledger }, names = Object.keys(CHECKS)) {
  const database = new Database(databaseFile, { readonly: true });
  const all = (query, ...values) => database.prepare(query).all(...values);
  const arrivals = ledger.handed.filter(({ arrived }) => arrived);
  /** Each message as its phone showed it: once, when it first arrived. */
  const shown = [...Map.groupBy(arrivals, ({ id }) => id).values()].map(([first]) => first);
  const deleted = new Set(ledger.deletions.map(({ phone }) => phone));
  /** Those that the study should still have on record. */
  const kept = shown.filter((message) => !deleted.has(message.to) && !isUndone(ledger, message.order));
  const run = { all, ledger, dataDir, shown, kept, deleted };
  const violations = {};
  for (const name of names) {
    const found = [];
    try {
      for (const violation of CHECKS[name](run)) found.push(violation);
    } catch (error) {
      found.push(`could not be checked: ${error.stack}`);
    }
    if (found.length) violations[name] = found;
  }
  database.close();
  return violations;
}
