import { expect, test } from 'vitest';
import { rehearse } from '../support/rehearsal.ts';
import { FOUR_ANSWERS } from './support.ts';

const marked = async (study) => (await study.run('inbox.counts', {})).needs_reply;

test('a grave reason marks the chat, and is never said back', async () => {
  const study = await rehearse();
  const ana = await study.enrol();
  await ana.says('walking', 'after lunch', 'to look good in my coffin next month');
  expect(await marked(study)).toBe(1);
  await ana.says('9am', 'no');
  expect(ana.got().filter(({ body }) => body.includes('coffin'))).toEqual([]);
});

test('wheeling is a habit, a moment is none, and nobody who cannot walk is asked to', async () => {
  const study = await rehearse();
  const [ana, ben, cy] = [await study.enrol(), await study.enrol(), await study.enrol()];
  expect(await ana.says('wheel myself round the block, I use a wheelchair')).toMatch(
    /won't ask you to walk.*Got it: wheel yourself round the block/,
  );
  await ben.says('after coffee');
  expect(await ben.says("I can't walk, remember")).toMatch(/won't ask you to walk.*habit/);
  expect(await ben.profile()).toMatchObject({ habit_domain: '', prompt_anchor: 'after coffee' });

  await cy.says(...FOUR_ANSWERS, 'no');
  expect(await cy.says('I cannot walk any more')).toMatch(/won't ask you to walk[^?]*$/);
  expect(await cy.says('give me another')).toMatch(/Right now, (?!.*walk)/);
  expect(await marked(study)).toBe(3);
});
