// Reads what a restore must compare from a study or a backup of any format, in plain SQL, and past any damage.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ParticipantStatus } from '../../../shared/commands/participants.ts';
import { DO_NOT_CONTACT_FILE } from '../../core/participants/do-not-contact.ts';
import type { Connection } from '../../platform/store/databases.ts';
import type { Keyring } from '../../platform/store/keyring.ts';
import { DATABASE_FILE } from '../../platform/store/open-store.ts';
import type { PairClosure } from '../pairs/index.ts';

export interface PersonRecord {
  id: string;
  role: string;
  name: string;
  address: string;
  status: ParticipantStatus;
  optedOut: number;
  safetyHold: number;
  takenOver: number;
  lastInboundAt: number | null;
  createdAt: number;
}

interface Plan {
  id: string;
  personId: string | null;
  createdAt: number;
}

/** As it is stored: `ownPause` is 0 or 1, and `hours` is JSON. */
export interface AvailabilityRecord {
  id: string;
  pausedUntil: number | null;
  ownPause: number;
  hours: string;
}

/** `id` is the timer's key. */
export interface PlannedPause {
  id: string;
  personId: string;
  runAt: number;
  until: string;
}

interface PairRecord extends PairClosure {
  id: string;
  aId: string | null;
  bId: string | null;
  createdAt: number;
}

/** `id` is its name, and `createdAt` is when the plan was last saved. */
interface StepRecord {
  id: string;
  sends: string;
  createdAt: number;
}

/** Rows by id. Unless it is `whole`, a missing row says nothing. */
export interface Found<Row> {
  rows: Map<string, Row>;
  whole: boolean;
}

export interface Snapshot {
  study: string | undefined;
  people: Found<PersonRecord>;
  availability: Found<AvailabilityRecord>;
  plannedPauses: Found<PlannedPause>;
  /** Those who have been asked whether they want to leave, and have not answered. */
  leaveChecks: Found<{ id: string }>;
  pairs: Found<PairRecord>;
  steps: Found<StepRecord>;
  schedules: Found<Plan>;
  payments: Found<{ id: string; personId: string; cents: number }>;
  /** One row, whose `id` is the currency's code. */
  currency: Found<{ id: string }>;
  /** `id` is their place in the list, and `member` is their whole entry as JSON. */
  staff: Found<{ id: string; name: string; member: string }>;
  /** Only outreach that is still to run. */
  outreach: Found<Plan & { content: string }>;
  /** The stretches of time that it knows nothing of, because it was itself restored. */
  gaps: { from: number; to: number }[];
  doNotContact: string | undefined;
}

const PEOPLE = `SELECT id, role, name, address, status, opted_out_from IS NOT NULL AS optedOut,
  safety_hold AS safetyHold, taken_over AS takenOver, last_inbound_at AS lastInboundAt, created_at AS createdAt
  FROM people`;
const AVAILABILITY =
  'SELECT person_id AS id, paused_until AS pausedUntil, own_pause AS ownPause, hours FROM availability';
const PLANNED_PAUSES = `SELECT dedupe_key AS id, person_id AS personId, run_at AS runAt, payload ->> 'until' AS until
  FROM jobs WHERE status IN ('queued', 'running') AND kind = 'pause_start'`;
const LEAVE_CHECKS = 'SELECT id FROM people WHERE leave_check_open';
const pairsWith = (closure: string): string =>
  `SELECT id, a_id AS aId, b_id AS bId, created_at AS createdAt, end_reason AS endReason, ${closure} FROM pairs`;
const PAIRS = pairsWith('closed_for AS closedFor, blocked_by AS blockedBy');
const FORMAT_1_PAIRS = pairsWith('NULL AS closedFor, NULL AS blockedBy');
const SETTINGS = '(SELECT * FROM protocol_versions ORDER BY version DESC LIMIT 1)';
const STEPS = `SELECT value ->> 'name' AS id, created_at AS createdAt,
  json_extract(value, '$.anchor', '$.questionnaire', '$.body') AS sends
  FROM ${SETTINGS}, json_each(settings, '$.plan.steps')`;
const STAFF = `SELECT CAST(key AS TEXT) AS id, value ->> 'name' AS name, value AS member
  FROM ${SETTINGS}, json_each(settings, '$.notifications.staff')`;
const CURRENCY = `SELECT value AS id FROM ${SETTINGS}, json_each(settings, '$.payment.currency')`;
const PAYMENTS = 'SELECT id, person_id AS personId, cents FROM payments ORDER BY paid_at';
const SCHEDULES = 'SELECT id, person_id AS personId, created_at AS createdAt FROM schedules';
const OUTREACH = `SELECT id, person_id AS personId, created_at AS createdAt, content FROM outreach
  WHERE plan = 'suspended' OR id IN (SELECT dedupe_key FROM jobs WHERE status IN ('queued', 'running'))`;
const RESTORES = `SELECT id, at, json_extract(after, '$.backup_made_at') AS madeAt
  FROM audit JOIN audit_values ON audit_id = id WHERE action = 'Restore a backup'`;
const STUDY = "SELECT json_extract(value, '$') AS id FROM meta WHERE key = 'study_id'";

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function find<Row extends { id: string }>(sqlite: Connection | undefined, query: string): Found<Row> {
  const rows = new Map<string, Row>();
  const whole = attempt(() => {
    for (const row of sqlite?.prepare<[], Row>(query).iterate() ?? []) rows.set(row.id, row);
    return sqlite !== undefined;
  });
  return { rows, whole: whole ?? false };
}

export function readSnapshot(folder: string, keyring: Keyring): Snapshot {
  const file = join(folder, DATABASE_FILE);
  const sqlite = existsSync(file) ? attempt(() => keyring.openToRead(file)) : undefined;
  try {
    const restores = find<{ id: string; at: number; madeAt: string }>(sqlite, RESTORES);
    const pairs = find<PairRecord>(sqlite, PAIRS);
    return {
      study: [...find(sqlite, STUDY).rows.keys()][0],
      people: find(sqlite, PEOPLE),
      availability: find(sqlite, AVAILABILITY),
      plannedPauses: find(sqlite, PLANNED_PAUSES),
      leaveChecks: find(sqlite, LEAVE_CHECKS),
      pairs: pairs.whole || pairs.rows.size ? pairs : find(sqlite, FORMAT_1_PAIRS),
      steps: find(sqlite, STEPS),
      schedules: find(sqlite, SCHEDULES),
      payments: find(sqlite, PAYMENTS),
      currency: find(sqlite, CURRENCY),
      staff: find(sqlite, STAFF),
      outreach: find(sqlite, OUTREACH),
      gaps: [...restores.rows.values()].map(({ at, madeAt }) => ({ from: Date.parse(madeAt), to: at })),
      doNotContact: attempt(() => keyring.read(join(folder, DO_NOT_CONTACT_FILE))?.toString()),
    };
  } finally {
    sqlite?.close();
  }
}

export function participantsIn({ people }: Snapshot): number | null {
  return people.whole ? [...people.rows.values()].filter(({ role }) => role === 'participant').length : null;
}
