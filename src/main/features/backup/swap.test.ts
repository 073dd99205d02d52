import fs, { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../test/support/rehearsal.ts';
import { settleRestore, swapIn } from './swap.ts';

const OLD = { 'study.db': 'old', 'study.db-wal': 'old', 'media/a': 'old' };
const STAGED = { 'restoring/study.db': 'new', 'restoring/media/b': 'new', 'backups/aside/backup.json': '{}' };
const RESTORED = {
  'study.db': 'new',
  'media/b': 'new',
  'backups/aside/backup.json': '{}',
  ...Object.fromEntries(Object.keys(OLD).map((path) => [`backups/aside/${path}`, 'old'])),
};

function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== 'owner.lock')
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    files.map((file) => [relative(folder, file).replaceAll('\\', '/'), readFileSync(file, 'utf8')]),
  );
}

function stopAfter(renames, work) {
  const { renameSync } = fs;
  let left = renames;
  fs.renameSync = (from, to) => {
    renameSync(from, to);
    if (--left === 0) throw new Error('Killed');
  };
  syncBuiltinESMExports();
  try {
    expect(work).toThrow('Killed');
  } finally {
    fs.renameSync = renameSync;
    syncBuiltinESMExports();
  }
}

function stoppedAfter(renames) {
  const folder = scratchFolder();
  for (const [path, content] of Object.entries({ ...OLD, ...STAGED })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  stopAfter(renames, () => swapIn(folder, join(folder, 'backups/aside')));
  return folder;
}

test('the old study is kept if another database has appeared in its place', () => {
  const folder = stoppedAfter(2);
  writeFileSync(join(folder, 'study.db'), 'stray');
  settleRestore(folder);
  expect(contentsOf(folder)['backups/aside/study.db']).toBe('old');
});

test.each([1, 2, 3, 4, 5, 6])('a restore that stops after %i renames leaves one whole study', (renames) => {
  const folder = stoppedAfter(renames);
  settleRestore(folder);
  expect(contentsOf(folder)).toEqual(renames === 1 ? OLD : RESTORED);
});
