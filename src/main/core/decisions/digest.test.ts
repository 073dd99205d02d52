import { SQLiteSyncDialect } from 'drizzle-orm/sqlite-core';
import { expect, test } from 'vitest';
import { plainDatabases } from '../../platform/store/databases.ts';
import { migrate, shippedMigrations } from '../../platform/store/migrate.ts';
import { DIGEST, eachDigest } from './digest.ts';

test('digests come from their index, follow each change, and survive a value out of range', () => {
  const sqlite = plainDatabases.open(':memory:');
  migrate(sqlite, shippedMigrations(), plainDatabases);
  const at = Date.parse('2026-03-02T09:00Z');
  sqlite.exec(`
    INSERT INTO prompts (person_id, schedule_id, local_date, timezone, scheduled_at, probability, treated, protocol_version)
    VALUES ('p', 's', '1970-01-02', 'UTC', -1, 0, 0, 1), ('p', 's', '2026-03-02', 'UTC', ${at}, 0.3, 1, 1);
    UPDATE prompts SET unavailable_reason = 'paused', unsent_reason = 'paused' WHERE id = 1;
    UPDATE prompts SET sent_at = ${at - 5}, delivered_at = 0, responded_at = ${at + 2 ** 33}, done = 0 WHERE id = 2`);
  const query = `SELECT CAST(group_concat(${new SQLiteSyncDialect().sqlToQuery(DIGEST).sql}, '') AS BLOB)
    FROM prompts GROUP BY person_id`;
  expect(sqlite.prepare(`EXPLAIN QUERY PLAN ${query}`).get().detail).toContain(
    'COVERING INDEX prompts_digests',
  );
  const read = [];
  eachDigest(sqlite.prepare(query).pluck().get(), (digest) => read.push(digest));
  expect(read).toMatchObject([
    { date: 1, treated: null, responded: 0, done: null, lateness: null, replyTime: null, delivery: 'paused' },
    {
      date: 20_514,
      treated: 1,
      responded: 1,
      done: 0,
      scheduledAt: at,
      lateness: 0,
      replyTime: 2 ** 33 + 5,
      probability: expect.closeTo(0.3, 13),
      delivery: 'delivered',
    },
  ]);
});
