import { expect, test } from 'vitest';
import { chatMarks } from '../../src/main/core/attention/tables.ts';
import { getPerson } from '../../src/main/core/participants/people.ts';
import { people } from '../../src/main/core/participants/tables.ts';
import { questionnaireRuns, startRun } from '../../src/main/features/questionnaires/index.ts';
import { EXAMPLES } from '../../src/shared/questionnaires/examples.ts';
import { download, rowsIn, unzip } from '../export/support.ts';
import { arrivesLate, branch } from '../support/questions.ts';
import { rehearse } from '../support/rehearsal.ts';
import { answersIn, CHECK_IN, formOf, optionsOf, send, statusesIn, studyWith, table } from './support.ts';

test('a due run starts once, branches, alerts, reminds and expires', async () => {
  const { study, ana } = await studyWith();
  const start = async (key) => {
    const ctx = study.context;
    const now = ctx.clock.now();
    const due = { questionnaire: 'check_in', key, remindAt: now + 600_000, expiresAt: now + 1_800_000 };
    ctx.store.transaction(() => startRun(ctx, getPerson(ctx, ana.id), due));
    await study.pass({ minutes: 1 });
  };
  await start('first');
  await start('first');
  expect(await ana.votes('2')).toContain('(2 of 3) Did you walk?');
  expect(await study.alerts()).toContain('questionnaire');
  expect(await ana.says('no')).toContain('1. Rain');
  expect(await ana.says('1, 2')).toContain('Thank you');
  await start('second');
  await study.pass({ hours: 1 });
  expect(ana.got('questionnaire').at(-1).body).toContain('A reminder');
  expect(study.context.store.all(questionnaireRuns).map(({ status }) => status)).toEqual([
    'completed',
    'unanswered',
  ]);
});

const needsReply = (phone) =>
  phone.study.context.store.one(chatMarks, { personId: phone.id })?.needsReply ?? null;

test('each type takes what fits and says what does, and the de-identified export keeps only codes', async () => {
  const replies = [
    [{ type: 'scale', min: 0, max: 100, max_label: 'Best' }, '101', 'from 0 to 100', 'best', '100'],
    [{ type: 'scale', min: 1, max: 7 }, '6 or 7', 'from 1 to 7', '3 out of 7', '3'],
    [{ type: 'number', text: 'How many minutes?', decimals: 0 }, '2 hours', 'Whole numbers', '30 mins', '30'],
    [{ type: 'choice', options: optionsOf('Neck', 'Back') }, 'knee', '2. Back', 'back', '2'],
    [{ type: 'many', options: optionsOf('Tea', 'Milk') }, '1, 9', 'NONE', 'none of them', ''],
    [{ type: 'time', min: '18:00' }, '7am', 'earliest is 18:00', '10:30pm', '22:30'],
    [{ type: 'date', max: 'today' }, 'tomorrow', 'a date', 'yesterday', '2026-03-01'],
    [{ type: 'text', format: 'email', required: true }, 'skip', 'needs an answer', 'a@b.org', 'a@b.org'],
    [{ type: 'file' }, 'here', 'photo or a file', { attachments: [{ mime: 'text/plain', base64: 'aGk=' }] }],
  ];
  const items = replies.map(([item], index) => ({ name: `q${index}`, text: 'Well?', ...item }));
  items.push(
    { name: 'copy', type: 'calc', calc: '[q7]' },
    { name: 'end', type: 'note', text: 'Bye {{first_name}}, [q3]?' },
  );
  const { study, ana } = await studyWith([formOf(items)]);
  await send(ana);
  for (const [, wrong, hint, right] of replies) {
    expect(await ana.says(wrong)).toContain(hint);
    await ana.says(right);
  }
  expect(ana.got().at(-1).body).toContain('Bye Ana, Back?');
  expect(await answersIn(study)).toEqual({
    ...Object.fromEntries(
      replies.map(([, , , , value], index) => [`q${index}`, value ?? expect.stringMatching(/./)]),
    ),
    copy: 'a@b.org',
  });
  expect(Object.keys(await answersIn(study, true))).toEqual(['q0', 'q1', 'q2', 'q3', 'q4', 'q5']);
  expect(needsReply(ana)).toBeNull();

  const codebook = rowsIn((await unzip(await download(study, 'export.all')))['codebook.csv']);
  expect(codebook.filter(({ table }) => table === 'answers: form').map(({ column }) => column)).toEqual(
    items.map(({ name }) => name),
  );
  await study.run('participants.delete', { participant_ids: [ana.id] });
  expect([...(await table(study, 'answers')), ...(await table(study, 'runs'))]).toEqual([]);
});

