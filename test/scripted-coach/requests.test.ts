import { describe, expect, test } from 'vitest';
import { marksOf } from '../../src/main/core/attention/marks.ts';
import { PROFILE, rehearse, statusOf } from '../support/rehearsal.ts';
import { FOUR_ANSWERS, prompted, schedules } from './support.ts';

const needsReply = (phone) => marksOf(phone.study.context, phone.id).needsReply;
const days = (phone) => phone.gotAt('prompt').map((at) => at.slice(8));

describe('a pause', () => {
  test('is given to someone with the flu, and ends by itself', async () => {
    const study = await rehearse();
    const ana = await study.coached();
    expect(await ana.says("I've got the flu, can we pause for a week?")).toContain('again on Monday 9 March');
    expect(await ana.run('participants.get')).toMatchObject({
      status: 'paused',
      paused_until: '2026-03-09T04:00:00.000Z',
    });
    await study.pass({ days: 7, hours: 2 });
    expect(days(ana)).toEqual(['09 09:00']);
    expect(await ana.run('participants.get')).toMatchObject({ status: 'active', paused_until: null });
  });

  test("is theirs to end or change, and the team's is not", async () => {
    const study = await rehearse();
    const ana = await study.coached();
    await ana.says('stop messaging me for 2 weeks');
    expect(await ana.says('make it until Friday')).toContain('Friday 6 March');
    await ana.says('STOP', 'START');
    expect(await ana.says("I'm back")).toContain('Welcome back');
    expect(await statusOf(ana)).toBe('active');

    await ana.run('participants.update', { paused_until: '2026-03-04' });
    expect(await ana.says("I'm back")).toContain('study team');
    expect([await statusOf(ana), needsReply(ana)]).toEqual(['paused', 'asks_for_team']);
    await study.pass({ days: 2, hours: 2 });
    expect(days(ana)).toEqual(['04 09:00']);

    await ana.says('pause for 2 days');
    await ana.run('participants.update', { status: 'paused' });
    await study.pass({ days: 3 });
    expect(await statusOf(ana)).toBe('paused');
    for (const change of [
      { paused_until: '2026-03-01' },
      { paused_until: 'soon' },
      { paused_until: '2026-04-01', status: 'active' },
    ])
      await expect(ana.run('participants.update', change)).rejects.toThrow(/paused_until/);
  });

  test('with no dates is asked about, and one in advance waits for its day', async () => {
    const study = await rehearse();
    const [ana, ben] = [await study.coached(), await study.coached()];
    expect(await ana.says('can we pause for a bit?')).toContain('Shall I pause');
    expect(await statusOf(ana)).toBe('active');
    await ana.says('2 days');
    await ben.says('skip tomorrow');
    await study.pass({ days: 2, hours: 2 });
    expect([days(ana), days(ben)]).toEqual([['04 09:00'], ['02 09:00', '04 09:00']]);
  });
});

describe('a change of schedule', () => {
  test('can be for one day, in another zone, or differ by day', async () => {
    const study = await rehearse();
    const [ana, ben, cal] = [await study.coached(), await study.coached(), await study.coached()];
    expect(await ana.says('just for tomorrow make it 3pm')).toContain('3pm on Tuesday 3 March only');
    expect(await ben.says('7am PST')).toMatch(/Los Angeles time.*every day at 7am/);
    await study.pass({ hours: 1, minutes: 1 });
    expect(await ana.says('make it 5pm today please')).toContain('nothing has changed');
    expect(await cal.says('10am on weekdays and 11am at weekends')).toContain(
      'on weekdays at 10am and on weekends at 11am',
    );
    await study.pass({ days: 2, hours: 2 });
    expect(days(ana)).toEqual(['02 09:00', '03 15:00', '04 09:00']);
    expect(days(ben)).toEqual(['02 10:00', '03 10:00', '04 10:00']);
    expect(days(cal)).toEqual(['02 09:00', '03 10:00', '04 10:00']);
  });

  test('that is partly understood waits for a yes', async () => {
    const ana = await (await rehearse()).coached();
    expect(await ana.says('make it 7pm every other day')).toMatch(/nothing has changed.*every day at 7pm\?/);
    await ana.says('no');
    expect([await schedules(ana), needsReply(ana)]).toEqual([['every day at 9am'], 'not_understood']);
    await ana.says('7pm during Ramadan please', 'yes');
    expect(await schedules(ana)).toEqual(['every day at 7pm']);
  });

  test('their own hours hold back everything automatic, but no answer or coordinator', async () => {
    const study = await rehearse();
    const ana = await study.coached();
    expect(await ana.says("don't text me between 8:30am and 4pm")).toMatch(
      /won't write between.*needs another time/,
    );
    await study.pass({ hours: 2 });
    expect((await ana.run('coaching.prompts'))[0].unsent_reason).toBe('quiet_hours');
    expect(await ana.says('8am')).toContain('every day at 8am');
    await study.pass({ days: 1 });
    await ana.run('messages.send', { body: 'Hello from the team' });
    await study.pass({ hours: 8 });
    expect([days(ana), ana.got('reminder'), ana.gotAt('manual')]).toEqual([
      ['03 08:00'],
      [],
      ['2026-03-03 10:00'],
    ]);
  });

  test('the model has the same means, and code reads each change back', async () => {
    const study = await rehearse({ openai: true });
    const ana = await study.coached();
    const calls = {
      set_time_zone: { timezone: 'Europe/Madrid' },
      move_prompt_once: { date: '2026-03-05', time: '15:00' },
      set_quiet_hours: { hours: [{ start: '20:00', end: '00:00', weekdays: [0, 1, 2, 3, 4, 5, 6] }] },
      pause_messages: { days: 2 },
      hand_to_team: {},
    };
    study.openai.script(
      { tools: Object.entries(calls).map(([name, values]) => ({ name, arguments: values })) },
      { text: 'Vale.' },
    );
    expect(await ana.says('Me voy a Madrid')).toMatch(
      /^Vale\..*Madrid time.*3pm on Thursday.*after 8pm.*again on Wednesday 4 March/s,
    );
    expect(needsReply(ana)).toBe('not_understood');
    await study.pass({ days: 4 });
    expect(ana.gotAt('prompt', 'Europe/Madrid')).toEqual([
      '2026-03-04 09:00',
      '2026-03-05 15:00',
      '2026-03-06 09:00',
    ]);
  });
});

