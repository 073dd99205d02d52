import { expect, test } from 'vitest';
import { plainDatabases } from './databases.ts';
import { migrate, shippedMigrations } from './migrate.ts';
import { startingWith } from './search-words.ts';

test("spelling out a word's endings finds what SQLite's own prefix search does", () => {
  const sqlite = plainDatabases.open(':memory:');
  migrate(sqlite, shippedMigrations(), plainDatabases);
  const add = sqlite.prepare('INSERT INTO message_search (body) VALUES (?)');
  const bodies = [
    'I walk',
    'Walked OR ran',
    "don't",
    'do not',
    'Déjà vu',
    'ПРИВЕТ',
    'İyi ΟΔΟΣ',
    'टहलना',
    'near',
  ];
  for (const body of [...bodies, ...Array.from({ length: 150 }, (_, at) => `n${at}`)]) add.run(body);
  const find = sqlite.prepare('SELECT rowid FROM message_search(?)').pluck();
  for (const text of [
    'wal',
    'WALK',
    "don'",
    "don't",
    'do',
    'deja',
    'DÉ',
    'прив',
    'İy',
    'οδος',
    'टहल',
    'OR',
    'n',
    'n1',
  ]) {
    expect(find.all(startingWith(sqlite, text)), text).toEqual(find.all(`"${text}"*`));
    expect(find.all(`"${text}"*`), text).not.toEqual([]);
  }
  expect(startingWith(sqlite, 'Wal')).toBe('("walk" OR "walked")');
  expect(find.all(startingWith(sqlite, 'walks'))).toEqual([]);
});
