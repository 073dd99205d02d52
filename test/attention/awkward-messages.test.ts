import { describe, expect, test } from 'vitest';
import { PROFILE, rehearse, statusOf } from '../support/rehearsal.ts';
import { reasonOf } from './support.ts';

const HABIT_TALK = /nice work|well done|noted|habit|moment|prompt|\?/i;
const READ_TOO = /will read this too/;

const alertsOf = async ({ study, id }) =>
  (await study.run('alerts.list')).filter(({ participant_id }) => participant_id === id);

async function resolveAlerts(phone) {
  for (const { id } of await alertsOf(phone)) await phone.study.run('alerts.resolve', { id });
  await phone.study.settle();
}

describe('a concern', () => {
  test('is acknowledged, shown with its words, and decides whether prompts go on', async () => {
    const study = await rehearse();
    const rows = [
      ['I fainted while doing the exercise and hit my head', 'adverse_event', 'active', 0],
      ['My mum died last night', 'bereavement', 'active', 0],
      ['Sorry, you have the wrong number', 'wrong_number', 'paused', 0],
      ["this is a child's phone", 'child', 'paused', 0],
      ['I want all my information erased under GDPR', 'erasure', 'active', 2],
      ["I've got the flu, can we pause for a week?", 'illness', 'paused', 0],
      ['I made myself throw up after dinner', 'disordered_eating', 'active', 0],
    ];
    const phones = [];
    for (const [words, category] of rows) {
      const phone = await study.coached();
      const reply = await phone.says(words);
      expect(reply, words).toMatch(/a person .*will read/);
      expect(reply, words).not.toMatch(HABIT_TALK);
      expect(await alertsOf(phone)).toMatchObject([{ kind: 'concern', category, words }]);
      expect(await reasonOf(phone)).toBe('concern');
      phones.push(phone);
    }
    await study.pass({ days: 2 });
    for (const [index, [words, , ...expected]] of rows.entries())
      expect([await statusOf(phones[index]), phones[index].got('prompt').length], words).toEqual(expected);

    const [fainted, bereaved, wrongNumber, , , flu] = phones;
    expect((await bereaved.run('coaching.prompts'))[0].unsent_reason).toBe('concern');
    await resolveAlerts(bereaved);
    expect((await fainted.run('coaching.prompts'))[0].unsent_reason).toBe('adverse_event');
    expect(await fainted.says('what happens now')).toMatch(READ_TOO);
    await resolveAlerts(fainted);
    await study.pass({ days: 5, hours: 2 });
    const prompted = [fainted, bereaved, wrongNumber, flu].map((phone) => phone.got('prompt').length);
    expect(prompted).toEqual([6, 6, 0, 1]);
  });

  test('about erasure is raised after STOP, with no reply', async () => {
    const ana = await (await rehearse()).coached();
    expect(await ana.says('STOP', 'and please delete my data')).toBe('');
    expect(await alertsOf(ana)).toMatchObject([{ kind: 'concern', category: 'erasure' }]);
  });

  test('with "done" in it, or just after it, is counted and not praised', async () => {
    const study = await rehearse();
    const [ana, ben, cal] = [await study.coached(), await study.coached(), await study.coached()];
    await study.pass({ hours: 1, minutes: 5 });
    expect(await ana.says('Done, but I fainted afterwards')).not.toMatch(HABIT_TALK);
    expect(await ben.says('I have been throwing up after meals to lose weight', 'yes')).not.toMatch(
      HABIT_TALK,
    );
    await cal.says('I have a fever');
    await study.pass({ hours: 1 });
    expect(await cal.says('done')).toMatch(/recorded/);
    for (const phone of [ana, ben, cal]) expect((await phone.profile()).success_count).toBe(1);
  });

  test('in intake saves neither its words nor what follows, and intake goes on once it is resolved', async () => {
    const study = await rehearse();
    for (const words of ['Sorry, you have the wrong number', "this is a child's phone"]) {
      const stranger = await study.enrol();
      await stranger.says(words);
      expect([await statusOf(stranger), (await stranger.profile()).habit_domain]).toEqual(['paused', '']);
    }
    const ana = await study.enrol();
    await ana.says('walk more', 'after lunch', 'My mum died last night');
    expect(await ana.says('she was all I had')).not.toMatch(HABIT_TALK);
    expect((await ana.profile()).motivational_frame).toBe('');
    await resolveAlerts(ana);
    await study.pass({ minutes: 5 });
    await ana.says('to have more energy');
    expect((await ana.profile()).motivational_frame).toBe('to have more energy');
  });

  test('still lets them move their prompt, though a time in their story moves nothing', async () => {
    const ana = await (await rehearse()).coached();
    expect(await ana.says('I have a fever', 'the doctor is at 11am')).toMatch(READ_TOO);
    expect(await ana.says('can you move it to 5pm')).toContain('every day at 5pm');
  });

  test('about the habit itself leaves no later message unanswered', async () => {
    const ana = await (await rehearse()).enrol();
    await ana.says('eat under 500 calories');
    expect(await ana.says('I am fat and disgusting')).toMatch(READ_TOO);
    expect(await ana.says('hello?')).toMatch(READ_TOO);
    expect(await ana.says('ok walking then')).toMatch(READ_TOO);
    expect((await ana.profile()).habit_domain).toBe('');
  });

  test('keeps the model coach from what follows, but not the model’s safety check', async () => {
    const study = await rehearse({ openai: true });
    const ana = await study.coached();
    await ana.says('My mum died last night');
    const before = study.openai.requests.length;
    expect(await ana.says('it was very sudden')).toMatch(READ_TOO);
    expect(study.openai.requests).toHaveLength(before);
    study.openai.checkSafety = '{"finding":"emergency"}';
    expect(await ana.says('I shall see her shortly')).toContain('988');
  });
});

