import { describe, expect, test } from 'vitest';
import { receive } from '../../src/main/core/conversation/receive.ts';
import { answers, questions } from '../../src/main/core/questions/tables.ts';
import { FOUR_ANSWERS, prompted, schedules } from '../scripted-coach/support.ts';
import { doneOf } from '../support/questions.ts';
import { rehearse } from '../support/rehearsal.ts';

const PRAISE = /Well done|Nice work|Great, that's done|Good for you/;
const CONSOLATION = /That's okay|No problem|That's fine/;
const NINE = ['every day at 9am'];

/** Each answer to a kind of question, as [ref, value, how it was read]. */
function answersTo({ study, id }, kind) {
  const { store } = study.context;
  return store.all(answers, { personId: id }).flatMap(({ questionId, value, readBy }) => {
    const question = store.one(questions, { id: questionId });
    return question.kind === kind ? [[question.ref, value, readBy]] : [];
  });
}
const outcomes = (phone) => answersTo(phone, 'done_poll').map(([, ...reading]) => reading);

async function coordinatorAsks(phone, body) {
  await phone.run('messages.send', { body });
  await phone.study.settle();
}

describe('scripted intake', () => {
  test('records each answer and each correction, but no default', async () => {
    const ana = await (await rehearse()).enrol();
    await ana.says('walking', 'after breakfast', 'skip', '9am', 'sorry, I meant 8am');
    expect(answersTo(ana, 'intake')).toEqual([
      ['habit_domain', 'walking', 'words'],
      ['prompt_anchor', 'after breakfast', 'words'],
      ['preferred_time', '09:00', 'words'],
      ['preferred_time', '08:00', 'words'],
    ]);
  });

  test('takes no answer from a message that was written before the question', async () => {
    const study = await rehearse();
    const ana = await study.enrol();
    await study.pass({ minutes: 5 });
    await ana.says('walking');
    const at = study.context.clock.now() - 60_000;
    receive(study.context, { id: 'late', from: ana.number, at, content: { type: 'text', body: 'or yoga' } });
    await study.settle();
    expect(await ana.profile()).toMatchObject({ habit_domain: 'walking', prompt_anchor: '' });
    expect(ana.got().at(-1).body).toContain('Which daily moment');
  });

  test('takes none from a reply to a coordinator or a branch, and asks again', async () => {
    const study = await rehearse();
    const ana = await study.enrol();
    await coordinatorAsks(ana, 'Which day can you come in?');
    expect(await ana.says('Thursday')).toBe('What small habit would you like to build?');
    const branch_options = ['Bus', 'Car'].map((label) => ({ label, body: 'Thanks' }));
    await study.run('outreach.send', { to: ana.number, type: 'branch', body: 'How?', branch_options });
    await study.pass({ minutes: 31 });
    await ana.says('walking');
    expect((await ana.profile()).habit_domain).toBe('');
    await ana.says('reading');
    expect((await ana.profile()).habit_domain).toBe('reading');
  });

  test('asks again after a greeting, a question back, "later" or a number, and saves none', async () => {
    const ana = await (await rehearse()).enrol();
    await ana.says('walking');
    for (const text of ['hi', 'later', 'which one?', 'can we do this tomorrow?', '8', 'hello', 'hi', 'hey'])
      expect(await ana.says(text), text).toMatch(/Which (daily )?moment[^?]*\?$/);
    expect(await ana.profile()).toMatchObject({ prompt_anchor: '', preferred_time: '' });
    await ana.says('at work');
    expect((await ana.profile()).prompt_anchor).toBe('at work');
  });

  test('lets a quote answer an earlier question afresh', async () => {
    const ana = await (await rehearse()).enrol();
    await ana.says('walking');
    expect(await ana.says({ body: 'reading', quote: ana.got()[0].id })).toMatch(
      /reading\. Which daily moment/,
    );
    expect(answersTo(ana, 'intake').at(-1)).toEqual(['habit_domain', 'reading', 'quote']);
  });
});

