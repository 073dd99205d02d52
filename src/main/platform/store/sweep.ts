import { closeSync, existsSync, fsyncSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { plainFiles } from './file-vault.ts';
import { clearGap, ENCRYPTED_PAGE_BYTES, PageCipher, SALT_BYTES } from './pages.ts';
import type { StudyKey } from './study-key.ts';

const NUMBER_BYTES = 4;
const journalOf = (file: string): string => `${file}-sweep`;

interface Page {
  number: number;
  bytes: Buffer;
}

/** A database file, open beside SQLite's own connection. */
export interface RawFile {
  file: string;
  fd: number;
  pageBytes: number;
  key: StudyKey | null;
}

function readAt(fd: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(fd, bytes, 0, length, position));
}

function writePage(fd: number, { number, bytes }: Page): void {
  // A failing disk may take only part of it, and say nothing.
  for (let at = 0; at < bytes.length; )
    at += writeSync(fd, bytes, at, bytes.length - at, (number - 1) * bytes.length + at);
}

/** Syncing a new file does not sync its name. Windows cannot sync a folder, and has no need to. */
function syncFolderOf(file: string): void {
  if (process.platform === 'win32') return;
  const fd = openSync(dirname(file), 'r');
  try {
    fsyncSync(fd);
  } catch (error) {
    // Nor can some network drives.
    if (!/^(EINVAL|ENOTSUP)$/.test(String((error as NodeJS.ErrnoException).code))) throw error;
  } finally {
    closeSync(fd);
  }
}

function journalEntry({ number, bytes }: Page): Buffer {
  const head = Buffer.alloc(NUMBER_BYTES);
  head.writeUInt32BE(number);
  return Buffer.concat([head, bytes]);
}

/** Writes again each page that the journal holds whole and the file does not, then drops the journal. */
function replayJournal(file: string, fd: number, cipher: PageCipher): void {
  const journal = plainFiles.read(journalOf(file));
  if (!journal) return;
  const entryBytes = NUMBER_BYTES + ENCRYPTED_PAGE_BYTES;
  for (let at = 0; at + entryBytes <= journal.length; at += entryBytes) {
    const number = journal.readUInt32BE(at);
    const bytes = journal.subarray(at + NUMBER_BYTES, at + entryBytes);
    if (!cipher.isIntact(bytes, number)) continue;
    if (!cipher.isIntact(readAt(fd, (number - 1) * bytes.length, bytes.length), number))
      writePage(fd, { number, bytes });
  }
  fsyncSync(fd);
  rmSync(journalOf(file));
}

/**
 * Clears the unused space of `count` pages from `first`, which is at least 2. The WAL must be empty.
 * A plain page is sound however little of it gets written. An encrypted one is not, so it is journalled first.
 */
export function sweepPages({ file, fd, pageBytes, key }: RawFile, first: number, count: number): void {
  const cipher = key && new PageCipher(key, readAt(fd, 0, SALT_BYTES));
  // After a write that failed, the journal may hold the only whole copy of a page.
  if (cipher) replayJournal(file, fd, cipher);
  const stored = readAt(fd, (first - 1) * pageBytes, count * pageBytes);
  const changed = Array.from({ length: Math.floor(stored.length / pageBytes) }, (_, index) => ({
    number: first + index,
    bytes: stored.subarray(index * pageBytes, (index + 1) * pageBytes),
  })).filter(({ bytes, number }) => (cipher ? cipher.clearGap(bytes, number) : clearGap(bytes)));
  if (!changed.length) return;
  if (cipher) {
    plainFiles.write(journalOf(file), Buffer.concat(changed.map(journalEntry)));
    syncFolderOf(file);
  }
  for (const page of changed) writePage(fd, page);
  fsyncSync(fd);
  if (cipher) rmSync(journalOf(file));
}

/** Before SQLite opens the file: writes again any page that a power cut left half swept. */
export function mendSweep(file: string, key: StudyKey | null): void {
  if (!key || !existsSync(journalOf(file)) || !existsSync(file)) return;
  const fd = openSync(file, 'r+');
  try {
    replayJournal(file, fd, new PageCipher(key, readAt(fd, 0, SALT_BYTES)));
  } finally {
    closeSync(fd);
  }
}
