import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DATABASE_FILE, openStore } from '../../src/main/platform/store/open-store.ts';
import { newDataFolder } from './scratch.ts';

let migrated: Buffer | undefined;

function migrateOnce() {
  const folder = newDataFolder();
  const store = openStore(folder);
  // A database in memory cannot have a WAL. Opening a study turns it on again.
  store.sqlite.pragma('journal_mode = DELETE');
  store.close();
  const bytes = readFileSync(join(folder, DATABASE_FILE));
  rmSync(folder, { recursive: true });
  return bytes;
}

/** The bytes of a database with no rows. Running the migrations for each would take a third of a scenario. */
export function emptyDatabase() {
  migrated ??= migrateOnce();
  return migrated;
}

export function withEmptyDatabase(folder) {
  writeFileSync(join(folder, DATABASE_FILE), emptyDatabase(), { mode: 0o600 });
  return folder;
}
