import { execFileSync } from 'node:child_process';
import { closeSync, cpSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DATABASE_FILE } from '../src/main/platform/store/open-store.ts';
import type { StudyMode } from '../src/shared/bridge.ts';
import { BenchStudy, farOffTime, scratchFolder, sized } from './harness.ts';

/** Everyone's chats, interleaved as they are in life. Half the messages are ours, with their outbox rows. */
const MESSAGES = `
  WITH RECURSIVE numbers(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < :count),
    timed AS (SELECT n, n / CAST(:people AS INTEGER) % 2 AS ours, CAST(:now - (:count - n) * 5000 AS INTEGER) AS at FROM numbers)
  INSERT INTO messages (person_id, direction, kind, wire_id, body, at, stored_at, processed_at, delivery,
    sent_at, delivered_at, read_at, protocol_version)
  SELECT (SELECT id FROM people WHERE rowid = 1 + n % CAST(:people AS INTEGER)), iif(ours, 'out', 'in'), iif(ours, 'reply', 'text'),
    '3EB0' || hex(randomblob(9)), 'Message ' || n || ': after breakfast I walked around the block 🚶, and it went "well".',
    at, at, at, iif(ours, 'read', NULL), iif(ours, at + 900, NULL), iif(ours, at + 2000, NULL), iif(ours, at + 4000, NULL), 1
  FROM timed`;

const OUTBOX = `
  INSERT INTO outbox (id, person_id, message_id, kind, purpose, payload, priority, status, attempts, created_at, updated_at)
  SELECT wire_id, person_id, id, kind, 'automatic', json_object('body', body), 1, 'sent', 1, at, at
  FROM messages WHERE direction = 'out'`;

interface Size {
  people: number;
  messages: number;
  /** This many more messages go to the first participant. */
  longChat?: number;
  mode?: StudyMode;
}

/** The study that is searched, exported and deleted from. */
export const LONG_CHATS: Size = { people: sized(1000), messages: sized(1_000_000) };

async function fill(dataDir: string, { people, messages, longChat, mode }: Required<Size>): Promise<void> {
  const bench = await BenchStudy.open({ dataDir, mode });
  const { sqlite } = bench.study.context.store;
  // These hold for the filling only: whatever is measured opens a copy.
  sqlite.pragma('synchronous = OFF');
  sqlite.pragma('journal_mode = MEMORY');
  sqlite.pragma('cache_size = -1000000');
  await bench.study.run('settings.update', { setup_done: true, crisis_contact: '988' });
  await bench.enrol(people, farOffTime());
  sqlite.prepare(MESSAGES).run({ people, count: messages, now: Date.now() });
  if (longChat) sqlite.prepare(MESSAGES).run({ people: 1, count: longChat, now: Date.now() });
  sqlite.exec(OUTBOX);
  sqlite.pragma('journal_mode = WAL');
  await bench.study.close();
}

/** A fresh copy of the data folder of a study that has run for a while. A run builds each size once. */
export function largeStudy({ people, messages, longChat = 0, mode = 'live' }: Size): string {
  const built = join(
    process.env.BENCH_STUDIES ?? scratchFolder(),
    [mode, people, messages, longChat].join('-'),
  );
  if (!existsSync(built)) {
    const unfinished = `${built}.part`;
    rmSync(unfinished, { recursive: true, force: true });
    // In a process of its own, so that the suite's memory is the same whether or not it had to build.
    const size = JSON.stringify({ people, messages, longChat, mode });
    execFileSync(process.execPath, [import.meta.filename, unfinished, size], { stdio: ['ignore', 2, 2] });
    sync(unfinished);
    renameSync(unfinished, built);
  }
  const dataDir = scratchFolder();
  cpSync(built, dataDir, { recursive: true });
  sync(dataDir);
  return dataDir;
}

/** The first sync of whatever is measured would otherwise wait for all that was written before. */
function sync(dataDir: string): void {
  const fd = openSync(join(dataDir, DATABASE_FILE), 'r+');
  fsyncSync(fd);
  closeSync(fd);
}

if (import.meta.main) await fill(process.argv[2] ?? '', JSON.parse(process.argv[3] ?? ''));
