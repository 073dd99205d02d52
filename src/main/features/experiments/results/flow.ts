import { eq, sql } from 'drizzle-orm';
import type { Charts, FlowStage } from '../../../../shared/results.ts';
import type { Context } from '../../../core/feature/context.ts';
import { armOf } from '../../../core/participants/people.ts';
import { type Person, people } from '../../../core/participants/tables.ts';
import { coachStates, REQUIRED_FIELDS } from '../../coaching/index.ts';
import { inScreeningState } from '../../screening/index.ts';

export type Enrolled = Pick<
  Person,
  'id' | 'arm' | 'status' | 'timezone' | 'enrolledAt' | 'eligibleAt' | 'simulated' | 'optedOutFrom'
> & { hasPlan: number; isRejected: number };
type Time = number | null;
type Row = [
  string,
  Person['arm'],
  Person['status'],
  string,
  Time,
  Time,
  number,
  Person['optedOutFrom'],
  number,
  number,
];

export function everyoneEnrolled({ store }: Context): Enrolled[] {
  const { id, arm, status, timezone, enrolledAt, eligibleAt, simulated, optedOutFrom } = people;
  const given = REQUIRED_FIELDS.map((field) => sql`coalesce(${coachStates.profile} ->> ${field}, '') != ''`);
  const hasPlan = sql<number>`${sql.join(given, sql` AND `)}`;
  const isRejected = sql<number>`${inScreeningState('REJECTED')}`;
  const rows = store.db
    .select({
      id,
      arm,
      status,
      timezone,
      enrolledAt,
      eligibleAt,
      simulated,
      optedOutFrom,
      hasPlan,
      isRejected,
    })
    .from(people)
    .leftJoin(coachStates, eq(coachStates.personId, id))
    .where(eq(people.role, 'participant'))
    .values() as Row[];
  // Drizzle takes longer to make these objects than SQLite does to find them.
  return rows.map((row) => ({
    id: row[0],
    arm: row[1],
    status: row[2],
    timezone: row[3],
    enrolledAt: row[4],
    eligibleAt: row[5],
    simulated: Boolean(row[6]),
    optedOutFrom: row[7],
    hasPlan: row[8],
    isRejected: row[9],
  }));
}

function stageOf(ctx: Context, person: Enrolled): FlowStage {
  if (person.isRejected) return 'rejected';
  if (person.status !== 'active') return person.status;
  if (person.eligibleAt === null) return 'not_yet_eligible';
  const hasIntake = ctx.settings.coaching && armOf(ctx, person)?.coach !== 'none';
  return hasIntake && !person.hasPlan ? 'in_intake' : 'active';
}

/** The arms in the study's order, then those who have none. */
export function armOrder({ settings }: Context): (string | null)[] {
  return [...settings.arms.map(({ name }) => name), null];
}

/** Where everyone stands now. Each person is in one stage, so the stages add up to `enrolled`. */
export function flowOf(ctx: Context, enrolled: Enrolled[]): Charts['flow'] {
  const byArm = Map.groupBy(enrolled, ({ arm }) => arm);
  return armOrder(ctx)
    .filter((arm) => arm !== null || byArm.has(null))
    .map((arm) => {
      const members = byArm.get(arm) ?? [];
      const stages = {
        not_yet_eligible: 0,
        in_intake: 0,
        active: 0,
        paused: 0,
        completed: 0,
        withdrawn: 0,
        rejected: 0,
      };
      for (const person of members) stages[stageOf(ctx, person)]++;
      return { arm, enrolled: members.length, ...stages };
    });
}
