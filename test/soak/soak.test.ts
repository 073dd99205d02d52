import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { newDataFolder } from '../support/scratch.ts';
import { BREAKAGES } from './breakages.ts';
import { CHECKS, check } from './checker/check.ts';
import { soak } from './soak.ts';

const folder = newDataFolder();
const broken = { databaseFile: join(folder, 'broken.db'), dataDir: join(folder, 'broken') };
let run = null;

beforeAll(async () => {
  run = await soak({ folder, seed: 1, participants: 12, days: 4, kills: 11 });
}, 600_000);
afterAll(() => rmSync(folder, { recursive: true }));

test('a short soak meets each kind of fault and breaks no invariant', () => {
  expect(run.violations).toEqual({});
  const names = Object.keys(run.figures);
  expect(names.filter((name) => name.startsWith('killed: '))).toHaveLength(11);
  expect(names).toEqual(
    expect.arrayContaining([
      'applications approved',
      'applications rejected',
      'channel drops',
      'clock jumps back',
      'clock jumps forward',
      'deletions',
      'inbound acks lost',
      'killed while locking',
      'killed while restoring',
      'model errors',
      'old messages redelivered',
      'prompts sent',
      'restores',
      'runs completed',
      'send acks lost',
      'sleeps',
      'spell: in_pair',
      'spell: paused',
      'spell: safety_hold',
      'spell: withdrawn',
    ]),
  );
});

test.each(BREAKAGES)('%s says "%s" when that is done on purpose', (name, words, harm) => {
  const ledger = structuredClone(run.ledger);
  rmSync(broken.dataDir, { recursive: true, force: true });
  cpSync(run.dataDir, broken.dataDir, { recursive: true, filter: (path) => !path.endsWith('backups') });
  copyFileSync(run.databaseFile, broken.databaseFile);
  const database = new Database(broken.databaseFile);
  if (typeof harm === 'string') database.exec(harm);
  else harm(ledger, database, broken.dataDir);
  database.close();
  expect(check({ ...broken, ledger }, [name])[name]).toContainEqual(expect.stringContaining(words));
});

test('intact fails when bytes of the file are wrong', () => {
  const bytes = readFileSync(run.databaseFile);
  // These ids are then out of order in their index.
  for (let at = bytes.indexOf('in-8'); at >= 0; at = bytes.indexOf('in-8', at + 1)) bytes.write('zz', at);
  writeFileSync(broken.databaseFile, bytes);
  expect(check({ ...broken, ledger: run.ledger }, ['intact']).intact).toContainEqual(
    expect.stringContaining('index'),
  );
});

test('every check is broken on purpose above, and none imports the code that it checks', () => {
  expect(new Set(BREAKAGES.map(([name]) => name))).toEqual(new Set(Object.keys(CHECKS)));
  const checker = join(import.meta.dirname, 'checker');
  const imports = readdirSync(checker).flatMap(
    (file) => readFileSync(join(checker, file), 'utf8').match(/from '.*'/g) ?? [],
  );
  expect(imports.filter((from) => !/'(\.\/\w+\.ts|better-sqlite3|node:\w+)'/.test(from))).toEqual([]);
});
