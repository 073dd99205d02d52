// Puts a staged backup in the study's place. That takes several renames, so a kill can land between two.
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { MEDIA_FOLDER } from '../../platform/runtime/media.ts';
import { plainFiles } from '../../platform/store/file-vault.ts';
import { lockFolder } from '../../platform/store/folder-lock.ts';
import { DATABASE_FILE } from '../../platform/store/open-store.ts';
import { DEFAULT_BACKUP_FOLDER } from './catalogue.ts';

export const STAGING_FOLDER = 'restoring';
/** Written once the staged copy is whole. It names the folder to which the old study goes. */
const READY_FILE = join(STAGING_FOLDER, 'ready');
/** The database moves out first, and that settles the restore. */
const DATABASE_FILES = ['', '-wal', '-shm', '-sweep'].map((suffix) => DATABASE_FILE + suffix);

export function hasFilesToSetAside(dataDir: string): boolean {
  return [...DATABASE_FILES, MEDIA_FOLDER].some((name) => existsSync(join(dataDir, name)));
}

export function isBeingRestored(dataDir: string): boolean {
  return existsSync(join(dataDir, READY_FILE));
}

function asideOf(dataDir: string): string | null {
  const name = isBeingRestored(dataDir) && basename(readFileSync(join(dataDir, READY_FILE), 'utf8'));
  return name ? join(dataDir, DEFAULT_BACKUP_FOLDER, name) : null;
}

/** Can be run again from any point. */
function moveFiles(dataDir: string): void {
  const staging = join(dataDir, STAGING_FOLDER);
  const aside = asideOf(dataDir);
  const staged = [MEDIA_FOLDER, DATABASE_FILE].filter((name) => existsSync(join(staging, name)));
  const leaving = staged.includes(MEDIA_FOLDER) ? [...DATABASE_FILES, MEDIA_FOLDER] : [];
  for (const name of leaving)
    if (aside && existsSync(join(dataDir, name))) renameSync(join(dataDir, name), join(aside, name));
  for (const name of staged) renameSync(join(staging, name), join(dataDir, name));
}

/** Finishes a swap that has moved the old database, and drops one that has not. The caller owns the folder. */
export function settleSwap(dataDir: string): void {
  const staging = join(dataDir, STAGING_FOLDER);
  if (isBeingRestored(dataDir) && existsSync(join(staging, DATABASE_FILE))) {
    const aside = asideOf(dataDir);
    if (!existsSync(join(dataDir, DATABASE_FILE))) moveFiles(dataDir);
    // One that holds the old database is never removed, whatever has taken its place since.
    else if (aside && !existsSync(join(aside, DATABASE_FILE)))
      rmSync(aside, { recursive: true, force: true });
  }
  rmSync(staging, { recursive: true, force: true });
}

/** `aside` is null if there is nothing to move there. */
export function swapIn(dataDir: string, aside: string | null): void {
  plainFiles.replace(join(dataDir, READY_FILE), aside ? basename(aside) : '');
  moveFiles(dataDir);
}

/** Call before opening a folder, in case a restore was cut short. */
export function settleRestore(dataDir: string): void {
  if (!existsSync(join(dataDir, STAGING_FOLDER))) return;
  const release = lockFolder(dataDir);
  try {
    settleSwap(dataDir);
  } finally {
    release();
  }
}
