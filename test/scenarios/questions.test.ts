import { describe, expect, test } from 'vitest';
import { answers, questions } from '../../src/main/core/questions/tables.ts';
import { arrivesLate, branch, doneOf, ONE_TO_SEVEN, outreachTo } from '../support/questions.ts';
import { rehearse } from '../support/rehearsal.ts';

async function prompted(settings = {}) {
  const study = await rehearse({ settings });
  const ana = await study.coached();
  await study.pass({ hours: 1, minutes: 1 });
  return { study, ana };
}

describe('an answered poll', () => {
  test('stands when the coach\'s next question gets "Not this time, thanks"', async () => {
    const { ana } = await prompted();
    await ana.votes('Done');
    await ana.says('The sunshine', 'Not this time, thanks');
    expect(await doneOf(ana)).toEqual([true]);
  });

  test('stands against "Not yet today" the next morning', async () => {
    const { study, ana } = await prompted();
    await ana.votes('Done');
    await study.pass({ hours: 23 });
    await ana.says('Not yet today');
    expect(await doneOf(ana)).toEqual([true]);
  });

  test('changes by an explicit correction, and keeps both answers', async () => {
    const { study, ana } = await prompted();
    await ana.votes('Done');
    await ana.says("actually I didn't");
    expect(await doneOf(ana)).toEqual([false]);
    expect(study.context.store.all(answers).map(({ value, readBy }) => [value, readBy])).toEqual([
      ['done', 'vote'],
      ['not_done', 'words'],
    ]);
  });
});

describe('an earlier poll', () => {
  async function promptedTwice() {
    const { study, ana } = await prompted();
    await ana.run('schedules.create', { fixed_time: '12:00' });
    await study.pass({ hours: 4 });
    return { study, ana, first: ana.got('done_poll')[0].id };
  }

  test.each([{ vote: 'Done' }, { body: 'yes' }])('is answered by %o that points at it', async (message) => {
    const { ana, first } = await promptedTwice();
    await ana.says({ ...message, quote: first });
    expect(await doneOf(ana)).toEqual([true, null]);
  });

  test('counts a vote by when it was written, however late it arrives', async () => {
    const { study, ana, first } = await promptedTwice();
    const writtenAt = study.context.clock.now();
    await study.pass({ days: 2 });
    await ana.says({ vote: 'Next time', quote: first });
    expect((await doneOf(ana))[0]).toBeNull();
    await arrivesLate(ana, writtenAt, { type: 'vote', pollId: first, label: 'Done' });
    expect((await doneOf(ana))[0]).toBe(true);
  });

  test('that has lost the floor takes a plain statement, and no bare yes', async () => {
    const { study, ana } = await prompted();
    await ana.run('messages.send', { body: 'Can you come in on Friday?' });
    await study.settle();
    await ana.says('yes');
    expect(await doneOf(ana)).toEqual([null]);
    await ana.says('I did it');
    expect(await doneOf(ana)).toEqual([true]);
  });
});

describe('typed questions', () => {
  async function askedThree(settings = {}) {
    const study = await rehearse({ settings });
    const ana = await study.coached();
    for (const body of ['Mood?', 'Energy?', 'Sleep?']) await branch(ana, body, ONE_TO_SEVEN);
    await study.settle();
    return { study, ana };
  }

  test.each([true, false])(
    'are asked in turn, and each gets its own reply (coaching: %s)',
    async (coaching) => {
      const { study, ana } = await askedThree({ coaching });
      expect(outreachTo(ana)).toEqual(['Mood?']);
      await ana.says('4');
      await study.restart();
      await ana.says('2', '6');
      expect(outreachTo(ana)).toEqual(['Mood?', 'Mood: 4', 'Energy?', 'Energy: 2', 'Sleep?', 'Sleep: 6']);
      expect((await ana.run('coaching.state')).schedules).toEqual([ana.schedule]);
    },
  );

  test('give up the floor after 30 minutes of silence, and none is dropped', async () => {
    const { study, ana } = await askedThree({ coaching: false });
    await study.pass({ minutes: 29 });
    expect(outreachTo(ana)).toEqual(['Mood?']);
    await study.pass({ minutes: 32 });
    expect(outreachTo(ana)).toEqual(['Mood?', 'Energy?', 'Sleep?']);
  });

  test('do not follow silence into quiet hours', async () => {
    const study = await rehearse({ settings: { coaching: false } });
    const ana = await study.enrol();
    await study.pass({ hours: 13, minutes: 45 });
    for (const body of ['Mood?', 'Energy?']) await branch(ana, body, ONE_TO_SEVEN);
    await study.pass({ hours: 10 });
    expect(ana.gotAt('outreach')).toEqual(['2026-03-02 21:45', '2026-03-03 07:00']);
  });

  test('take a correction for the last answer, not for the question since', async () => {
    const { ana } = await askedThree();
    await ana.says('4', 'sorry, I meant 3', '2');
    expect(outreachTo(ana).slice(1, 5)).toEqual(['Mood: 4', 'Energy?', 'Mood: 3', 'Energy: 2']);
  });

  test.each(['hi!', 'can we do this later?', 'what do you mean?', '9'])(
    'are asked again after "%s"',
    async (text) => {
      const { ana } = await askedThree();
      expect(await ana.says(text)).toMatch(/Mood\?\nReply with a number from 1 to 7\.$/);
      expect(await ana.says('5')).toContain('Mood: 5');
    },
  );

  test('are not answered by a reaction that SMS spells out', async () => {
    const { study, ana } = await askedThree();
    expect(await ana.says('Liked “Mood?\nReply with a number from 1 to 7.”')).toBe('');
    expect(study.context.store.all(answers)).toEqual([]);
    expect((await ana.run('messages.timeline')).entries.at(-1)).toMatchObject({
      kind: 'reaction',
      body: '👍',
    });
  });

  test('with the options 0 to 3 take "2" as the label 2', async () => {
    const ana = await (await rehearse()).coached();
    await branch(ana, 'How often?', ['0', '1', '2', '3']);
    await ana.study.settle();
    expect(await ana.says('2')).toBe('How often: 2');
  });

  test('are called off by STOP, and erased with the person', async () => {
    const { study, ana } = await askedThree();
    await ana.says('4', 'STOP', 'START');
    await study.pass({ minutes: 45 });
    expect(outreachTo(ana)).not.toContain('Sleep?');
    await study.run('participants.delete', { participant_ids: [ana.id] });
    expect([...study.context.store.all(questions), ...study.context.store.all(answers)]).toEqual([]);
  });

  test.each(['Stop', 'Cancel', 'Unsubscribe'])('refuse the label "%s"', async (label) => {
    const ana = await (await rehearse()).coached();
    await expect(branch(ana, 'Next?', ['Go on', label])).rejects.toThrow(/branch_options\.1\.label.*leaving/);
  });
});

test('a note in the timeline is not talk, so a plain "no" after it still answers the poll', async () => {
  const study = await rehearse({ settings: { timings: { intensity_poll: 'off' } } });
  const ana = await study.coached({ schedule: { fixed_time: '18:00' } });
  await study.pass({ hours: 15, minutes: 30 });
  expect(JSON.stringify(await ana.run('messages.timeline'))).toContain('No reminder was sent');
  await ana.says('no');
  expect(await doneOf(ana)).toEqual([false]);
});
