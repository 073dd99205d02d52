import { sql } from 'drizzle-orm';
import { type Prompt, prompts } from '../../core/decisions/tables.ts';
import type { Context } from '../../core/feature/context.ts';
import { prepared } from '../../platform/store/store.ts';
import { questionnaireRuns, type Run } from '../questionnaires/index.ts';
import { payments } from './tables.ts';

/** What one person's compliance is worked out from. */
export interface Records {
  decisionPoints: Pick<Prompt, 'sentAt' | 'outcomeAskedAt' | 'respondedAt' | 'done' | 'localDate'>[];
  runs: Pick<Run, 'status' | 'reason' | 'scheduledAt' | 'questionnaire'>[];
  payments: { cents: number }[];
}

const THEIRS = sql`person_id IN (SELECT value FROM json_each(${sql.placeholder('ids')}))`;

const promptsOf = prepared((db) => {
  const { personId, sentAt, outcomeAskedAt, respondedAt, done, localDate } = prompts;
  return db
    .select({ personId, sentAt, outcomeAskedAt, respondedAt, done, localDate })
    .from(prompts)
    .where(THEIRS);
});
const runsOf = prepared((db) => {
  const { personId, status, reason, scheduledAt, questionnaire } = questionnaireRuns;
  return db
    .select({ personId, status, reason, scheduledAt, questionnaire })
    .from(questionnaireRuns)
    .where(THEIRS);
});
const paymentsOf = prepared((db) =>
  db.select({ personId: payments.personId, cents: payments.cents }).from(payments).where(THEIRS),
);

const byPerson = <Row extends { personId: string }>(rows: Row[]): Map<string, Row[]> =>
  Map.groupBy(rows, ({ personId }) => personId);

/** Reads the records of several people at once, and gives them out by id. */
export function recordsOf({ store }: Context, personIds: string[]): (personId: string) => Records {
  const ids = JSON.stringify(personIds);
  const decisionPoints = byPerson(promptsOf(store).all({ ids }));
  const runs = byPerson(runsOf(store).all({ ids }));
  const paid = byPerson(paymentsOf(store).all({ ids }));
  return (id) => ({
    decisionPoints: decisionPoints.get(id) ?? [],
    runs: runs.get(id) ?? [],
    payments: paid.get(id) ?? [],
  });
}