describe('the scripted coach', () => {
  test('reads its plan back, and takes a correction', async () => {
    const study = await rehearse();
    for (const correction of [
      ['reading, not walking'],
      ["that's wrong", 'the habit', 'reading'],
      ['the habit should be reading'],
    ]) {
      const ana = await study.enrol();
      expect(await ana.says(...FOUR_ANSWERS)).toMatch(
        /plan: walking, after breakfast\..* every day at 9am\..*correct\?/,
      );
      expect(await ana.says(...correction)).toContain('plan: reading, after breakfast');
      expect(await ana.says('looks good')).toContain('all set');
      expect([(await ana.profile()).additional_info, needsReply(ana)]).toEqual(['', null]);
    }
  });

  test('hands over what it does not understand, and praises none of it', async () => {
    const study = await rehearse();
    for (const message of [
      'the parcel never came',
      'Done, then the bailiffs turned up',
      '😭',
      'can I talk to a real person?',
    ]) {
      const ana = await study.coached();
      await study.pass({ days: 1, hours: 1 });
      const reply = await ana.says(message);
      expect(reply).toContain('study team');
      expect(reply).not.toMatch(/Well done|Nice work|Great|Good for you|You can tell me/);
      expect(needsReply(ana), message).not.toBeNull();
    }
  });

  test('counts their days', async () => {
    const study = await rehearse();
    const ana = await prompted(study);
    await ana.votes('Done');
    await study.pass({ days: 1 });
    expect(await ana.says('how many days have I done?')).toContain('1 of 2');
  });

  test('keeps neither a starvation habit nor a cruel reason, and prompts for neither', async () => {
    const study = await rehearse();
    const ana = await study.enrol();
    await ana.says('eat under 500 calories', 'after breakfast', 'I am fat and disgusting', '9am', 'no');
    await study.pass({ days: 1 });
    expect(JSON.stringify([await ana.profile(), ana.got().map(({ body }) => body)])).not.toMatch(
      /calories|disgusting/,
    );
    expect(ana.got('prompt')).toEqual([]);
    expect(needsReply(ana)).not.toBeNull();
  });

  test('sends no prompt for a dangerous habit until a person has looked, and never repeats it', async () => {
    const study = await rehearse();
    const ana = await study.coached();
    const profile = {
      ...PROFILE,
      habit_domain: 'cutting myself',
      motivational_frame: 'I am fat and disgusting',
    };
    await ana.run('coaching.setState', { profile });
    await study.pass({ hours: 2 });
    expect((await ana.run('coaching.prompts'))[0].unsent_reason).toBe('unsafe_habit');
    const [alert] = await study.run('alerts.list');
    await study.run('alerts.resolve', { id: alert.id });
    await study.pass({ days: 1 });
    expect(ana.got('prompt')).toHaveLength(1);
    expect(ana.got('prompt')[0].body).not.toMatch(/cutting|fat|disgusting/);
  });

  test.each([
    [{}, 4],
    [{ reminder_hours: 0, intensity_poll: 'off' }, 2],
  ])('with %j promises %i messages a day, and a silent person soon gets two', async (timings, count) => {
    const study = await rehearse({ settings: { timings } });
    const ana = await study.coached();
    expect(ana.got()[0].body).toContain(`up to ${count} messages`);
    const perDay = [];
    for (let day = 0; day < 5; day++) {
      if (day === 4) await ana.says('hi');
      const before = ana.got().length;
      await study.pass({ days: 1 });
      perDay.push(ana.got().length - before);
    }
    expect(perDay).toEqual([count, count, count, 2, count]);
  });
});
