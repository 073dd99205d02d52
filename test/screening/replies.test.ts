import { expect, test } from 'vitest';
import { recordedAnswers } from '../support/recorded-answers.ts';
import { answersOf, applicant, CITY, HOBBIES, newPhoto, screened, sending } from './support.ts';

test('a greeting, a question back and "later" are met, and the same question is asked again', async () => {
  const study = await screened({ min_photos: 1 });
  const ana = await applicant(study);
  expect(await ana.says('hi!')).toBe(`Hello!\n\n${HOBBIES.text}`);
  expect(await ana.says('can we finish this later?')).toMatch(/^No rush.*for fun\?$/s);
  expect(await study.alerts()).toEqual([]);
  expect(await ana.says('what do you mean?')).toMatch(/passed your question.*for fun\?$/s);
  expect(await study.alerts()).toEqual(['applicant_question']);

  await ana.says('chess');
  expect(await ana.says(...Array(3).fill(['later', 'later please']).flat())).toMatch(
    /^No rush.*photo of yourself\.$/s,
  );
  await ana.says(sending(newPhoto()));
  const { photos, flags } = await ana.application();
  expect([await answersOf(ana), flags]).toEqual([['chess'], []]);
  expect(recordedAnswers(study, ana, 'screening')).toEqual([
    ['chess', 'words'],
    [[photos[0].file], 'words'],
  ]);
});

test("a reply to a coordinator is not filed, unless it quotes screening's question", async () => {
  const study = await screened({ questions: [HOBBIES, CITY] });
  const ana = await applicant(study);
  const coordinatorAsks = async () => {
    await ana.run('messages.send', { body: 'Is this still your number?' });
    await study.settle();
  };
  await coordinatorAsks();
  expect(await ana.says('yes it is')).toBe(`Let's carry on with your application.\n\n${HOBBIES.text}`);
  await ana.says('chess');
  const city = ana.got().at(-1);
  await coordinatorAsks();
  await ana.says({ body: 'Leeds', quote: city.id });
  expect(await answersOf(ana)).toEqual(['chess', 'Leeds']);
});

test('a quote of an earlier question adds to that answer, until the application is complete', async () => {
  const study = await screened({ questions: [HOBBIES, CITY] });
  const ana = await applicant(study);
  const quote = ana.got().at(-1).id;
  await ana.says('chess');
  expect(await ana.says({ body: 'and running', quote })).toContain(CITY.text);
  await ana.says('Leeds');
  expect(await ana.says({ body: 'and cooking', quote })).toContain('still with the study team');
  expect(await answersOf(ana)).toEqual(['chess\nand running', 'Leeds']);
  expect(recordedAnswers(study, ana, 'screening')[1]).toEqual(['chess\nand running', 'quote']);
});

test('what is written while the next request is still queued belongs to the step before', async () => {
  const study = await screened({ min_photos: 1 });
  const ana = await applicant(study);
  for (const messages of [
    ['chess', 'and running'],
    [sending(newPhoto()), sending(newPhoto())],
  ]) {
    await study.run('outbox.hold', { held: true });
    await ana.says(...messages);
    await study.run('outbox.hold', { held: false });
    await study.settle();
  }
  expect(await answersOf(ana)).toEqual(['chess\nand running']);
  expect((await ana.application()).photos).toHaveLength(2);
  expect(ana.got().at(-1).body).toContain("That's everything");
});
