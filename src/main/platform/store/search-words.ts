import type { Connection } from './databases.ts';

/** Past this many, looking each one up costs more than SQLite's own way. */
const MOST_COMPLETIONS = 100;

const INDEXED_WORDS =
  'CREATE VIRTUAL TABLE IF NOT EXISTS temp.indexed_words USING fts5vocab(main, message_search, instance)';
const FIRST_WORD_FROM =
  'SELECT CAST(term AS BLOB) FROM temp.indexed_words WHERE term >= CAST(? AS TEXT) LIMIT 1';
/** In memory, with the tokenizer of `message_search`. */
const TYPED = `
  CREATE VIRTUAL TABLE IF NOT EXISTS temp.typed USING fts5(body, content='', tokenize='unicode61 remove_diacritics 2');
  CREATE VIRTUAL TABLE IF NOT EXISTS temp.typed_words USING fts5vocab(temp, typed, instance);
  INSERT INTO temp.typed (typed) VALUES ('delete-all')`;

/** Finds the first word of the full-text index that sorts at or after some bytes. */
export function wordFinder(sqlite: Connection): (from: Buffer) => Buffer | undefined {
  sqlite.exec(INDEXED_WORDS);
  const query = sqlite.prepare<[Buffer], Buffer>(FIRST_WORD_FROM).pluck();
  return (from) => query.get(from);
}

/** As the index would split and fold it. */
function wordsIn(sqlite: Connection, text: string): string[] {
  sqlite.exec(TYPED);
  sqlite.prepare('INSERT INTO temp.typed (body) VALUES (?)').run(text);
  return sqlite.prepare<[], string>('SELECT term FROM temp.typed_words ORDER BY offset').pluck().all();
}

/**
 * A full-text query for `text`, whose last word may go on. SQLite answers `"text"*` by first gathering every
 * use of every such word. With the words spelled out, it reads only as far as a page of hits needs.
 */
export function startingWith(sqlite: Connection, text: string): string {
  const words = wordsIn(sqlite, text);
  const start = words.pop();
  if (!start) return `"${text}"*`;
  const firstWordFrom = wordFinder(sqlite);
  const phrases: string[] = [];
  for (let from = start; phrases.length <= MOST_COMPLETIONS; ) {
    const word = firstWordFrom(Buffer.from(from))?.toString();
    if (!word?.startsWith(start)) return phrases.length ? `(${phrases.join(' OR ')})` : `"${text}"`;
    phrases.push(`"${[...words, word].join(' ')}"`);
    from = `${word}\x01`;
  }
  return `"${text}"*`;
}