describe('the scripted coach and a number', () => {
  test('moves nothing unless a time was asked for', async () => {
    const ana = await (await rehearse()).coached();
    for (const text of ['2', 'two', '7.30', '2 please', 'actually 2', '3 out of 5', '2-3', 'make it 3']) {
      await ana.says(text);
      expect(await schedules(ana), text).toEqual(NINE);
    }
    await ana.says('2');
    expect(await schedules(ana)).toEqual(['every day at 2pm']);
  });

  test('is no answer to "what got in the way?" or "anything to change?"', async () => {
    const ana = await prompted(await rehearse());
    await ana.votes('Next time');
    expect(await ana.says('2')).toMatch(/haven't changed anything.*\?$/);
    await ana.says('busy', '2');
    expect(await ana.profile()).toMatchObject({ last_barrier: 'busy', last_tweak: '' });
    expect(await schedules(ana)).toEqual(NINE);
  });

  test("a time that answers a coordinator is not the prompt's", async () => {
    const ana = await (await rehearse()).coached();
    await coordinatorAsks(ana, 'When can you come in?');
    await ana.says('3pm', 'can we do 4pm please');
    expect(await schedules(ana)).toEqual(NINE);
  });
});

describe('the scripted coach and an outcome', () => {
  test.each([
    ['Did it while the kettle boiled', true],
    ['I walked', true],
    ['done nothing today', false],
    ['not yet', null],
    ['I did it yesterday', null],
  ])('"%s" is recorded as %s, and answered as that', async (text, done) => {
    const ana = await prompted(await rehearse());
    const reply = await ana.says(text);
    expect(await doneOf(ana)).toEqual([done]);
    expect([PRAISE.test(reply), CONSOLATION.test(reply)]).toEqual([done === true, done === false]);
    expect(Boolean((await ana.profile()).last_successful_prompt)).toBe(done === true);
  });

  test('"Not this time, thanks" is no outcome and no change to make', async () => {
    const ana = await prompted(await rehearse());
    await ana.votes('Done');
    expect(await ana.says('The sunshine', 'Not this time, thanks')).toContain('keep it as it is');
    expect(outcomes(ana)).toEqual([['done', 'vote']]);
    expect((await ana.profile()).last_tweak).toBe('');
  });

  test.each([
    ['yes', true],
    ['no', false],
    ['lovely weather', false],
  ])('the opposite of what is recorded is asked about, and "%s" leaves %s', async (reply, done) => {
    const ana = await prompted(await rehearse());
    await ana.votes('Next time');
    expect(await ana.says('I did it')).toMatch(/^That differs.*"done"\?$/);
    expect(await doneOf(ana)).toEqual([false]);
    expect(PRAISE.test(await ana.says(reply))).toBe(done);
    expect(await doneOf(ana)).toEqual([done]);
  });

  test('a report ahead of a delayed poll is recorded, and one ahead of the prompt is not praised', async () => {
    const study = await rehearse({ settings: { timings: { done_poll_delay_minutes: 120 } } });
    const ana = await study.coached();
    expect(await ana.says('I did it')).toContain("can't record that");
    expect((await ana.profile()).last_successful_prompt).toBe('');
    await study.pass({ hours: 1, minutes: 10 });
    expect(await ana.says('I did it')).toMatch(PRAISE);
    expect(await ana.says("I didn't do it")).toContain('Shall I change it');
    expect(await doneOf(ana)).toEqual([true]);
    expect(outcomes(ana)).toEqual([['done', 'words']]);
  });

  test('a yes to the nudge about a try answers that question', async () => {
    const study = await rehearse();
    const ana = await study.enrol();
    await ana.says(...FOUR_ANSWERS, 'no');
    await study.pass({ minutes: 20 });
    expect(await ana.says('yes')).toMatch(PRAISE);
    expect(answersTo(ana, 'feedback')).toEqual([['tried', 'yes', 'words']]);
  });

  test('"I did" in reply to a coordinator is about the coordinator\'s question', async () => {
    const ana = await prompted(await rehearse());
    await coordinatorAsks(ana, 'Did you get the voucher?');
    expect(await ana.says('yes I did')).not.toMatch(PRAISE);
    expect(await doneOf(ana)).toEqual([null]);
  });
});

describe('the model coach', () => {
  async function withModel() {
    const study = await rehearse({ openai: true });
    const ana = await prompted(study);
    /** The model answers this message with one tool call. Returns the result that it was given. */
    const calls = async (text, name, input) => {
      study.openai.script({ tools: [{ name, arguments: input }] });
      await ana.says(text);
      return JSON.parse(study.openai.requests.at(-1).messages.at(-1).content);
    };
    return { study, ana, calls };
  }

  test('records an outcome that only it can read, and cannot change it on a guess', async () => {
    const { study, ana, calls } = await withModel();
    await calls('Ya caminé', 'record_outcome', { done: true });
    expect((await calls('Not this time, thanks', 'record_outcome', { done: false })).error).toBeDefined();
    expect((await calls('hoy no pude', 'record_outcome', { done: false })).error).toContain(
      'already recorded',
    );
    expect(JSON.stringify(study.openai.requests.at(-1))).toContain('recorded_outcome\\":\\"done');
    expect(outcomes(ana)).toEqual([['done', 'model']]);
    await calls('Correction: hoy no pude', 'record_outcome', { done: false });
    expect(await doneOf(ana)).toEqual([false]);
  });

  test('reads no outcome or success into a message that holds none', async () => {
    const { ana, calls } = await withModel();
    for (const text of ['not yet', '2', 'thanks'])
      expect((await calls(text, 'record_outcome', { done: true })).error, text).toContain('does not say');
    await calls('nice day', 'save_user_profile', { last_successful_prompt: 'Walk', last_tweak: 'shoes' });
    await coordinatorAsks(ana, 'Did you get the voucher?');
    await calls('got it this morning', 'record_outcome', { done: true });
    expect(await doneOf(ana)).toEqual([null]);
    expect(await ana.profile()).toMatchObject({ last_successful_prompt: '', last_tweak: 'shoes' });
  });

  test.each([
    ['How was it, from 1 to 5?', NINE],
    ['Glad to hear it.', NINE],
    ['What time would suit you?', [...NINE, 'every day at 2pm']],
  ])('after "%s", a "2" leaves the schedules as %j', async (question, expected) => {
    const { study, ana, calls } = await withModel();
    study.openai.script(question);
    await ana.votes('Done');
    await calls('2', 'scheduler', { action: 'create', fixed_time: '14:00' });
    expect((await schedules(ana)).sort()).toEqual(expected.toSorted());
  });
});

test('a poll label that would be read as an opt-out is refused, and an old one blocks nothing else', async () => {
  const study = await rehearse();
  for (const key of ['prompts.done_no', 'prompts.intensity_decrease'])
    await expect(study.run('settings.update', { texts: { [key]: 'Stop' } })).rejects.toThrow(
      /leaving the study/,
    );
  study.context.store.sqlite.exec(
    `UPDATE protocol_versions SET settings = json_set(settings, '$.texts', json('{"prompts.done_no":"Quit"}'))`,
  );
  await study.restart();
  await study.run('settings.update', { texts: { 'prompts.done_yes': 'Did it' } });
  expect(study.context.settings.texts).toEqual({ 'prompts.done_no': 'Quit', 'prompts.done_yes': 'Did it' });
});
