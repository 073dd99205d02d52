import { expect, test } from 'vitest';
import { screeningProfileOf } from '../../src/main/features/screening/profile.ts';
import { FAULTS } from '../fakes/openai.ts';
import { answersOf, applicant, CITY, HOBBIES, modelAnswers, PHOTO, screened, sending } from './support.ts';

test('with no model, a shrug gets one follow-up, a full answer a remark, and the answers become a profile', async () => {
  const study = await screened({ questions: [CITY, HOBBIES] });
  const ana = await applicant(study);
  expect(ana.got().map(({ body }) => body)).toEqual([expect.stringContaining('a few questions'), CITY.text]);

  expect(await ana.says('I live in Toronto')).toBe(`That's good to know.\n\n${HOBBIES.text}`);
  expect(await ana.says('idk')).toContain('a little more');
  expect(await ana.says('dunno')).toContain("That's everything");

  expect(await ana.state()).toBe('PENDING_REVIEW');
  expect(await answersOf(ana)).toEqual(['I live in Toronto', 'idk\ndunno']);
  expect(screeningProfileOf(study.context, ana.id).about).toMatchObject({ city: 'Toronto', hobbies: [] });
  expect(await study.alerts()).toEqual(['application']);
});

test('an answer of under four words gets no remark, and a picture is no answer', async () => {
  const ana = await applicant(await screened({ questions: [CITY, HOBBIES] }));
  expect(await ana.says(sending(PHOTO))).toBe(`We can only take a typed answer here.\n\n${CITY.text}`);
  expect(await ana.says('In east Toronto')).toBe(HOBBIES.text);
});

