import { expect, test } from 'vitest';
import { rehearse, TORONTO } from '../support/rehearsal.ts';

const daily = (hour) => ({ hour, timezone: TORONTO });
const quiet = { settings: { coaching: false } };

test('an edit keeps the id and the history, and repeats no day', async () => {
  const study = await rehearse(quiet);
  const [ana, ben] = [await study.enrol({ name: 'Ana' }), await study.enrol({ name: 'Ben' })];
  await ben.run('participants.update', { status: 'paused' });
  const { id } = await study.run('outreach.schedule', { group: {}, body: 'Old', schedule: daily(9) });
  await study.pass({ minutes: 90 });
  await expect(study.run('outreach.update', { id, bdy: 'New' })).rejects.toThrow('bdy');
  await study.run('outreach.update', { id, body: 'New, {{first_name}}', schedule: daily(10) });
  await study.pass({ hours: 25 });
  expect(ana.gotAt('outreach')).toEqual(['2026-03-02 09:00', '2026-03-03 10:00']);

  await study.run('outreach.cancel', { id });
  expect(await study.run('outreach.scheduled', { ended: true })).toMatchObject([{ id, sent: 2 }]);
  const { sends } = await study.run('outreach.sends', { id });
  expect(
    sends.map(({ name, status, body, reason }) => `${name} ${status} ${body?.split('\n')[0] ?? reason}`),
  ).toEqual([
    'Ben not_sent The participant was paused',
    'Ana sent New, Ana',
    'Ben not_sent The participant was paused',
    'Ana sent Old',
  ]);
  await expect(study.run('outreach.update', { id, body: 'Late' })).rejects.toThrow('is over');
});

test('a question that was asked before an edit keeps its answers', async () => {
  const study = await rehearse(quiet);
  const ana = await study.enrol();
  const options = (...labels) => labels.map((label) => ({ label, body: `You chose ${label}` }));
  const question = { type: 'branch', body: 'Which?', branch_options: options('Tea', 'Coffee') };
  const { id } = await ana.run('outreach.schedule', { ...question, schedule: daily(9) });
  await study.pass({ hours: 2 });
  await study.run('outreach.update', { id, branch_options: options('Milk', 'Juice') });
  expect(await ana.says('2')).toBe('You chose Coffee');
});

test.each([
  ['quiet hours', 22, (study) => study.pass({ hours: 26 })],
  ['sleep', 9, (study) => study.sleep({ hours: 2 })],
])('an outreach that expires does not arrive after %s', async (_cause, hour, wait) => {
  const study = await rehearse(quiet);
  const ana = await study.enrol();
  const tonight = { group: {}, body: 'See you tonight', schedule: daily(hour), expires_minutes: 45 };
  const { id } = await study.run('outreach.schedule', tonight);
  await wait(study);
  expect(ana.got('outreach')).toEqual([]);
  expect((await study.run('outreach.sends', { id })).sends).toMatchObject([{ status: 'not_sent' }]);
});

test('someone who leaves while a message waits for their morning is listed with that reason', async () => {
  const study = await rehearse(quiet);
  const ana = await study.enrol();
  const { id } = await study.run('outreach.schedule', { group: {}, body: 'Hi', schedule: daily(23) });
  await study.pass({ hours: 16 });
  await ana.says('STOP');
  expect((await study.run('outreach.sends', { id })).sends).toMatchObject([
    { status: 'not_sent', reason: expect.stringContaining('withdr') },
  ]);
});

test('an unknown key in a schedule is refused', async () => {
  const study = await rehearse(quiet);
  const request = { to: '14165550101', body: 'Hi', schedule: { hour: 9, study_day: 7 } };
  await expect(study.run('outreach.schedule', request)).rejects.toThrow(/^schedule: .*study_day/);
});
