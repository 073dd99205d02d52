import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { chmod } from 'node:fs/promises';
import { join } from 'node:path';
import { iso } from '../../../shared/time.ts';
import { DO_NOT_CONTACT_FILE } from '../../core/participants/do-not-contact.ts';
import { MEDIA_FOLDER } from '../../platform/runtime/media.ts';
import { isDamage } from '../../platform/store/damage.ts';
import type { Connection } from '../../platform/store/databases.ts';
import { OWNER_ONLY, plainFiles } from '../../platform/store/file-vault.ts';
import { lockFolder } from '../../platform/store/folder-lock.ts';
import type { Keyring } from '../../platform/store/keyring.ts';
import { readLock, writeLock } from '../../platform/store/lock-file.ts';
import { migrate, shippedMigrations } from '../../platform/store/migrate.ts';
import { DATABASE_FILE } from '../../platform/store/open-store.ts';
import { type StudyStorage, storageOf } from '../../platform/store/storage.ts';
import { Store } from '../../platform/store/store.ts';
import { restoreState } from './after-restore.ts';
import { DEFAULT_BACKUP_FOLDER, pointerOf, writeManifest } from './catalogue.ts';
import type { CheckedBackup, RestoreRequest } from './check.ts';
import { mediaIn } from './checksums.ts';
import { copyMedia } from './copy.ts';
import { laterChanges } from './later-changes.ts';
import { clearOvertakenFloors } from './later-questions.ts';
import { BEFORE_RESTORE } from './set-aside.ts';
import { participantsIn, readSnapshot } from './snapshot.ts';
import { hasFilesToSetAside, STAGING_FOLDER, settleSwap, swapIn } from './swap.ts';

/** Taken from the current database, not the backup: WhatsApp's session keys, what Twilio has delivered, secrets, and a rehearsal's clock. */
const CURRENT_TABLES = "name LIKE 'whatsapp%' OR name LIKE 'twilio%' OR name = 'secrets'";
const CURRENT_VALUES = "key LIKE 'whatsapp%' OR key LIKE 'twilio%' OR key = 'rehearsal_clock_offset'";

/** Undefined unless the database is intact and up to date. */
function openIfSound(file: string, keyring: Keyring): Connection | undefined {
  if (!existsSync(file)) return undefined;
  try {
    keyring.checkDatabase(file);
  } catch (error) {
    if (isDamage(error)) return undefined;
    throw error;
  }
  const sqlite = keyring.openToRead(file);
  if (sqlite.pragma('user_version', { simple: true }) === shippedMigrations().length) return sqlite;
  sqlite.close();
  return undefined;
}

/** Row by row, since the two databases may be under different keys. */
function copyCurrentState(restored: Connection, current: Connection): void {
  const tables = restored
    .prepare<[], string>(`SELECT name FROM sqlite_schema WHERE type = 'table' AND (${CURRENT_TABLES})`)
    .pluck()
    .all();
  for (const [table, where] of [...tables.map((name) => [name, 'true']), ['meta', CURRENT_VALUES]]) {
    restored.exec(`DELETE FROM "${table}" WHERE ${where}`);
    const rows = current
      .prepare<[], unknown[]>(`SELECT * FROM "${table}" WHERE ${where}`)
      .raw()
      .safeIntegers();
    const insert = restored.prepare(`INSERT INTO "${table}" VALUES (${rows.columns().map(() => '?')})`);
    for (const row of rows.iterate()) insert.run(row);
  }
}

/** Copies the backup's files into the staging folder, stored as the study is. */
async function stageFiles(
  { dataDir, folder, keyring }: RestoreRequest,
  { damagedMedia }: CheckedBackup,
  storage: StudyStorage,
): Promise<string> {
  const staging = join(dataDir, STAGING_FOLDER);
  mkdirSync(join(staging, MEDIA_FOLDER), { recursive: true, mode: 0o700 });
  await copyMedia(folder, staging);
  for (const path of await mediaIn(staging)) {
    if (damagedMedia.includes(path)) rmSync(join(staging, path));
    else keyring.convertFile(join(staging, path), storage);
  }
  // A copy that a restore set aside may have its last changes in a WAL.
  for (const name of [DATABASE_FILE, `${DATABASE_FILE}-wal`]) {
    if (!existsSync(join(folder, name))) continue;
    await plainFiles.copy(join(folder, name), join(staging, name));
    await chmod(join(staging, name), OWNER_ONLY);
  }
  keyring.convertDatabase(join(staging, DATABASE_FILE), storage);
  return staging;
}

/**
 * Puts a checked backup in the place of a closed study. What was there is moved aside, never overwritten.
 * The result is locked if the study or the backup was.
 */
export async function restoreBackup(
  request: RestoreRequest,
  checked: CheckedBackup,
  now: number,
): Promise<void> {
  const { dataDir, folder, mode, keyring } = request;
  const { manifest } = checked;
  mkdirSync(join(dataDir, DEFAULT_BACKUP_FOLDER), { recursive: true, mode: 0o700 });
  const release = lockFolder(dataDir);
  try {
    settleSwap(dataDir);
    const ownLock = readLock(dataDir);
    const storage = storageOf(keyring.keyOfFolder(ownLock ? dataDir : folder));
    const staging = await stageFiles(request, checked, storage);
    const { carried, doNotContact } = laterChanges(dataDir, folder, manifest, keyring);
    const before = readSnapshot(dataDir, keyring);
    const study = before.study ?? pointerOf(dataDir)?.study ?? '';

    const store = new Store(storage.databases.open(join(staging, DATABASE_FILE)), storage);
    let current: Connection | undefined;
    try {
      migrate(store.sqlite, shippedMigrations(), storage.databases);
      current = study === manifest.study ? openIfSound(join(dataDir, DATABASE_FILE), keyring) : undefined;
      store.transaction(() => {
        if (current) {
          copyCurrentState(store.sqlite, current);
          clearOvertakenFloors(store.sqlite, current);
        }
        restoreState.set(store, {
          backupMadeAt: manifest.made_at,
          tidied: false,
          carried: carried.map(({ name: _name, ...change }) => change),
        });
      });
    } finally {
      current?.close();
      store.close();
    }

    // Opening the study then locks whatever else is in its folder.
    const adopted = ownLock ? undefined : readLock(folder);
    if (adopted) writeLock(dataDir, { ...adopted, state: 'locking' });
    const list = doNotContact.toString();
    if (list) storage.files.replace(join(dataDir, DO_NOT_CONTACT_FILE), list);
    const aside = hasFilesToSetAside(dataDir)
      ? mkdtempSync(join(dataDir, DEFAULT_BACKUP_FOLDER, BEFORE_RESTORE))
      : null;
    if (aside) {
      if (ownLock) writeLock(aside, ownLock);
      const participants = participantsIn(before);
      writeManifest(aside, { study, mode, made_at: iso(now), participants, set_aside: 'when made' });
    }
    swapIn(dataDir, aside);
  } finally {
    try {
      settleSwap(dataDir);
    } finally {
      release();
    }
  }
}
