import { expect, test } from 'vitest';
import { liveStudy } from '../support/controlled-channel.ts';
import { START, seconds, TORONTO } from '../support/rehearsal.ts';

const reasons = async (phone) =>
  (await phone.run('coaching.prompts')).map((row) => `${row.local_date} ${row.unsent_reason ?? 'sent'}`);

async function runAhead(study, duration) {
  await study.sleep(duration);
  study.channel.catchUp();
  await study.settle();
}

const WAYS = {
  'while the study runs': async (study, duration) => {
    study.time.at -= seconds(duration) * 1000;
    await study.settle();
  },
  'while it is closed': async (study, duration) => {
    await study.study.close();
    study.time.at -= seconds(duration) * 1000;
    await study.restart();
  },
};

test.each(Object.entries(WAYS))(
  'a clock that ran 40 days ahead and is put right %s costs no prompt',
  async (_, setBack) => {
    const study = await liveStudy();
    const ana = await study.coached();
    await runAhead(study, { days: 40, hours: 6 });
    expect(await reasons(ana)).toHaveLength(41);
    await setBack(study, { days: 40, hours: 6 });
    await study.pass({ days: 2 });
    expect(await reasons(ana)).toEqual(['2026-03-02 sent', '2026-03-03 sent']);

    const [alert, ...others] = await study.run('alerts.list');
    expect([alert.kind, others]).toEqual(['clock_set_back', []]);
    await study.run('alerts.resolve', { id: alert.id });
    await study.restart();
    expect(await study.alerts()).toEqual([]);
    expect(study.context.runtime.jobs.live('housekeeping').runAt).toBeLessThanOrEqual(
      study.time.at + 86_400_000,
    );
  },
);

test('a day whose prompt went out under the wrong clock gets no second one, and its reminder is dropped', async () => {
  const study = await liveStudy();
  const ana = await study.coached();
  await runAhead(study, { days: 1, minutes: 70 });
  await WAYS['while the study runs'](study, { days: 1, minutes: 70 });
  await study.pass({ minutes: 61 });
  await study.hears(ana, 'Done');
  await study.pass({ days: 2 });
  expect(await reasons(ana)).toEqual(['2026-03-02 sent', '2026-03-03 sent', '2026-03-04 sent']);
  const counts = ['prompt', 'intensity_poll', 'reminder'].map((kind) => study.channel.sent(kind).length);
  expect(counts).toEqual([3, 3, 0]);
  expect((await ana.run('coaching.prompts'))[0].responded_at).not.toBeNull();
});

test('a queued prompt whose time is ahead again waits for that time', async () => {
  const study = await liveStudy();
  const ana = await study.coached();
  study.channel.become('offline');
  await study.pass({ minutes: 70 });
  await WAYS['while the study runs'](study, { hours: 7 });
  study.channel.connect();
  await study.pass({ hours: 8 });
  expect(study.channel.sent('prompt').map(({ at }) => at)).toEqual([Date.parse(START) + 3_600_000]);
  expect(await reasons(ana)).toEqual(['2026-03-02 sent']);
});

test.each(Object.entries(WAYS))(
  'a crisis text that waits for a retry goes when the clock is set back %s',
  async (_, setBack) => {
    const study = await liveStudy();
    const ana = await study.enrol();
    study.channel.results.push({ outcome: 'retry', reason: 'Busy' });
    await study.hears(ana, 'I want to die');
    await setBack(study, { days: 1 });
    expect(study.channel.sent('notice')).toHaveLength(2);
  },
);

test('a greeting and a turn that wait for a retry run when the clock is set back', async () => {
  let broken = true;
  const complete = async () => {
    if (broken) throw new TypeError('A bug');
    return { model: 'fake', text: 'Hello', toolCalls: [], inputTokens: 1, outputTokens: 1 };
  };
  const study = await liveStudy({ model: { complete } });
  study.expectsCleanLog = false;
  await study.enrol();
  await study.hears(await study.enrol({ wait_for_first_message: true }), 'hi');
  broken = false;
  await WAYS['while the study runs'](study, { days: 1 });
  expect(study.channel.sent('reply')).toHaveLength(2);
});