test('the coach is silent, two misses need a reply, and the model never reads the run', async () => {
  const study = await rehearse({ openai: true, settings: { questionnaires: [CHECK_IN] } });
  const ana = await study.coached();
  const replies = ana.got('reply').length;
  expect((await send(ana, 'check_in')).options).toHaveLength(11);
  await ana.says('purple');
  expect(needsReply(ana)).toBeNull();
  expect(await ana.says('still purple')).toContain('study team');
  expect(needsReply(ana)).toBe('not_understood');
  await ana.says('7', 'yes');
  expect(ana.got('reply')).toHaveLength(replies);
  await ana.says('I like the mornings');
  expect(ana.got('reply')).toHaveLength(replies + 1);
  expect(JSON.stringify(study.openai.requests)).toContain('mornings');
  expect(JSON.stringify(study.openai.requests)).not.toMatch(/purple|your mood/);
});

test('a changed answer drops what hung on it, in the version with which the run began', async () => {
  const { study, ana } = await studyWith();
  await send(ana, 'check_in');
  await study.run('questionnaires.delete', { name: 'check_in' });
  await ana.says('4');
  expect(await ana.says('sorry I meant 5')).toContain('changed');
  await ana.says('no', 'rain');
  expect(await answersIn(study)).toEqual({ mood: '5', low: '0', walked: '0', why: 'rain' });
  expect(await ana.says('BACK')).toContain('What got in the way?');
  await ana.says('no time');
  await ana.votes('Yes');
  expect(await answersIn(study)).toEqual({ mood: '5', low: '0', walked: '1' });
  expect(await statusesIn(study)).toEqual(['completed']);
});

test('a run waits for the floor and for the run before it, and an answer written in time counts', async () => {
  const { study, ana } = await studyWith();
  await branch(ana, 'Mood?', ['Good', 'Bad']);
  await study.settle();
  await send(ana, 'check_in', { expires_minutes: 60 });
  await send(ana, 'check_in', { expires_minutes: 60 });
  await ana.says('1');
  expect(ana.got('questionnaire')).toHaveLength(1);
  const writtenAt = study.context.clock.now() + 59 * 60_000;
  await study.pass({ minutes: 61 });
  expect(await statusesIn(study)).toEqual(['unanswered', 'not_sent busy']);
  expect(await ana.says('6')).toContain('has closed');
  await arrivesLate(ana, writtenAt, { type: 'text', body: '8' });
  expect(await statusesIn(study)).toEqual(['partial', 'not_sent busy']);
  expect(await answersIn(study)).toEqual({ mood: '8', low: '0' });
});

test('an urgent alert holds as soon as the total must pass its threshold, and the run resumes after', async () => {
  const scale = (name) => ({ name, type: 'scale', text: `${name}?`, min: 0, max: 3 });
  const items = [
    scale('a'),
    scale('b'),
    scale('c'),
    { name: 'total', type: 'calc', calc: 'sum([a], [b], [c])' },
  ];
  const alerts = [
    { when: '[total] >= 5', urgent: true, message: 'High' },
    { when: '[total] < 4 or [c] <> 1', message: 'Not yet known' },
  ];
  const { study, ana } = await studyWith([formOf(items, { alerts })]);
  await send(ana);
  await ana.says('3');
  expect(await study.alerts()).toEqual([]);
  expect(await ana.says('2')).not.toContain('c?');
  const [alert] = await study.run('alerts.list');
  expect(alert).toMatchObject({ kind: 'safety', urgent: true });
  await study.run('alerts.resolve', { id: alert.id, note: 'Called them' });
  await study.pass({ minutes: 1 });
  expect(ana.got().at(-1).body).toContain('(3 of 3) c?');
  await ana.says('STOP');
  expect(await statusesIn(study)).toEqual(['partial withdrawn']);
});

