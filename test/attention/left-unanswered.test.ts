import { expect, test } from 'vitest';
import { liveStudy } from '../support/controlled-channel.ts';
import { arrivesLate } from '../support/questions.ts';
import { rehearse } from '../support/rehearsal.ts';
import { reasonOf } from './support.ts';

test('a message whose reply is dropped on its way waits in the inbox', async () => {
  const study = await liveStudy();
  const ana = await study.enrol();
  await study.run('outbox.hold', { held: true });
  await study.hears(ana, 'walking');
  expect(await reasonOf(ana)).toBeFalsy();
  await ana.run('participants.update', { status: 'paused' });
  expect(await reasonOf(ana)).toBe('unanswered');
});

test('so does one that crosses the first question after consent', async () => {
  const screening = { enabled: true, questions: [{ text: 'Where do you live?' }] };
  const study = await rehearse({ settings: { screening, consent: { enabled: true, text: 'Research.' } } });
  const ana = await study.enrol();
  await study.pass({ minutes: 5 });
  await ana.says('yes');
  const body = 'I work nights at the moment';
  await arrivesLate(ana, study.context.clock.now() - 2000, { type: 'text', body });
  expect(await reasonOf(ana)).toBe('unanswered');
});

test('and one that does not fit a questionnaire whose reminder is waiting to go', async () => {
  const items = [{ name: 'hours', type: 'number', text: 'Hours slept?' }];
  const study = await liveStudy({
    settings: { coaching: false, questionnaires: [{ name: 'form', title: 'Form', items }] },
  });
  const ana = await study.enrol();
  await ana.run('questionnaires.send', { name: 'form', reminder_minutes: 30 });
  await study.settle();
  await study.run('outbox.hold', { held: true });
  await study.pass({ hours: 1 });
  await study.hears(ana, 'my shifts have changed');
  expect(await reasonOf(ana)).toBe('not_understood');
});
