// What secure delete leaves of a word in the full-text index. Having SQLite rewrite the index would remove
// it too, but stalls for as long as the commonest word takes. The layout is in sqlite.org/fts5.html, part 9.
import type { Connection } from './databases.ts';
import { wordFinder } from './search-words.ts';

/** A page is found by the start of the word that opened it. `term` is one byte that names the index, then that. */
interface PageKey {
  segid: number;
  term: Buffer;
}

const KEY_AFTER = `
  SELECT segid, term FROM message_search_idx
  WHERE (segid, term) > (:segid, :term) AND length(term) > 1 ORDER BY segid, term LIMIT 1`;
const NEXT_KEY = 'SELECT min(term) FROM message_search_idx WHERE segid = :segid AND term > :term';
const THIS_KEY = 'WHERE segid = :segid AND term = :term';
const THIS_SEGMENT = 'WHERE id >= :segid << 37 AND id < (:segid + 1) << 37';
const STRUCTURE_RECORD = 'SELECT block FROM message_search_data WHERE id = 10';

/** SQLite otherwise refuses writes to an index's own tables. */
function writeToIndex(sqlite: Connection, source: string, values: object): void {
  sqlite.unsafeMode(true);
  try {
    sqlite.prepare(source).run(values);
  } finally {
    sqlite.unsafeMode(false);
  }
}

/** The segments that a merge has copied in full, which the index's structure record lists with no pages. */
function emptiedSegments(sqlite: Connection): number[] {
  const record = sqlite.prepare<[], Buffer>(STRUCTURE_RECORD).pluck().get();
  if (!record) return [];
  let at = 4;
  const next = (): number => {
    for (let value = 0; ; ) {
      const byte = record.readUInt8(at++);
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
  };
  const emptied: number[] = [];
  const [levels, _segments, _writes] = [next(), next(), next()];
  for (let level = 0; level < levels; level++) {
    const [_merging, segments] = [next(), next()];
    for (let segment = 0; segment < segments; segment++) {
      const [segid, _firstPage, lastPage] = [next(), next(), next()];
      if (lastPage === 0) emptied.push(segid);
    }
  }
  return emptied;
}

/** SQLite keeps their pages until the whole merge ends, and secure delete does not look in them. */
function dropEmptiedSegments(sqlite: Connection): void {
  for (const segid of emptiedSegments(sqlite)) {
    writeToIndex(sqlite, `DELETE FROM message_search_data ${THIS_SEGMENT}`, { segid });
    writeToIndex(sqlite, 'DELETE FROM message_search_idx WHERE segid = :segid', { segid });
  }
}

/**
 * A key only has to sort after the page before and no later than its own first word. The next word that
 * is still in the index does both. If that word belongs to a later page, nothing needs this key.
 */
function replaceKey(sqlite: Connection, key: PageKey, word: Buffer | undefined): void {
  const replacement = word && Buffer.concat([key.term.subarray(0, 1), word]);
  const next = sqlite.prepare<PageKey, Buffer | null>(NEXT_KEY).pluck().get(key);
  if (replacement && (!next || replacement.compare(next) < 0))
    writeToIndex(sqlite, `UPDATE message_search_idx SET term = :replacement ${THIS_KEY}`, {
      ...key,
      replacement,
    });
  else writeToIndex(sqlite, `DELETE FROM message_search_idx ${THIS_KEY}`, key);
}

/** Removes old copies of pages, and each key that no longer starts a word of any message. Each step is short. */
export function* dropDeletedWords(sqlite: Connection): Generator<void> {
  sqlite.transaction(() => dropEmptiedSegments(sqlite))();
  const keyAfter = sqlite.prepare<PageKey, PageKey>(KEY_AFTER);
  const firstWordFrom = wordFinder(sqlite);
  // One key at a step, since a look-up may have to pass over every use of a common word.
  for (let key = keyAfter.get({ segid: 0, term: Buffer.alloc(0) }); key; key = keyAfter.get(key)) {
    const start = key.term.subarray(1);
    const word = firstWordFrom(start);
    if (!word?.subarray(0, start.length).equals(start)) replaceKey(sqlite, key, word);
    yield;
  }
}