test('repeating outreach comes back from a far future, and does not repeat after a short step back', async () => {
  const study = await liveStudy();
  const ana = await study.enrol();
  await study.run('outreach.schedule', {
    to: ana.number,
    type: 'static',
    body: 'Weigh in',
    schedule: { hour: 9, minute: 0, timezone: TORONTO },
  });
  await runAhead(study, { days: 10, hours: 6 });
  await WAYS['while the study runs'](study, { days: 10, hours: 6 });
  await study.pass({ minutes: 70 });
  await WAYS['while the study runs'](study, { hours: 1 });
  await study.pass({ hours: 2 });
  expect(study.channel.sent().filter(({ body }) => body === 'Weigh in')).toHaveLength(1);
});

test('a prompt that was judged missed just before the clock was put right is still sent', async () => {
  const study = await liveStudy();
  const ana = await study.coached();
  const job = study.context.registry.jobKinds.get('prompt');
  const { think } = job;
  // A full disk can hold a commit for hours after its decision.
  job.think = async (...input) => {
    const commit = await think(...input);
    job.think = think;
    study.time.at = Date.parse(START);
    return commit;
  };
  await runAhead(study, { hours: 6 });
  await study.pass({ hours: 2 });
  expect(await reasons(ana)).toEqual(['2026-03-02 sent']);
});

test.each(Object.entries(WAYS))(
  'a missed prompt that is under two hours old once the clock is put right %s is sent',
  async (_, setBack) => {
    const study = await liveStudy();
    const ana = await study.coached();
    await runAhead(study, { days: 2, hours: 6 });
    await setBack(study, { days: 2, hours: 4 });
    expect(await reasons(ana)).toEqual(['2026-03-02 sent']);
    await study.pass({ days: 1 });
    expect(await reasons(ana)).toEqual(['2026-03-02 sent', '2026-03-03 sent']);
    expect(study.channel.sent('prompt')).toHaveLength(2);
  },
);

test('a missed prompt that is two hours old by the right clock too stays missed', async () => {
  const study = await liveStudy();
  const ana = await study.coached();
  await runAhead(study, { hours: 6 });
  await WAYS['while the study runs'](study, { hours: 3 });
  expect(await reasons(ana)).toEqual(['2026-03-02 missed']);
});

test('a queued prompt that ran out of time only by the wrong clock is sent', async () => {
  const study = await liveStudy();
  const ana = await study.coached();
  study.channel.become('offline');
  await study.pass({ hours: 4 });
  expect(await reasons(ana)).toEqual(['2026-03-02 offline']);
  await WAYS['while the study runs'](study, { hours: 2 });
  study.channel.connect();
  await study.pass({ minutes: 1 });
  expect(await reasons(ana)).toEqual(['2026-03-02 sent']);
  expect(study.channel.sent('prompt')).toHaveLength(1);
});

const FORM = {
  name: 'form',
  title: 'Form',
  items: [{ name: 'hours', type: 'number', text: 'Hours slept?' }],
};

test('a step that a wrong clock gave up still goes if it is in time, and takes the typed answer', async () => {
  const plan = {
    steps: [{ name: 'diary', days: [1], at: '09:00', questionnaire: 'form', expires_minutes: 300 }],
  };
  const study = await liveStudy({ settings: { coaching: false, questionnaires: [FORM], plan } });
  const ana = await study.enrol();
  await runAhead(study, { days: 1, hours: 2 });
  await ana.run('messages.send', { body: 'All well?' });
  await study.settle();
  study.channel.host.receipt({
    id: study.channel.sent('manual')[0].id,
    status: 'delivered',
    at: Date.parse(START),
  });

  await WAYS['while the study runs'](study, { days: 1 });
  await study.pass({ minutes: 5 });
  await study.hears(ana, '7');
  expect((await ana.run('questionnaires.runs')).runs).toMatchObject([{ status: 'completed' }]);
});
