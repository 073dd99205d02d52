import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { listBackups } from '../../src/main/features/backup/catalogue.ts';
import { metaValue } from '../../src/main/platform/store/meta.ts';
import { Workspace } from '../../src/main/workspace.ts';
import { liveStudy } from '../support/controlled-channel.ts';
import { rehearse, scratchFolder } from '../support/rehearsal.ts';

const days = (study) => listBackups(study.options.dataDir).map(({ made_at }) => made_at.slice(0, 10));
const databaseOf = (study) => join(study.options.dataDir, 'study.db');

function scribbleOn(file) {
  const handle = openSync(file, 'r+');
  writeSync(handle, Buffer.alloc(40_000, 0xab), 0, 40_000, 8192);
  closeSync(handle);
}

/** Closes the study and looks at its folder as the app does. */
async function inWorkspace(study, dataDir = study.options.dataDir) {
  await study.study.close();
  const workspace = new Workspace({ ...study.options, dataDir });
  onTestFinished(() => workspace.close());
  await workspace.reopen();
  return { workspace, ask: (command, input = {}) => workspace.invoke({ study: 'live', command, input }) };
}

async function restore(study, folder, dataDir = study.options.dataDir) {
  const { workspace, ask } = await inWorkspace(study, dataDir);
  expect(await ask('workspace.restore', { folder })).toMatchObject({
    ok: true,
    result: { live: { state: 'open' } },
  });
  await workspace.close();
  study.options.dataDir = dataDir;
  await study.open();
  await study.settle();
}

test('a reply to a question from after the backup is not taken for the one in it', async () => {
  const study = await liveStudy({ settings: { coaching: false } });
  const items = ['mood', 'pain'].map((name) => ({ name, type: 'number', text: `Rate your ${name}` }));
  await study.run('questionnaires.save', { name: 'rating', title: 'Rating', items });
  const [ana, ben] = [await study.enrol(), await study.enrol()];
  for (const { id } of [ana, ben])
    await study.run('questionnaires.send', { name: 'rating', participant_id: id });
  await study.settle();
  const { folder } = await study.run('backups.make');
  await study.hears(ana, '7');
  await restore(study, folder);

  await study.hears(ana, '2');
  await study.hears(ben, '4');
  const answers = study.context.store.sqlite.prepare('SELECT person_id, item, value FROM run_answers').all();
  expect(answers).toEqual([{ person_id: ben.id, item: 'mood', value: '4' }]);
});

describe('the daily backup', () => {
  test('goes to the chosen folder and rotates, leaving what is not its own', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'thesis.docx'), 'mine');
    const study = await liveStudy({ settings: { backup: { folder, keep: 2 } } });
    const other = await liveStudy({ settings: { backup: { folder } } });
    await other.run('backups.make');
    await study.pass({ days: 4, hours: 1 });
    expect(days(study)).toEqual(['2026-03-06', '2026-03-05']);
    expect(readdirSync(folder)).toHaveLength(4);
  });

  test('raises an alert while its drive is unplugged', async () => {
    const folder = scratchFolder();
    const study = await liveStudy({ settings: { backup: { folder } } });
    rmSync(folder, { recursive: true });
    await study.pass({ days: 1, hours: 1 });
    expect(await study.run('alerts.list')).toMatchObject([
      { message: expect.stringContaining('plugged in') },
    ]);
    await expect(study.run('settings.update', { backup: { folder: join(folder, 'none') } })).rejects.toThrow(
      'no such folder',
    );
    await study.run('settings.update', { backup: { folder: '' } });
    await study.pass({ days: 1 });
    expect([await study.alerts(), days(study)]).toEqual([[], ['2026-03-04']]);
  });
});

