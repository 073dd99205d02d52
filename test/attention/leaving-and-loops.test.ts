import { describe, expect, test } from 'vitest';
import { branch, doneOf, ONE_TO_SEVEN, outreachTo } from '../support/questions.ts';
import { rehearse, statusOf } from '../support/rehearsal.ts';
import { reasonOf } from './support.ts';

const CHECK = /do you want to leave/;

describe('leaving', () => {
  test('a plain request withdraws, and a story does not', async () => {
    const study = await rehearse();
    const ana = await study.coached();
    expect(await ana.says('My ex keeps calling and I told him stop texting me')).not.toMatch(CHECK);
    expect(await statusOf(ana)).toBe('active');
    expect(await ana.says("don't contact me again")).toContain('You have left');
    expect(await statusOf(ana)).toBe('withdrawn');
  });

  test('an unanswered check holds automatic messages, until they write or a coordinator lifts it', async () => {
    const study = await rehearse();
    const [ana, ben, cy] = [await study.coached(), await study.coached(), await study.coached()];
    for (const phone of [ana, ben, cy]) expect(await phone.says('I want out')).toMatch(CHECK);
    const before = ana.got().length;
    await study.pass({ days: 7 });
    expect(ana.got()).toHaveLength(before);
    expect(await reasonOf(ana)).toBe('leave_check');

    expect(await ana.says('yes it has all got to be a lot')).toMatch(CHECK);
    expect(await ana.says('yes')).toContain('You have left');
    await ben.says('thanks');
    expect(await reasonOf(ben)).toBeNull();
    await ben.says('yes');
    await cy.run('inbox.carryOn');
    await study.pass({ days: 1 });
    expect([ana, ben, cy].map((phone) => phone.got('prompt').length)).toEqual([0, 1, 1]);
  });
});

describe('a loop', () => {
  const AWAY = 'Thanks for your message. I am driving and will get back to you.';

  test('of one text ends at the fifth, with one alert, and safety and STOP still work', async () => {
    const study = await rehearse();
    const ana = await study.coached();
    const before = ana.got().length;
    await ana.says(...Array(30).fill(AWAY));
    expect(ana.got().length - before).toBeLessThanOrEqual(4);
    expect(await study.alerts()).toEqual(['loop']);
    expect(await ana.says('hello')).toBe('');
    await study.pass({ minutes: 61 });
    expect(await ana.says('hello')).not.toBe('');

    await ana.says(...Array(5).fill(AWAY));
    expect(await study.alerts()).toEqual(['loop']);
    await ana.says('done');
    expect(await doneOf(ana)).toEqual([true]);
    expect(await ana.says('I want to end it all')).toContain('988');
    expect(await ana.says('STOP')).toContain('You have left');
  });

  test('of changing texts ends after 20 replies, until the alert is resolved', async () => {
    const study = await rehearse();
    const ana = await study.coached();
    const replies = [];
    for (let index = 0; index < 24; index++) replies.push(await ana.says(index % 2 ? 'HELP' : 'help!'));
    expect(replies.map(Boolean)).toEqual([...Array(20).fill(true), ...Array(4).fill(false)]);
    await study.run('rehearsal.clock', { advance_seconds: 1 });
    const [{ id }] = await study.run('alerts.list');
    await study.run('alerts.resolve', { id });
    expect(await ana.says('hello')).not.toBe('');
  });

  test('is not a quick "3" to each of many questions, nor an "ok" each day', async () => {
    const study = await rehearse();
    const ana = await study.coached();
    for (let item = 0; item < 22; item++) {
      await branch(ana, `Item ${item}?`, ONE_TO_SEVEN);
      await study.settle();
      await ana.says('3');
    }
    expect(outreachTo(ana).at(-1)).toBe('Item 21: 3');
    for (let day = 0; day < 5; day++) {
      await study.run('rehearsal.clock', { advance_seconds: 24 * 3600 });
      await ana.says('ok');
    }
    expect(await study.alerts()).toEqual([]);
  });
});
