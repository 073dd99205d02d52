import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listSetAside } from '../../src/main/features/backup/index.ts';
import { pairUp } from '../pairs/support.ts';
import { liveStudy } from '../support/controlled-channel.ts';
import { scratchFolder } from '../support/rehearsal.ts';
import { workspaceOn } from './support.ts';

async function restore(study, backup, dataDir = study.options.dataDir) {
  await study.study.close();
  const { workspace, ask } = await workspaceOn(dataDir, study.options);
  const preview = await ask('workspace.previewRestore', backup);
  await ask('workspace.restore', backup);
  await workspace.close();
  study.options.dataDir = dataDir;
  await study.open();
  await study.settle();
  return { ...preview, carried: preview.carried.map(({ name, change }) => `${name}: ${change}`) };
}

const shorten = (file) => truncateSync(file, statSync(file).size - 100);

test.each(['this computer', 'a new computer'])(
  'on %s, nobody who has left since is messaged',
  async (where) => {
    const newComputer = where === 'a new computer' ? scratchFolder() : undefined;
    const study = await liveStudy({ settings: { backup: { folder: scratchFolder() } } });
    const who = {};
    for (const name of ['Ana', 'Del', 'Wes', 'Cam', 'Pam', 'Sam', 'Stu', 'Ned'])
      who[name] = await study.coached({ name });
    const { id } = await study.run('outreach.schedule', {
      to: who.Ana.number,
      body: 'Come in',
      at: '2026-03-02T18:00:00Z',
    });
    const backup = await study.run('backups.make');
    await study.run('outreach.cancel', { id });
    await study.run('participants.delete', { participant_ids: [who.Del.id] });
    for (const [name, status] of Object.entries({ Wes: 'withdrawn', Cam: 'completed', Pam: 'paused' }))
      await who[name].run('participants.update', { status });
    await study.hears(who.Sam, 'I want to kill myself');
    await study.hears(who.Stu, 'STOP');
    await who.Ned.run('schedules.delete', { schedule_id: who.Ned.schedule.id });
    await study.enrol({ name: 'Newt' });
    if (newComputer) await study.run('backups.make');

    const preview = await restore(study, backup, newComputer);
    expect(preview.lost).toEqual(['Newt']);
    expect(preview.going_back).toEqual({ payments_lost: [], payments_returned: [], staff: null });
    expect(preview.known_until === null).toBe(where === 'this computer');
    expect(preview.carried).toEqual([
      'Del: deleted',
      'Wes: withdrawn',
      'Cam: completed',
      'Pam: paused',
      'Sam: safety_hold',
      'Stu: opted_out',
      'Ned: schedule_ended',
      '"Come in", to Ana: outreach_ended',
    ]);
    const before = study.channel.sent().length;
    await study.run('outbox.hold', { held: false });
    await study.pass({ hours: 26 });
    const sent = study.channel.sent().slice(before);
    expect(new Set(sent.map(({ to }) => to))).toEqual(new Set([who.Ana.number]));
    expect(sent.map(({ body }) => body).join()).not.toContain('Come in');
    expect(await study.alerts()).toContain('safety');
    await expect(who.Del.run('participants.get')).rejects.toThrow('not found');
  },
);

test('the preview names the payments and the staff that go back', async () => {
  const staff = (name) => ({ notifications: { staff: [{ name, email: '', phone: '14165550190' }] } });
  const study = await liveStudy({ settings: { ...staff('Sam'), payment: { currency: 'EUR' } } });
  const [ana, del] = [await study.coached({ name: 'Ana' }), await study.coached({ name: 'Del' })];
  await ana.run('compliance.pay', { amount: 1 });
  await del.run('compliance.pay', { amount: 3 });
  const mistake = await ana.run('compliance.pay', { amount: 2 });
  const backup = await study.run('backups.make');
  await ana.run('compliance.undoPayment', { payment_id: mistake.id });
  await ana.run('compliance.pay', { amount: 7.5 });
  await study.run('participants.delete', { participant_ids: [del.id] });
  await study.run('settings.update', staff('Kim'));
  expect((await restore(study, backup)).going_back).toEqual({
    payments_lost: [expect.stringMatching(/^Ana: .*7.50/)],
    payments_returned: [expect.stringMatching(/^Ana: .*€.*/)],
    staff: { now: ['Kim'], restored: ['Sam'] },
  });
});

test('a pause that they asked for keeps its end, and a planned one still begins', async () => {
  const study = await liveStudy();
  const [ana, ben] = [await study.coached({ name: 'Ana' }), await study.coached({ name: 'Ben' })];
  const backup = await study.run('backups.make');
  await study.hears(ana, 'Please pause for 2 days');
  await study.hears(ben, 'Please pause from March 4 until March 9');
  expect((await restore(study, backup)).carried).toEqual(['Ana: paused', 'Ben: pause_planned']);
  await study.pass({ days: 3 });
  const { participants } = await study.run('participants.list');
  expect(participants.map(({ status }) => status)).toEqual(['active', 'paused']);
});

