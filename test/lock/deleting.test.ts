import { createDecipheriv } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openStore } from '../../src/main/platform/store/open-store.ts';
import { storageOf } from '../../src/main/platform/store/storage.ts';
import { studyKey } from '../../src/main/platform/store/study-key.ts';
import { note, withPlan } from '../plan/support.ts';
import { filesHolding } from '../support/bytes.ts';
import { rehearse, scratchFolder } from '../support/rehearsal.ts';

/** The file as someone with the key could read it, unused space included. */
function rawText(file, key) {
  const bytes = readFileSync(file);
  if (!key) return bytes.toString('latin1');
  let text = '';
  for (let at = 4096; at < bytes.length; at += 4096) {
    const cipher = createDecipheriv('aes-256-cbc', key.forDatabases, bytes.subarray(at + 4016, at + 4032));
    text += cipher.setAutoPadding(false).update(bytes.subarray(at, at + 4016), undefined, 'latin1');
  }
  return text;
}

/** Rows that grow after they are written, as receipts make them, so that SQLite moves them between pages. */
function fillChats({ sqlite }, personIds, count) {
  const insert = sqlite.prepare(
    "INSERT INTO messages (person_id, direction, kind, body, at, stored_at, protocol_version) VALUES (?, 'event', 'note', ?, 0, 0, 1)",
  );
  const grow = sqlite.prepare('UPDATE messages SET detail = ? WHERE id = ?');
  sqlite.transaction(() => {
    for (let n = 1; n <= count; n++) {
      const who = (n * 7) % personIds.length;
      const { lastInsertRowid } = insert.run(personIds[who], `words-of-${who}-${'x'.repeat((n * 37) % 400)}`);
      grow.run(JSON.stringify({ original: 'y'.repeat(60) }), lastInsertRowid - ((n * 13) % 50));
    }
  })();
}

test.each([
  ['plain', null],
  ['locked', studyKey()],
])('scrubbing a %s database removes the copies that secure_delete leaves', async (_, key) => {
  const folder = scratchFolder();
  const file = join(folder, 'study.db');
  const store = openStore(folder, storageOf(key));
  fillChats(store, ['a', 'b', 'c', 'd', 'e'], 3000);
  store.sqlite.exec("DELETE FROM messages WHERE person_id = 'b'; PRAGMA wal_checkpoint(TRUNCATE)");
  expect(rawText(file, key)).toContain('words-of-1-');
  await store.file.scrub();
  store.sqlite.exec('UPDATE messages SET at = 1');
  store.close();
  expect(rawText(file, key)).not.toContain('words-of-1-');
  const again = openStore(folder, storageOf(key));
  expect(again.sqlite.prepare('SELECT count(*) FROM messages').pluck().get()).toBe(2400);
  again.close();
});

test('an encrypted page that a power cut tore during a scrub is mended at the next start', () => {
  const [folder, storage] = [scratchFolder(), storageOf(studyKey())];
  const file = join(folder, 'study.db');
  openStore(folder, storage).close();
  const bytes = readFileSync(file);
  const journal = Buffer.concat([Buffer.from([0, 0, 0, 3]), bytes.subarray(8192, 12_288)]);
  writeFileSync(file, bytes.fill(7, 8192, 8704));
  expect(() => openStore(folder, storage)).toThrow('damaged');
  writeFileSync(`${file}-sweep`, journal);
  expect(() => openStore(folder, storage).close()).not.toThrow();
});

test('a scrub that is tried again first mends the page that a failed write tore', async () => {
  const [folder, storage] = [scratchFolder(), storageOf(studyKey())];
  const file = join(folder, 'study.db');
  const store = openStore(folder, storage);
  fillChats(store, ['a', 'b'], 300);
  store.sqlite.pragma('wal_checkpoint(TRUNCATE)');
  const bytes = readFileSync(file);
  writeFileSync(`${file}-sweep`, Buffer.concat([Buffer.from([0, 0, 0, 3]), bytes.subarray(8192, 12_288)]));
  writeFileSync(file, bytes.fill(7, 8192, 8704), { flag: 'r+' });
  await store.file.scrub();
  store.close();
  expect(() => openStore(folder, storage).close()).not.toThrow();
});