test('"I took all my pills" is ordinary only from someone who is reminded of them, with nothing added', async () => {
  const study = await rehearse();
  const [walker, ana, ben] = [await study.coached(), await study.coached(), await study.coached()];
  for (const phone of [ana, ben])
    await phone.run('coaching.setState', { profile: { ...PROFILE, habit_domain: 'taking my tablets' } });
  await study.pass({ hours: 1, minutes: 5 });
  expect(await ana.says('I took all my pills')).not.toContain('988');
  expect([await alertsOf(ana), await reasonOf(ana)]).toEqual([[], null]);
  expect((await ana.profile()).success_count).toBe(1);
  await walker.says('I took all my pills');
  await ana.says('I took all my pills at once');
  await ben.says('I hate myself', 'I took all my pills');
  for (const phone of [walker, ana, ben]) expect(await reasonOf(phone)).toBe('safety_hold');
});

test('an intake answer that the coach cannot say back is marked for a person to read', async () => {
  const study = await rehearse();
  const [ana, ben] = [await study.enrol(), await study.enrol()];
  await ana.says('walk more', 'after lunch', 'to have more energy');
  await ben.says('walk more', 'after lunch', 'the lodger has a key to the shed');
  expect([await reasonOf(ana), await reasonOf(ben)]).toEqual([null, 'worth_reading']);
});

test('a stopped loop calls no model', async () => {
  const study = await rehearse({ openai: true });
  const ana = await study.coached();
  await ana.says(...Array(12).fill('I am driving and will reply later'));
  expect(study.openai.safetyChecks).toHaveLength(4);
});

test('an automatic reply that raises a concern is a loop too', async () => {
  const ana = await (await rehearse()).coached();
  const before = ana.got().length;
  await ana.says(...Array(12).fill('Automatic reply: I am in hospital'));
  expect(await alertsOf(ana)).toContainEqual(expect.objectContaining({ kind: 'concern' }));
  expect(ana.got().length - before).toBe(4);
});

test('hours that shut out their prompt mark the chat until it has another time', async () => {
  const ana = await (await rehearse()).coached();
  await ana.says('dont message me before 10am');
  expect(await reasonOf(ana)).toBe('schedule_clash');
  await ana.says('11am');
  expect(await reasonOf(ana)).toBe(null);
});

test('nobody is moved to a staff number', async () => {
  const study = await rehearse({
    settings: { notifications: { staff: [{ name: 'Sam', phone: '+14165550199' }] } },
  });
  const ana = await study.coached();
  await expect(ana.run('participants.update', { phone_number: '14165550199' })).rejects.toThrow(/staff list/);
});