test('a deletion outlives a ruined database, and going back and forth deletes nobody else', async () => {
  const study = await liveStudy();
  const del = await study.enrol({ name: 'Del' });
  const older = await study.run('backups.make');
  await study.pass({ hours: 1 });
  await study.enrol({ name: 'Newt' });
  const newer = await study.run('backups.make');
  await study.run('participants.delete', { participant_ids: [del.id] });
  await study.pass({ hours: 1 });
  await study.study.close();
  writeFileSync(join(study.options.dataDir, 'study.db'), 'ruined '.repeat(1000));
  expect(await restore(study, older)).toMatchObject({ carried: ['Del: deleted'], lost: ['Newt'] });
  expect((await restore(study, newer)).carried).toEqual(['Del: deleted']);
  expect((await study.run('participants.list')).participants).toMatchObject([{ name: 'Newt' }]);

  expect(
    listSetAside(study.options.dataDir)
      .map(({ participants }) => participants)
      .sort(),
  ).toEqual([0, null]);
  await study.run('settings.update', { backup: { keep: 1 } });
  study.options.clock = { now: () => Date.parse('2026-04-02T00:00:00Z') };
  await study.restart();
  expect(listSetAside(study.options.dataDir)).toEqual([]);
});

test('a backup or a database that is cut short or changed is refused', async () => {
  const study = await liveStudy();
  await study.enrol({ name: 'Zephyrine' });
  const [short, old, changed] = [
    await study.run('backups.make'),
    await study.run('backups.make'),
    await study.run('backups.make'),
  ];
  await study.study.close();
  const databaseOf = ({ folder }) => join(folder, 'study.db');
  for (const folder of [short.folder, old.folder, study.options.dataDir]) shorten(databaseOf({ folder }));
  const manifest = join(old.folder, 'backup.json');
  writeFileSync(
    manifest,
    JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), checksums: undefined }),
  );
  writeFileSync(
    databaseOf(changed),
    readFileSync(databaseOf(changed), 'latin1').replace('Zephyrine', 'Zephyrina'),
    'latin1',
  );

  const { workspace, ask } = await workspaceOn(study.options.dataDir, study.options);
  expect(workspace.status().live.problem).toContain('damaged');
  for (const backup of [short, old, changed])
    await expect(ask('workspace.restore', backup)).rejects.toThrow('damaged');
});

test('a new number, a doubt about staying and a step that was removed are carried forward', async () => {
  const study = await liveStudy({ settings: { coaching: false } });
  const step = (name, body = name) => ({ name, body, days: { from: 1, to: 9 }, at: '12:00' });
  await study.run('plan.set', { steps: [step('kept'), step('dropped'), step('old', 'renamed')] });
  const who = {};
  for (const name of ['Mo', 'Lea', 'Stu']) who[name] = await study.enrol({ name });
  await study.settle();
  const backup = await study.run('backups.make');
  await study.run('plan.set', { steps: [step('kept'), step('renamed')] });
  await who.Mo.run('participants.update', { phone_number: '14165557001' });
  await study.hears(who.Lea, 'how do I unsubscribe');
  await who.Stu.run('participants.update', { phone_number: '14165557002' });
  await study.hears({ number: '14165557002' }, 'STOP');
  expect((await restore(study, backup)).carried).toEqual([
    'Mo: number_changed',
    'Lea: leave_check',
    'Stu: number_changed',
    'Stu: opted_out',
    'dropped: step_removed',
  ]);
  const before = study.channel.sent().length;
  await study.run('outbox.hold', { held: false });
  await study.pass({ hours: 5 });
  const sent = study.channel.sent().slice(before);
  expect(sent.map(({ to, body }) => `${to} ${body.split('\n')[0]}`).sort()).toEqual([
    '14165557001 kept',
    '14165557001 renamed',
  ]);
});

test('a pair that was blocked or ended since does not relay again', async () => {
  const study = await liveStudy({ settings: { coaching: false } });
  const who = {};
  for (const name of ['Ana', 'Ben', 'Cy', 'Di']) who[name] = await study.enrol({ name });
  const blocked = await pairUp(study, who.Ana, who.Ben);
  const ended = await pairUp(study, who.Cy, who.Di);
  for (const phone of Object.values(who)) await study.hears(phone, 'yes');
  expect([await blocked.phase(), await ended.phase()]).toEqual(['AGREED', 'AGREED']);
  const backup = await study.run('backups.make');
  await study.hears(who.Ana, 'BLOCK');
  await ended.run('end');
  expect((await restore(study, backup)).carried).toEqual([
    'Ana and Ben: relay_closed',
    'Cy and Di: pair_ended',
  ]);
  const before = study.channel.sent().length;
  await study.run('outbox.hold', { held: false });
  for (const phone of [who.Ben, who.Cy]) await study.hears(phone, 'I like marmalade');
  expect(JSON.stringify(study.channel.sent().slice(before))).not.toContain('marmalade');
  expect(await blocked.run('get')).toMatchObject({ blocked_by: 'A', relay_closed: 'report' });
  expect(await ended.phase()).toBe('ENDED');
});
