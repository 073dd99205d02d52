import { gt, sql } from 'drizzle-orm';
import { UNSENT_REASONS } from '../../../../shared/reasons.ts';
import type { Results } from '../../../../shared/results.ts';
import { DIGEST, type Digest, eachDigest } from '../../../core/decisions/digest.ts';
import { openAfter } from '../../../core/decisions/rates.ts';
import { prompts } from '../../../core/decisions/tables.ts';
import type { Context } from '../../../core/feature/context.ts';
import { yieldToEventLoop } from '../../../core/feature/yield.ts';
import { prepared } from '../../../platform/store/store.ts';
import { countOutcome, type PersonOutcomes } from './outcomes.ts';
import { Durations, LATENESS_RANGES, REPLY_RANGES } from './spread.ts';

const MEANINGS: Record<string, string> = {
  read: 'Read',
  delivered: 'Delivered, not known to be read',
  sent: 'Sent, not known to be delivered',
  queued: 'Waiting to be sent',
  ...UNSENT_REASONS,
};

/** Between two slices there is a pause, so that a STOP never waits for a chart. */
const PEOPLE_PER_SLICE = 100;

const digestsAfter = prepared((db) =>
  db
    .select({ personId: prompts.personId, digests: sql`CAST(group_concat(${DIGEST}, '') AS BLOB)` })
    .from(prompts)
    .where(gt(prompts.personId, sql.placeholder('after')))
    .groupBy(prompts.personId)
    .orderBy(prompts.personId)
    .limit(PEOPLE_PER_SLICE),
);

type PromptCharts =
  'delivery' | 'reply_time' | 'lateness' | 'median_reply_seconds' | 'median_lateness_seconds';

/** The one pass over every decision point. It also counts each into its person's `outcomes`. */
export async function readPrompts(
  ctx: Context,
  outcomes: Map<string, PersonOutcomes>,
): Promise<Pick<Results, PromptCharts>> {
  const deliveries = new Map(Object.keys(MEANINGS).map((outcome) => [outcome, { prompts: 0 }]));
  const replyTimes = new Durations();
  const latenesses = new Durations();
  const openFrom = openAfter(ctx);
  let person: PersonOutcomes;
  const count = (digest: Digest): void => {
    const delivery = deliveries.get(digest.delivery);
    if (delivery) delivery.prompts++;
    if (digest.lateness !== null) latenesses.add(digest.lateness);
    if (digest.replyTime !== null) replyTimes.add(digest.replyTime);
    countOutcome(person, digest, Number(digest.scheduledAt > openFrom));
  };

  for (let after: string | undefined = ''; after !== undefined; await yieldToEventLoop()) {
    const slice = digestsAfter(ctx.store).values({ after }) as [string, Buffer][];
    for (const [personId, digests] of slice) {
      const found = outcomes.get(personId);
      if (!found) continue;
      person = found;
      eachDigest(digests, count);
    }
    after = slice[PEOPLE_PER_SLICE - 1]?.[0];
  }

  return {
    delivery: Object.entries(MEANINGS)
      .map(([outcome, meaning]) => ({ outcome, meaning, prompts: deliveries.get(outcome)?.prompts ?? 0 }))
      .filter((row) => row.prompts),
    reply_time: replyTimes.spread(REPLY_RANGES),
    lateness: latenesses.spread(LATENESS_RANGES),
    median_reply_seconds: replyTimes.medianSeconds(),
    median_lateness_seconds: latenesses.medianSeconds(),
  };
}
