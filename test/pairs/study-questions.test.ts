import { expect, test } from 'vitest';
import { doneOf } from '../support/questions.ts';
import { rehearse } from '../support/rehearsal.ts';
import { agreed, pairUp } from './support.ts';

test('an answer that comes too late for a questionnaire is not passed to the match', async () => {
  const items = [{ name: 'mood', type: 'number', text: 'How low do you feel?' }];
  const { study, ana, ben } = await agreed({
    settings: { questionnaires: [{ name: 'form', title: 'Form', items }] },
  });
  for (const phone of [ana, ben])
    await phone.run('questionnaires.send', { name: 'form', expires_minutes: 30 });
  await study.pass({ hours: 1 });

  expect(await ben.says('8')).toContain("Ana won't see it");
  await ana.says('Hi Ben!');
  expect(await ana.says({ body: 'very', quote: ana.got('questionnaire').at(-1).id })).toContain(
    "Ben won't see it",
  );
  expect([ana, ben].map((phone) => phone.got('relay').map(({ body }) => body))).toEqual([
    [],
    ['Ana: Hi Ben!'],
  ]);
});

test('an outcome poll from before the pair can still be tapped, and that is no reply to the proposal', async () => {
  const study = await rehearse();
  const [ana, ben] = [await study.coached({ name: 'Ana' }), await study.enrol({ name: 'Ben' })];
  await study.pass({ hours: 2 });
  const pair = await pairUp(study, ana, ben);
  expect(await ana.says({ vote: 'Done', quote: ana.got('done_poll')[0].id })).toBe('');
  expect(await doneOf(ana)).toEqual([true]);
  expect(await pair.run('get')).toMatchObject({ phase: 'WAITING_FOR_A_REPLY', last_reading: null });
});