test('in a large study a deletion goes on in slices, and a restart finishes it', async () => {
  const study = await rehearse();
  const [ana, zoe] = [await study.enrol(), await study.enrol({ name: 'Zephyrine' })];
  fillChats(study.context.store, [zoe.id, ...Array(59).fill(ana.id)], 16_000);
  await study.run('participants.delete', { participant_ids: [zoe.id] });
  await study.study.close();
  expect(filesHolding(study.options.dataDir, 'words-of-0-')).toEqual(['study.db']);
  await study.restart();
  for (const trace of ['words-of-0-', 'Zephyrine', zoe.number])
    expect(filesHolding(study.options.dataDir, trace), trace).toEqual([]);
  expect(filesHolding(study.options.dataDir, 'words-of-1-')).toEqual(['study.db']);
});

test('a goodbye waits for their morning, and goes to nobody who was never contacted or has sent STOP since', async () => {
  const study = await rehearse();
  const [ana, stu] = [await study.enrol({ timezone: 'America/Vancouver' }), await study.enrol()];
  await study.pass({ hours: 18 });
  const phones = [ana, stu, await study.enrol({ wait_for_first_message: true })];
  await study.run('outbox.hold', { held: true });
  phones.push(await study.enrol());
  const before = phones.map((phone) => phone.got().length);
  const since = () => phones.map((phone, index) => phone.got().length - before[index]);
  await study.run('participants.delete', { participant_ids: phones.map(({ id }) => id) });
  await study.run('outbox.hold', { held: false });
  await stu.says('STOP');
  await study.pass({ hours: 6, minutes: 30 });
  expect(since()).toEqual([0, 0, 0, 0]);
  await study.pass({ hours: 6 });
  expect(since()).toEqual([1, 0, 0, 0]);
});

test('START removes the hash, as opening removes one that format 1 kept', async () => {
  const study = await rehearse();
  const file = join(study.options.dataDir, 'do-not-contact.txt');
  const ana = await study.enrol();
  await ana.says('STOP');
  const optedOut = readFileSync(file, 'utf8');
  const [, hash] = /opt_out (\w+)/.exec(optedOut);
  await ana.says('START');
  expect(filesHolding(study.options.dataDir, hash)).toEqual([]);
  writeFileSync(file, `${optedOut}\nlifted ${hash}`);
  await study.restart();
  expect(filesHolding(study.options.dataDir, hash)).toEqual([]);
});

test('their fields, questionnaire, plan, payment, concern and blocked sends go with them', async () => {
  const diary = {
    name: 'diary',
    title: 'Diary',
    items: [{ name: 'day', type: 'text', text: 'How was it?' }],
  };
  const steps = [{ name: 'ask', days: [1], at: '09:00', questionnaire: 'diary' }, note('noon', [1], '12:00')];
  const study = await withPlan(steps, { questionnaires: [diary] });
  const zoe = await study.enrol({ name: 'Zephyrine', fields: { ward: 'field-quokka' } });
  await study.pass({ hours: 2 });
  await zoe.says('answer-quokka');
  await zoe.says('My husband hits me, concern-quokka');
  await zoe.run('compliance.pay', { amount: 5, note: 'payment-quokka' });
  await zoe.run('participants.update', { status: 'paused' });
  await study.pass({ hours: 3 });
  const { sqlite } = study.context.store;
  const tablesWith = (text) =>
    sqlite
      .prepare("SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
      .pluck()
      .all()
      .filter((name) => JSON.stringify(sqlite.prepare(`SELECT * FROM "${name}"`).all()).includes(text));
  expect(tablesWith(zoe.id)).toEqual(
    expect.arrayContaining([
      'participant_fields',
      'run_answers',
      'plan_sends',
      'payments',
      'alerts',
      'blocked_sends',
    ]),
  );
  await study.run('participants.delete', { participant_ids: [zoe.id] });
  await study.settle();
  // The entry for the deletion names their random id.
  expect(tablesWith(zoe.id)).toEqual(['audit', 'audit_values']);
  for (const trace of ['quokka', 'Zephyrine'])
    expect(filesHolding(study.options.dataDir, trace), trace).toEqual([]);
});
