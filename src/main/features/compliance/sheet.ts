import { sql } from 'drizzle-orm';
import type { Compliance } from '../../../shared/commands/compliance.ts';
import { people } from '../../core/participants/tables.ts';
import {
  allowed,
  arm,
  type Column,
  identifying,
  participantId,
  simulated,
} from '../../core/sheets/columns.ts';
import { defineSheet, rowsOf } from '../../core/sheets/sheet.ts';
import { complianceOfAll } from './tally.ts';

/** Each row reads all of a person's prompts and runs, so a page is kept short. */
const PAGE = 20;

// The plus keeps SQLite on the rowid span.
const enrolled = rowsOf(people, sql`+role = 'participant'`);

function tallyColumns(of: 'prompts' | 'runs', answered: string, missed: string): Column<Compliance>[] {
  return [
    allowed(`${of}_due`, `The ${of} that have fallen due: the sum of the next four.`, (row) => row[of].due),
    allowed(`${of}_answered`, answered, (row) => row[of].answered),
    allowed(`${of}_missed`, missed, (row) => row[of].missed),
    allowed(`${of}_open`, 'Those that they can still answer.', (row) => row[of].open),
    allowed(
      `${of}_excused`,
      'Those that the study did not send, or cut short. They count against nobody.',
      (row) => row[of].excused,
    ),
  ];
}

const COLUMNS: Column<Compliance>[] = [
  participantId,
  arm,
  allowed('status', 'active, paused, completed or withdrawn.', (row) => row.status),
  identifying('record_id', "Their id in the study's other records.", (row) => row.record_id),
  identifying('name', 'Their name, or else their number.', (row) => row.name),
  ...tallyColumns(
    'prompts',
    'Those with an outcome, or that were sent and replied to.',
    'Those that were sent, and not answered in a day.',
  ),
  ...tallyColumns('runs', 'Those that they completed.', 'Those that expired unanswered or partly answered.'),
  allowed(
    'share',
    'Answered over answered and missed, prompts and runs together, from 0 to 1. Empty while there is neither.',
    ({ share }) => share && Number(share.toFixed(4)),
  ),
  allowed('answered_days', 'Days with an answered prompt or a completed run.', (row) => row.answered_days),
  allowed(
    'bonus_earned',
    '1 if they completed the study with the share that the bonus needs.',
    (row) => row.bonus === 'earned',
  ),
  allowed('earned', "By the study's payment rules as they are now.", (row) => row.earned),
  allowed('paid', 'The sum of the payments that were marked as made.', (row) => row.paid),
  allowed('owed', 'Earned less paid.', (row) => row.owed),
];

export const complianceSheet = defineSheet<Compliance>({
  about: 'One row for each participant: what they were asked, what they answered, and what they are owed.',
  count: enrolled.count,
  *pages(ctx) {
    for (const page of enrolled.pages(ctx))
      for (let start = 0; start < page.length; start += PAGE)
        yield complianceOfAll(ctx, page.slice(start, start + PAGE));
  },
  subject: (row, subjectOf) => subjectOf(row.participant_id),
  columns: ({ settings }) => [
    ...COLUMNS,
    allowed('currency', 'Of the three amounts.', () => settings.payment.currency),
    simulated,
  ],
});