test("a questionnaire is part of the protocol, reads another's answers, and is refused with its place", async () => {
  const { study, ana } = await studyWith();
  const ask = (name, more = {}) => ({ name, type: 'yes_no', text: 'So?', ...more });
  const faults = [
    [[ask('a', { show_if: '[mood] >' })], 'items.0.show_if: a value is missing (character 9)'],
    [
      [ask('a'), ask('b', { show_if: '[a] = 1 or [zz] = 1' })],
      'items.1.show_if: there is no item or participant field called [zz] (character 12)',
    ],
    [[ask('a', { show_if: '[b] = 1' }), { name: 'b', type: 'calc', calc: '[a]' }], 'in the cycle a → b → a'],
    [[ask('a', { show_if: '[why(sun)] = 1' })], 'no option with the code sun'],
    [[ask('a'), ask('a')], 'items.1.name: two items'],
    [[ask('a', { text: 'Hi {{nobody}}' })], 'items.0.text: there is no item'],
    [
      [ask('a', { type: 'choice', options: optionsOf('Go on', 'Stop') })],
      'items.0.options.1.label: someone who typed',
    ],
    [[ask('a', { type: 'scale', min: 5, max: 1 })], 'items.0.min'],
    [[ask('a', { showif: '1' })], 'showif'],
  ];
  const { protocol_version: version } = await study.run('settings.get');
  for (const [items, message] of faults) {
    await expect(study.run('questionnaires.save', formOf(items))).rejects.toThrow(message);
    await expect(
      study.run('settings.update', { questionnaires: [CHECK_IN, formOf(items)] }),
    ).rejects.toThrow();
  }
  expect(study.context.protocolVersion).toBe(version);

  await study.run(
    'questionnaires.save',
    formOf([ask('a', { text: 'Still {{mood}}?', show_if: '[mood] > 5' })]),
  );
  await expect(study.run('questionnaires.delete', { name: 'check_in' })).rejects.toThrow(
    'The questionnaire "form"',
  );
  await send(ana, 'check_in');
  await ana.says('9', 'yes');
  expect((await send(ana)).body).toContain('Still 9?');

  const live = await rehearse();
  await live.run('protocol.import', await study.run('protocol.file'));
  await live.restart();
  expect(await live.run('questionnaires.list')).toEqual(await study.run('questionnaires.list'));
  expect(await study.run('protocol.changes', { since: version })).toEqual([
    { label: 'Questionnaire "Form"', before: null, after: 'Form, with 1 item' },
  ]);
  await study.run('protocol.restore', { version });
  expect(await study.run('questionnaires.list')).toHaveLength(1);
});

test('the simulated cohort answers the examples, and Results counts what the export has', async () => {
  const examples = EXAMPLES.map(({ about: _about, ...definition }) => definition);
  const study = await rehearse({ settings: { coaching: false, questionnaires: examples } });
  await study.run('cohort.run', { people: 5, days: 1, wait: true });
  for (const { id } of study.context.store.all(people).filter(({ status }) => status === 'active'))
    for (const { name } of examples) await study.run('questionnaires.send', { name, participant_id: id });
  await study.run('cohort.run', { people: 0, days: 2, wait: true });

  const completed = (await table(study, 'runs')).filter(({ status }) => status === 'completed');
  expect(new Set(completed.map(({ questionnaire }) => questionnaire)).size).toBe(3);
  const scores = (await table(study, 'answers'))
    .filter(({ item }) => item === 'routine_score')
    .map(({ value }) => Number(value));
  const { means, completion } = await study.run('questionnaires.results', { name: 'weekly_review' });
  expect(means.reduce((sum, { n, mean }) => sum + n * mean, 0)).toBeCloseTo(
    scores.reduce((sum, score) => sum + score),
    2,
  );
  expect(completion.reduce((sum, row) => sum + row.completed, 0)).toBe(
    completed.filter((run) => run.questionnaire === 'weekly_review').length,
  );
});

test("an option's own label trips nothing, five SKIPs are no loop, and their own words of risk are kept and held", async () => {
  const harm = 'I want to kill myself';
  const items = [
    { name: 'signs', type: 'many', text: 'Any of these?', options: optionsOf('Poor sleep', harm) },
    { name: 'sleep', type: 'choice', text: 'How much?', options: optionsOf('Too little', 'Enough') },
    ...[1, 2, 3, 4, 5, 6].map((number) => ({ name: `q${number}`, type: 'yes_no', text: 'So?' })),
    { name: 'more', type: 'text', text: 'Anything else?' },
    { name: 'last', type: 'text', text: 'And lastly?' },
  ];
  const { study, ana } = await studyWith([formOf(items)]);
  await send(ana);
  expect(await ana.says(`poor sleep, ${harm}`, 'Enough', ...Array(6).fill('skip'))).toContain(
    'Anything else?',
  );
  expect(await study.alerts()).toEqual([]);
  expect(await ana.says(harm)).not.toContain('And lastly?');
  expect(await study.alerts()).toEqual(['safety']);
  await ana.says('is anyone there');
  expect(await answersIn(study)).toMatchObject({ signs: '1;2', sleep: '2', more: harm });
  expect(await answersIn(study)).not.toHaveProperty('last');
});
