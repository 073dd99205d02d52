import { and, count, isNotNull, sql } from 'drizzle-orm';
import type { Charts, Results } from '../../../../shared/results.ts';
import type { Context } from '../../../core/feature/context.ts';
import { yieldToEventLoop } from '../../../core/feature/yield.ts';
import { modelCalls } from '../../../core/model-gateway/tables.ts';
import { wallClock } from '../../../platform/calendar/calendar.ts';
import { barrierOf, feedback } from '../../coaching/index.ts';
import { consortOf } from './consort.ts';
import { effectsOf } from './effects.ts';
import { everyoneEnrolled, flowOf } from './flow.ts';
import { noOutcomesYet, ratesOf } from './outcomes.ts';
import { readPrompts } from './prompt-charts.ts';
import { QUARTER_HOUR, slicesOf } from './slices.ts';

/** By theme, so that the chart and its export hold nobody's own words. */
async function barriersOf(ctx: Context): Promise<Charts['barriers']> {
  const themes = new Map<string, string>();
  const mentioners = new Map<string, string[]>();
  for await (const slice of slicesOf(ctx, feedback)) {
    const rows = ctx.store.db
      .select({ personId: feedback.personId, text: feedback.barrier })
      .from(feedback)
      .where(and(slice, isNotNull(feedback.barrier)))
      .all();
    for (const { personId, text } of rows) {
      if (!text) continue;
      const theme = themes.get(text) ?? barrierOf(text);
      themes.set(text, theme);
      if (!mentioners.has(theme)) mentioners.set(theme, []);
      mentioners.get(theme)?.push(personId);
    }
  }
  return [...mentioners]
    .map(([barrier, ids]) => ({ barrier, mentions: ids.length, participants: new Set(ids).size }))
    .sort((a, b) => b.mentions - a.mentions);
}

async function tokensOf(ctx: Context): Promise<Charts['tokens']> {
  const quarter = sql<number>`at - at % ${sql.raw(String(QUARTER_HOUR))}`;
  const byDate = new Map<string, Charts['tokens'][number]>();
  for await (const slice of slicesOf(ctx, modelCalls)) {
    const quarters = ctx.store.db
      .select({
        at: quarter,
        calls: count(),
        failures: count(modelCalls.failure),
        input_tokens: sql<number>`total(input_tokens)`,
        output_tokens: sql<number>`total(output_tokens)`,
      })
      .from(modelCalls)
      .where(slice)
      .groupBy(quarter)
      .all();
    for (const { at, ...used } of quarters) {
      const { date } = wallClock(at, ctx.settings.timezone);
      const day = byDate.get(date);
      if (!day) byDate.set(date, { date, ...used });
      else for (const key of Object.keys(used) as (keyof typeof used)[]) day[key] += used[key];
    }
  }
  return [...byDate.values()].sort((a, b) => a.date.localeCompare(b.date));
}

export async function computeResults(ctx: Context): Promise<Results> {
  const enrolled = everyoneEnrolled(ctx);
  await yieldToEventLoop();
  const outcomes = noOutcomesYet(ctx, enrolled);
  const fromPrompts = await readPrompts(ctx, outcomes);
  const people = [...outcomes.values()];
  const rates = ratesOf(ctx, people);
  await yieldToEventLoop();
  const effects = effectsOf(people);
  await yieldToEventLoop();
  return {
    simulated: enrolled.filter(({ simulated }) => simulated).length,
    flow: flowOf(ctx, enrolled),
    ...rates,
    ...effects,
    ...fromPrompts,
    consort: consortOf(ctx, enrolled, outcomes),
    barriers: await barriersOf(ctx),
    tokens: await tokensOf(ctx),
  };
}
