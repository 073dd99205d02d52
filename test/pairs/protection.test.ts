import { expect, test } from 'vitest';
import { reasonOf } from '../attention/support.ts';
import { agreed, last, pairUp, relayed } from './support.ts';

const urgent = async (study) =>
  (await study.run('alerts.list')).filter((alert) => alert.urgent).map(({ kind }) => kind);
const held = async (pair) => (await pair.run('history')).filter((entry) => entry.held === 'waiting');

test('a report stays with the study, and closes the relay until a coordinator reopens it', async () => {
  const { study, ana, ben, pair } = await agreed();
  expect(last(ana)).toMatch(/REPORT.*BLOCK/);
  const before = ben.got().length;
  expect(await ana.says('Can someone from the study team unmatch me? He is creeping me out')).toContain(
    "Ben won't see that",
  );
  expect([ben.got().length, await urgent(study)]).toEqual([before, ['pair_report']]);
  expect(await ben.says('you there?')).toContain("aren't being passed on");
  const [{ id: entry_id }] = await held(pair);
  await expect(pair.run('release', { entry_id })).rejects.toThrow('Reopen it first');
  await pair.run('reopen');
  await pair.run('release', { entry_id });
  await expect(pair.run('release', { entry_id })).rejects.toThrow('not being held');
  expect([relayed(ana), relayed(ben), await urgent(study)]).toEqual([['Ben: you there?'], [], []]);
});

test('after a block nobody is sent to the meeting, and the two are never paired again', async () => {
  const { study, ana, ben, pair } = await agreed();
  await ana.says('block');
  await expect(pair.run('reopen')).rejects.toThrow('blocked');
  await study.pass({ days: 3 });
  expect([last(ben), await urgent(study)]).toEqual([expect.stringContaining('on hold'), ['pair_report']]);
  await pair.run('end');
  await expect(pairUp(study, ben, ana)).rejects.toThrow('cannot be paired again');
});

test('abuse is masked, a doubtful message is held, and a threat closes the relay; each is urgent', async () => {
  const { study, ana, ben, pair } = await agreed();
  await ben.says('you b1tch', "I'm outside your house");
  expect((await urgent(study)).toSorted()).toEqual(['pair_abuse', 'pair_held']);
  await pair.run('discard', { entry_id: (await held(pair))[0].id });
  expect(await ben.says('I know where you live. I will hurt you')).toContain("hasn't been passed on");
  await ben.says('just wait');
  expect(relayed(ana)).toEqual(['Ben: you •••••']);
  expect(await urgent(study)).toContain('pair_held');
  expect(await pair.run('get')).toMatchObject({ relay_closed: 'threat', held_messages: 2 });
  expect(await reasonOf(ben)).toBe('pair_threat');
});

test('"stop it" is asked about, a reply to the study is kept, and a bare STOP withdraws', async () => {
  const items = ['walk', 'swim'].map((name) => ({ name, type: 'yes_no', text: `Did you ${name}?` }));
  const questionnaires = [{ name: 'form', title: 'Form', items }];
  const { study, ana, ben, pair } = await agreed({ settings: { questionnaires } });
  await ben.run('questionnaires.send', { name: 'form' });
  await study.settle();
  await ben.says('hardly at all, my knee');
  expect(await ben.says('Hi Ana!')).toContain("Ana won't see it. If it was meant for Ana, reply SEND");
  expect(await ben.says('SEND')).toBe('Passed on to Ana.');
  await ben.says('yes');
  await ben.says('what a day');
  expect(await ben.says('nope')).not.toMatch(/SEND|Did you/);
  expect(relayed(ana)).toEqual(['Ben: Hi Ana!']);

  for (const text of ['stop it 😂', 'quit'])
    expect(await ana.says(text)).toContain('for Ben, or for the study?');
  await ana.says('haha stop', 'for Ben');
  await ana.run('messages.send', { body: 'How is it going?' });
  await study.settle();
  expect(await ana.says('a bit dull')).toContain('kept that for the study team');
  await ana.says('no spark at all', 'what are you reading?', 'SEND');
  expect(relayed(ben)).toEqual(['Ana: haha stop', 'Ana: what are you reading?']);
  await ana.says('STOP');
  expect(await pair.phase()).toBe('ENDED');
  await ben.says('REPORT');
  expect(await urgent(study)).toEqual(['pair_report']);
});
