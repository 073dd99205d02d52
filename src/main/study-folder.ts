import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DO_NOT_CONTACT_FILE } from './core/participants/do-not-contact.ts';
import { DEFAULT_BACKUP_FOLDER, isBeingRestored } from './features/backup/index.ts';
import { PHONES_FILE } from './platform/channels/rehearsal/phones.ts';
import { MEDIA_FOLDER } from './platform/runtime/media.ts';
import { BACKUP_POINTER_FILE } from './platform/store/damage.ts';
import { hasLock } from './platform/store/lock-file.ts';
import { DATABASE_FILE } from './platform/store/open-store.ts';

/** What a study writes. A folder named on the command line may hold other things, which a reset leaves. */
const STUDY_FILES = new Set([
  PHONES_FILE,
  DO_NOT_CONTACT_FILE,
  MEDIA_FOLDER,
  DEFAULT_BACKUP_FOLDER,
  BACKUP_POINTER_FILE,
  'studyline.log',
  'studyline.old.log',
]);
const isStudyFile = (name: string): boolean => STUDY_FILES.has(name) || name.startsWith(DATABASE_FILE);

export function rehearsalFolderIn(dataDir: string): string {
  return join(dataDir, 'rehearsal');
}

export function holdsStudy(folder: string): boolean {
  return (
    [DATABASE_FILE, BACKUP_POINTER_FILE].some((name) => existsSync(join(folder, name))) ||
    isBeingRestored(folder)
  );
}

export function removeStudyFiles(folder: string): void {
  for (const name of readdirSync(folder).filter(isStudyFile))
    rmSync(join(folder, name), { recursive: true, force: true });
}

/** The data folder and the rehearsal inside it, as far as they hold a study or its lock. */
export function studyFoldersIn(dataDir: string): string[] {
  return [dataDir, rehearsalFolderIn(dataDir)].filter((folder) => holdsStudy(folder) || hasLock(folder));
}