describe('a restore', () => {
  test('holds sending until it is confirmed, repeats nothing, and keeps a later opt-out', async () => {
    const study = await liveStudy();
    const [ana, ben] = [await study.coached(), await study.coached()];
    study.channel.become('offline');
    await ana.run('messages.send', { body: 'Queued in the backup' });
    const { folder } = await study.run('backups.make');
    study.channel.connect();
    await study.hears(ben, 'STOP');
    await study.run('participants.delete', { participant_ids: [ben.id] });
    await study.pass({ hours: 6, minutes: 30 });
    const link = metaValue('whatsapp_test');
    link.set(study.context.store, 'newer than the backup');
    const sentBefore = study.channel.sent().length;

    await restore(study, folder);
    expect(await study.run('study.status')).toMatchObject({ sending_held: true, active_participants: 1 });
    expect(link.get(study.context.store)).toBe('newer than the backup');
    await expect(study.enrol({ phone_number: ben.number })).rejects.toThrow('opted out');
    await study.hears(ana, 'hello');
    expect(study.channel.sent()).toHaveLength(sentBefore);

    await study.run('alerts.resolve', { id: (await study.run('alerts.list'))[0].id });
    await study.pass({ hours: 19 });
    expect(
      study.channel
        .sent()
        .slice(sentBefore)
        .map(({ kind }) => kind),
    ).toEqual(['reply', 'prompt', 'done_poll', 'intensity_poll']);
    expect((await ana.run('coaching.prompts')).map((row) => row.unsent_reason)).toEqual(['restored', null]);
  });

  test("of yesterday's backup gives nobody a second prompt from a window", async () => {
    const study = await liveStudy();
    const schedule = { random_start_time: '09:00', random_end_time: '17:00' };
    const phones = [];
    while (phones.length < 20) phones.push(await study.coached({ schedule }));
    const { folder } = await study.run('backups.make');
    await study.pass({ hours: 29 });
    await restore(study, folder);
    await study.run('outbox.hold', { held: false });
    await study.pass({ hours: 5 });
    const sent = Object.groupBy(study.channel.sent('prompt'), ({ to }) => to);
    expect(phones.map(({ number }) => sent[number].length)).toEqual(Array(20).fill(2));
  });

  test('does not send again what an overdue timer in the backup would', async () => {
    const study = await liveStudy();
    await study.coached();
    await study.pass({ hours: 2 });
    const { folder } = await study.run('backups.make');
    await study.pass({ hours: 4, minutes: 30 });
    await restore(study, folder);
    await study.run('outbox.hold', { held: false });
    await study.pass({ hours: 1 });
    expect(study.channel.sent('reminder')).toHaveLength(1);
    expect(await study.alerts()).toEqual([]);
  });

  test('that is confirmed before the channel is back still repeats nothing', async () => {
    const study = await liveStudy();
    await study.coached();
    await study.pass({ hours: 2 });
    const { folder } = await study.run('backups.make');
    await study.pass({ hours: 4, minutes: 30 });
    study.channel.start = async () => {};
    await restore(study, folder);
    await study.run('outbox.hold', { held: false });
    delete study.channel.start;
    await study.restart();
    await study.pass({ days: 1 });
    expect(study.channel.sent('reminder')).toHaveLength(2);
    expect(study.channel.sent('prompt')).toHaveLength(2);
  });

  test('onto a new laptop brings the media and the opt-outs', async () => {
    const newLaptop = scratchFolder();
    const study = await liveStudy();
    const [ana, ben] = [await study.enrol(), await study.enrol()];
    const picture = {
      type: 'text',
      body: '',
      attachments: [{ mime: 'image/png', bytes: Buffer.from('picture') }],
    };
    study.channel.host.receive({ ...study.channel.text(ana.number, ''), content: picture });
    await study.hears(ben, 'STOP');
    await study.run('participants.delete', { participant_ids: [ben.id] });
    await restore(study, (await study.run('backups.make')).folder, newLaptop);

    const [{ file }] = (await ana.run('messages.timeline')).entries.flatMap(({ attachments }) => attachments);
    expect(atob((await ana.run('messages.media', { file })).base64)).toBe('picture');
    await expect(study.enrol({ phone_number: ben.number })).rejects.toThrow('opted out');
  });

  test('of what is no backup, a damaged one or a rehearsal is refused, and the study runs on', async () => {
    const study = await liveStudy();
    const { folder } = await study.run('backups.make');
    scribbleOn(join(folder, 'study.db'));
    const rehearsed = await (await rehearse()).run('backups.make');
    const { ask } = await inWorkspace(study);
    for (const [path, cause] of [
      [scratchFolder(), 'not a Studyline backup'],
      [folder, 'damaged'],
      [rehearsed.folder, 'rehearsal'],
    ]) {
      expect((await ask('workspace.restore', { folder: path })).error.message).toContain(cause);
    }
    expect((await ask('study.status')).result.sending_held).toBe(false);
  });
});

describe('a damaged database', () => {
  test.each([
    ['scribbled on', scribbleOn],
    ['replaced by text', (file) => writeFileSync(file, 'not a database '.repeat(500))],
    ['emptied', (file) => truncateSync(file)],
  ])('that was %s is left as it is, and the last backup is offered and restored', async (_, damage) => {
    const study = await liveStudy({ settings: { backup: { folder: scratchFolder() } } });
    await study.enrol({ name: 'Ana' });
    await study.run('backups.make');
    await study.study.close();
    damage(databaseOf(study));
    const bytes = readFileSync(databaseOf(study));

    const { workspace, ask } = await inWorkspace(study);
    expect(workspace.status().live).toMatchObject({
      state: 'failed',
      problem: expect.stringContaining('Restore the last backup'),
    });
    const [offered] = (await ask('workspace.backups')).result;
    await ask('workspace.restore', offered);
    expect((await ask('participants.list')).result.participants).toMatchObject([{ name: 'Ana' }]);
    const backups = join(study.options.dataDir, 'backups');
    expect(readFileSync(join(backups, readdirSync(backups)[0], 'study.db')).equals(bytes)).toBe(true);
  });

  test('that is found by the backup stops all writing, and pushes no good backup out', async () => {
    const study = await liveStudy({ settings: { backup: { keep: 1 } } });
    study.expectsCleanLog = false;
    const good = await study.run('backups.make');
    // An index that no longer matches its table's pages, made through the open connection.
    const { sqlite } = study.context.store;
    sqlite.unsafeMode(true);
    sqlite.exec(
      "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET rootpage = 2 WHERE name = 'prompts_by_time'",
    );
    await expect(study.run('backups.make')).rejects.toThrow('damaged');
    await expect(study.enrol()).rejects.toThrow('damaged');
    expect((await study.run('study.status')).store_fault).toContain('damaged');
    expect(listBackups(study.options.dataDir)).toEqual([good]);
  });
});
