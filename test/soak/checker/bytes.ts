// Reads a data folder's bytes as someone with its key could, free pages and the write-ahead log included.
import { createDecipheriv } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

// The SQLCipher 4 format: each page ends with its IV and a 64-byte HMAC, and the first begins with the salt.
const PAGE = 4096;
const IV_AT = PAGE - 80;
const HEADER = Buffer.from('SQLite format 3\0');
const WAL_HEADER = 32;
const FRAME_HEADER = 24;

function decryptPage(page, key, isFirst) {
  const from = isFirst ? HEADER.length : 0;
  const iv = page.subarray(IV_AT, IV_AT + 16);
  const cipher = createDecipheriv('aes-256-cbc', Buffer.from(key, 'hex'), iv).setAutoPadding(false);
  cipher.update(page.subarray(from, IV_AT)).copy(page, from);
  if (isFirst) HEADER.copy(page);
}

/** A file's bytes, decrypted if it is a locked database or its log. */
export function plainBytes(file, key) {
  const bytes = readFileSync(file);
  if (key && file.endsWith('.db'))
    for (let at = 0; at < bytes.length; at += PAGE) decryptPage(bytes.subarray(at, at + PAGE), key, at === 0);
  if (key && file.endsWith('.db-wal'))
    for (let at = WAL_HEADER + FRAME_HEADER; at + PAGE <= bytes.length; at += FRAME_HEADER + PAGE)
      decryptPage(bytes.subarray(at, at + PAGE), key, bytes.readUInt32BE(at - FRAME_HEADER) === 1);
  return bytes;
}

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

/** The files that hold any of the words. Backups are left out: they keep a deleted person until they rotate. */
export function filesHolding(folder, key, words) {
  return filesIn(folder).filter((file) => {
    if (file.startsWith('backups')) return false;
    const bytes = plainBytes(join(folder, file), key);
    // The search index keeps words in lower case.
    return words.some((word) => bytes.includes(word) || bytes.includes(word.toLowerCase()));
  });
}
