import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { bundleChild } from '../support/bundle.ts';
import { plainBytes } from './checker/bytes.ts';
import { check } from './checker/check.ts';
import { World } from './world/world.ts';

function figuresOf(databaseFile, ledger) {
  const database = new Database(databaseFile, { readonly: true });
  const stored = database.prepare(`
    SELECT 'prompts ' || iif(sent_at, 'sent', 'not sent: ' || coalesce(unsent_reason, 'still queued')), count(*)
      FROM prompts GROUP BY 1
    UNION ALL SELECT 'participants with a schedule', count(DISTINCT person_id) FROM schedules
    UNION ALL SELECT 'outcomes', count(done) FROM prompts
    UNION ALL SELECT 'questionnaire answers', count(*) FROM run_answers
    UNION ALL SELECT 'runs ' || status || iif(status = 'not_sent', ': ' || reason, ''), count(*)
      FROM questionnaire_runs GROUP BY 1
    UNION ALL SELECT 'applications ' || lower(state), count(*) FROM screening_states GROUP BY 1
    UNION ALL SELECT 'pairs ' || iif(agreed_at, 'that agreed', 'that did not agree'), count(*) FROM pairs GROUP BY 1
    UNION ALL SELECT kind || ' messages sent', count(*) FROM messages
      WHERE kind IN ('relay', 'outreach') AND sent_at GROUP BY 1`);
  const figures = {
    ...ledger.counts,
    ...Object.fromEntries(stored.raw().all()),
    'messages written': ledger.written.length,
    'messages arrived': new Set(ledger.handed.filter(({ arrived }) => arrived).map(({ id }) => id)).size,
    'hand-overs': ledger.handed.length,
  };
  database.close();
  return Object.fromEntries(Object.entries(figures).sort(([a], [b]) => a.localeCompare(b)));
}

/** The only errors that the study may log are those that the soak's model throws. */
function unexpectedErrors(dataDir) {
  return readFileSync(join(dataDir, 'studyline.log'), 'utf8')
    .split('\n')
    .filter((line) => line.includes('"level":50') && !line.includes('"type":"SoakBug"'));
}

/** Runs one soak in `folder`, and checks it. */
export async function soak({ onDay = undefined, ...options }) {
  const { entry, remove } = await bundleChild('test/soak/laptop/study.ts');
  const ledger = await new World({ ...options, entry }).run(onDay).finally(remove);
  const dataDir = join(options.folder, 'study');
  const databaseFile = join(options.folder, 'decrypted.db');
  writeFileSync(databaseFile, plainBytes(join(dataDir, 'study.db'), ledger.key));
  const logged = unexpectedErrors(dataDir);
  const violations = { ...check({ databaseFile, dataDir, ledger }), ...(logged.length ? { logged } : {}) };
  return { ledger, databaseFile, dataDir, violations, figures: figuresOf(databaseFile, ledger) };
}
