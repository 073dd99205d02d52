import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { StudyMode } from '../../../shared/bridge.ts';
import type { RestorePreview } from '../../../shared/commands/backups.ts';
import { invalid, type StudyError } from '../../../shared/errors.ts';
import { isDamage } from '../../platform/store/damage.ts';
import type { Keyring } from '../../platform/store/keyring.ts';
import { hasLock, readLock } from '../../platform/store/lock-file.ts';
import { shippedMigrations, supportedFormat } from '../../platform/store/migrate.ts';
import { DATABASE_FILE } from '../../platform/store/open-store.ts';
import { type Manifest, manifestOf } from './catalogue.ts';
import { isMedia, mismatches } from './checksums.ts';
import { checkAllPages } from './copy.ts';
import { laterChanges } from './later-changes.ts';

export interface RestoreRequest {
  dataDir: string;
  mode: StudyMode;
  /** The backup. */
  folder: string;
  /** The backup's passphrase or recovery key, if the keyring may not have its key. */
  secret?: string | undefined;
  keyring: Keyring;
}

export interface CheckedBackup {
  manifest: Manifest;
  /** Paths of attachments that are missing or changed. They are no reason to refuse the rest. */
  damagedMedia: string[];
}

const damagedBackup = (): StudyError => invalid('folder', 'this backup is damaged. Try an older one.');

async function takeKey({ folder, secret, keyring }: RestoreRequest): Promise<void> {
  const lock = readLock(folder);
  if (!lock || (!secret && keyring.keyFor(lock))) return;
  if (!secret) throw invalid('secret', 'this backup is locked. Give its passphrase or its recovery key.');
  if (!(await keyring.tryOpening(lock, secret)))
    throw invalid('secret', 'that is neither the passphrase nor the recovery key of this backup');
}

/** Throws unless the folder is a whole backup that this version can put in this study's place. */
export async function checkBackup(request: RestoreRequest): Promise<CheckedBackup> {
  const { folder, mode, keyring } = request;
  const manifest = manifestOf(folder);
  if (!manifest || !existsSync(join(folder, DATABASE_FILE)))
    throw invalid('folder', 'this is not a Studyline backup');
  if (manifest.mode !== mode)
    throw invalid('folder', `this is a backup of a ${manifest.mode === 'live' ? 'live study' : 'rehearsal'}`);
  await takeKey(request);
  keyring.keyOfFolder(request.dataDir);
  const damagedMedia = await mismatches(folder, manifest.checksums);
  if (!damagedMedia.every(isMedia)) throw damagedBackup();
  try {
    const sqlite = keyring.openToRead(join(folder, DATABASE_FILE));
    try {
      if (supportedFormat(sqlite, shippedMigrations()) === 0)
        throw invalid('folder', 'this backup is empty. Try an older one.');
      await checkAllPages(sqlite);
    } finally {
      sqlite.close();
    }
  } catch (error) {
    throw isDamage(error) ? damagedBackup() : error;
  }
  return { manifest, damagedMedia };
}

export async function previewRestore(request: RestoreRequest): Promise<RestorePreview> {
  const { dataDir, folder, keyring } = request;
  const { manifest, damagedMedia } = await checkBackup(request);
  const { carried, lost, goingBack, knownUntil } = laterChanges(dataDir, folder, manifest, keyring);
  return {
    carried: carried.map(({ change, name }) => ({ change, name })),
    lost,
    going_back: goingBack,
    known_until: knownUntil,
    damaged_attachments: damagedMedia.length,
    becomes_locked: hasLock(folder) && !hasLock(dataDir),
  };
}
