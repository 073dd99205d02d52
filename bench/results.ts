import { BenchStudy, type Figures, scratchFolder, sized } from './harness.ts';
import { watched } from './watched.ts';

const PEOPLE = `
  WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < :people)
  INSERT INTO people (id, role, address, address_key, status, enrolled_at, eligible_at, created_at, updated_at)
  SELECT 'p_' || hex(randomblob(16)), 'participant', n, n, 'active', 0, 0, 0, 0 FROM numbers`;

const PROMPTS = `
  WITH RECURSIVE days(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM days WHERE n < :days),
    due AS (SELECT id, n, n * 86400000 + people.rowid % 720 * 60000 AS at FROM days CROSS JOIN people)
  INSERT INTO prompts (person_id, schedule_id, local_date, timezone, scheduled_at, probability, treated,
    sent_at, delivered_at, responded_at, done, protocol_version)
  SELECT id, id, date(at / 1000, 'unixepoch'), 'UTC', at, 1, 1, at + 900, at + 2000,
    at + abs(random()) % 9000000, abs(random()) % 2, 1 FROM due`;

/** Two arms, a month of enrolment, and half of the prompts withheld by chance, so that there are effects to estimate. */
const AS_TRIAL = `
  UPDATE people SET arm = iif(rowid % 2, 'A', 'B'), eligible_at = -rowid * 259200;
  UPDATE prompts SET probability = 0.5;
  UPDATE prompts SET treated = 0, unsent_reason = 'withheld', sent_at = NULL, delivered_at = NULL WHERE random() % 2`;

/** Times the Results screen's one query, on the first visit after a start, and the longest that it holds up other work. */
export async function measure(design: 'plain' | 'trial'): Promise<Figures> {
  const [people, days, dataDir] = [sized(10_000), 30, scratchFolder()];
  const { study: filling } = await BenchStudy.open({ dataDir });
  const { sqlite } = filling.context.store;
  sqlite.pragma('cache_size = -500000');
  sqlite.prepare(PEOPLE).run({ people });
  sqlite.prepare(PROMPTS).run({ days });
  if (design === 'trial') {
    await filling.run('settings.update', {
      arms: [
        { name: 'A', weight: 1, coach: 'scripted' },
        { name: 'B', weight: 1, coach: 'scripted' },
      ],
    });
    sqlite.exec(AS_TRIAL);
  }
  await filling.close();

  const { study } = await BenchStudy.open({ dataDir });
  await study.context.runtime.settle();
  const name = design === 'trial' ? 'results_trial' : 'results';
  const { [`${name}_s`]: seconds = Number.NaN, ...figures } = await watched(name, async () => {
    const { daily, effects } = await study.run('results.get', {});
    const counted = daily.reduce((sum, { available }) => sum + available, 0);
    if (counted !== people * days) throw new Error(`${counted} prompts were counted`);
    if (design === 'trial' && effects.filter(({ estimate }) => estimate !== null).length !== 2)
      throw new Error('An effect was not estimated');
  }).finally(() => study.close());
  return { [`${name}_ms`]: seconds * 1000, ...figures };
}