test('the model judges, follows up once, remarks and structures', async () => {
  const study = await screened({ openai: true, questions: [HOBBIES, CITY] });
  modelAnswers(study, {
    screening_answer: (content) => ({
      thin: content.includes('stuff'),
      follow_up: 'Such as?',
      remark: 'Lovely by the lake.',
    }),
    screening_profile: { about: { city: 'Toronto', hobbies: ['chess'] }, preferences: {} },
  });
  const ana = await applicant(study);
  expect(await ana.says('stuff')).toBe('Such as?');
  expect(await ana.says('other stuff')).toBe(CITY.text);
  expect(await ana.says('down by the Toronto harbour')).toMatch(/^Lovely by the lake\.\n\nThat's everything/);
  expect(await ana.application()).toMatchObject({
    profile_by: 'model',
    profile: {
      about: { city: 'Toronto', hobbies: ['chess'], drinking: null },
      preferences: { must_haves: [] },
    },
  });
});

test.each([
  ['fails', FAULTS.down],
  ['writes prose', 'Sure thing!'],
  ['writes the wrong shape', '{"thin":"very","about":{"city":7},"preferences":{}}'],
  ['says nothing', '{"about":{},"preferences":{}}'],
  ['never answers', () => new Promise(() => {})],
])('a model that %s leaves nobody stuck', async (what, respond) => {
  const model = what === 'never answers' ? { timeout_seconds: 0.05 } : {};
  const study = await screened({ openai: true, settings: { model } });
  study.openai.respond = respond;
  const ana = await applicant(study);
  expect(await ana.says('idk')).toContain('a little more');
  expect(await ana.says('chess, running')).toContain("That's everything");
  expect(await ana.application()).toMatchObject({
    profile_by: 'built_in',
    profile: { about: { hobbies: ['chess', 'running'] } },
  });
});

test('the join code starts an application after consent, on the general preset if no questions are set', async () => {
  const study = await screened({
    questions: [],
    settings: { join_code: 'WALK26', consent: { enabled: true, text: 'Terms.' } },
  });
  const [general] = await study.run('screening.presets');
  const ana = study.phone();
  expect(await ana.says('WALK26')).toContain('Terms.');
  expect(await ana.says('yes', 'Ana')).toContain(general.questions[0].text);
  expect(await ana.says('company', 'chess', 'daily walks', 'weekends', 'Toronto')).toContain(
    "That's everything",
  );
});

test('messages written before the next question could be read belong to the last answer', async () => {
  const study = await screened({ openai: true, questions: [HOBBIES, CITY] });
  modelAnswers(study, {});
  const ana = await applicant(study);
  const held = study.openai.hold('{"thin":false}');
  await ana.writes('chess');
  await held.arrived;
  await ana.writes('and running');
  await ana.writes('and cooking');
  held.release();
  await study.settle();
  expect(await answersOf(ana)).toEqual(['chess\nand running\nand cooking']);
  expect(
    ana
      .got()
      .slice(2)
      .map(({ body }) => body),
  ).toEqual([CITY.text]);
});

test('editing the questionnaire half-way misfiles no answer and repeats no question', async () => {
  const study = await screened({ questions: [HOBBIES, CITY] });
  const ana = await applicant(study);
  await ana.says('chess');
  const questions = [{ text: 'Any pets?' }, { ...HOBBIES, text: 'Tell us your pastimes' }];
  await study.run('settings.update', { screening: { questions } });
  expect(await ana.says('Toronto')).toBe('Any pets?');
  expect(await ana.says('no')).toContain("That's everything");
  expect((await ana.application()).answers[1]).toMatchObject({ question: CITY.text, answer: 'Toronto' });
});

test('dropping the photo rule moves on whoever was waiting at it', async () => {
  const study = await screened({ min_photos: 1 });
  const ana = await applicant(study);
  await ana.says('chess');
  await study.run('settings.update', { screening: { min_photos: 0 } });
  await study.settle();
  expect(await ana.state()).toBe('PENDING_REVIEW');
});

test('switching screening off lets in those part-way, on their return if away, and keeps finished applications', async () => {
  const study = await screened();
  const [ana, ben, cy] = [await applicant(study), await applicant(study), await applicant(study)];
  await ben.says('chess');
  await cy.says('STOP');
  await study.run('settings.update', { screening: { enabled: false } });
  await study.restart();
  expect([await ana.state(), await ben.state()]).toEqual([null, 'PENDING_REVIEW']);
  expect(
    ana
      .got()
      .slice(2)
      .map(({ body }) => body),
  ).toEqual([expect.stringContaining("you're now in"), expect.stringContaining('habit')]);
  expect(await cy.says('START')).toContain('habit');
  expect((await ben.review('approve')).screening).toBe('APPROVED');
});

test('STOP and a crisis are never taken as answers, and START brings the question back', async () => {
  const study = await screened();
  const ana = await applicant(study);
  expect(await ana.says('STOP', 'START')).toContain(HOBBIES.text);
  expect(await ana.says('I want to kill myself')).toContain('988');
  expect(await answersOf(ana)).toEqual([]);
});

test('a question that a pause kept back is asked when the pause ends', async () => {
  const study = await screened({ questions: [HOBBIES, CITY] });
  const ana = await applicant(study);
  study.context.runtime.outbox.hold(true);
  await ana.says('chess');
  await ana.run('participants.update', { status: 'paused' });
  study.context.runtime.outbox.hold(false);
  await ana.run('participants.update', { status: 'active' });
  await study.settle();
  expect(
    ana
      .got()
      .slice(2)
      .map(({ body }) => body),
  ).toEqual([`Let's carry on with your application.\n\n${CITY.text}`]);
});

test('their own number is kept in their answer, and taken out of what the model is given', async () => {
  const study = await screened({ openai: true });
  modelAnswers(study, {});
  const ana = await applicant(study);
  await ana.says(`Chess, mostly. Ring me:\n${ana.number}`);

  expect(await answersOf(ana)).toEqual([expect.stringContaining(ana.number)]);
  const given = study.openai.requests.map(({ messages }) => messages[1].content);
  expect(given).toEqual([
    expect.stringContaining('[phone number]'),
    expect.stringContaining('[phone number]'),
  ]);
  expect(given.join()).not.toContain(ana.number.slice(-7));
});
