import { and, count, countDistinct, eq, type SQL, sql } from 'drizzle-orm';
import type { QuestionnaireResults } from '../../../shared/commands/questionnaires.ts';
import { invalid } from '../../../shared/errors.ts';
import type { RunStatus } from '../../../shared/questionnaires/schema.ts';
import { shareOf, toFourPlaces } from '../../../shared/statistics/shares.ts';
import type { Context } from '../../core/feature/context.ts';
import { people } from '../../core/participants/tables.ts';
import { questionnaireRuns, runAnswers } from './tables.ts';
import { getQuestionnaire } from './versions.ts';
import { IS_NUMBER, scoresIn } from './views.ts';

const GROUP = { arm: people.arm, day_in_study: questionnaireRuns.studyDay };
const BY_DAY_AND_ARM = [questionnaireRuns.studyDay, people.arm];
const THEIR_PERSON = eq(people.id, questionnaireRuns.personId);

const having = (status: RunStatus): SQL<number> =>
  sql`count(*) FILTER (${sql`WHERE ${questionnaireRuns.status} = ${status}`})`;

function completion(ctx: Context, name: string): QuestionnaireResults['completion'] {
  const counts = {
    completed: having('completed'),
    partial: having('partial'),
    unanswered: having('unanswered'),
    not_sent: having('not_sent'),
  };
  return ctx.store.db
    .select({ ...GROUP, due: count(), ...counts })
    .from(questionnaireRuns)
    .innerJoin(people, THEIR_PERSON)
    .where(eq(questionnaireRuns.questionnaire, name))
    .groupBy(...BY_DAY_AND_ARM)
    .orderBy(...BY_DAY_AND_ARM)
    .all()
    .map((row) => {
      const n = row.completed + row.partial + row.unanswered;
      const { rate, low, high } = shareOf(row.completed, n);
      return { ...row, n, completion_rate: rate, completion_low: low, completion_high: high };
    });
}

function means(ctx: Context, name: string, item: string): QuestionnaireResults['means'] {
  const value = sql`CAST(${runAnswers.value} AS REAL)`;
  const moments = { mean: sql<number>`avg(${value})`, squares: sql<number>`avg(${value} * ${value})` };
  return ctx.store.db
    .select({ ...GROUP, n: count(), participants: countDistinct(people.id), ...moments })
    .from(questionnaireRuns)
    .innerJoin(runAnswers, and(eq(runAnswers.runId, questionnaireRuns.id), eq(runAnswers.item, item)))
    .innerJoin(people, THEIR_PERSON)
    .where(and(eq(questionnaireRuns.questionnaire, name), IS_NUMBER))
    .groupBy(...BY_DAY_AND_ARM)
    .orderBy(...BY_DAY_AND_ARM)
    .all()
    .map(({ squares, mean, ...row }) => {
      const variance = (Math.max(0, squares - mean ** 2) * row.n) / (row.n - 1);
      return { ...row, mean: toFourPlaces(mean), sd: row.n > 1 ? toFourPlaces(Math.sqrt(variance)) : null };
    });
}

/** Completion, and the mean of one score, by arm and study day. */
export function resultsOf(ctx: Context, name: string, chosen: string | undefined): QuestionnaireResults {
  const { items } = getQuestionnaire(ctx, name);
  const numeric = [...scoresIn(items), ...items.filter(({ type }) => type === 'number' || type === 'yes_no')];
  if (chosen && !numeric.some((item) => item.name === chosen))
    throw invalid('item', `"${name}" has no score or number called ${chosen}`);
  const item = chosen || (numeric[0]?.name ?? null);
  return {
    completion: completion(ctx, name),
    scores: numeric.map((each) => ({ name: each.name, label: each.text || each.name })),
    item,
    means: item ? means(ctx, name, item) : [],
  };
}
