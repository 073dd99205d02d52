import { expect, test } from 'vitest';
import { download } from '../export/support.ts';
import { liveStudy } from '../support/controlled-channel.ts';
import { rehearse } from '../support/rehearsal.ts';

const ARMS = [
  { name: 'Coached', weight: 2, coach: 'scripted', timings: { reminder_hours: 2 } },
  { name: 'Control', weight: 1, coach: 'none' },
];
const MACHINE = {
  setup_done: true,
  model: { base_url: 'http://127.0.0.1:9/v1' },
  backup: { keep: 30 },
  twilio: { account_sid: 'ACaccount' },
};

const asFile = (text) => ({ base64: Buffer.from(text).toString('base64') });

async function exported(study) {
  return String(await download(study, 'protocol.export'));
}

test('each change makes a version with a readable diff, and saving the same again makes none', async () => {
  const study = await rehearse({ settings: { arms: ARMS } });
  const change = {
    arms: ARMS.slice(1),
    timings: { reminder_hours: 4 },
    system_prompts: { intake: 'Be brief.' },
  };
  await study.run('settings.update', change);
  await study.run('settings.update', change);

  const { versions, total } = await study.run('protocol.history');
  const builtIn = (await study.run('settings.texts')).system_prompts.find(({ key }) => key === 'intake');
  expect([total, versions.map(({ version }) => version)]).toEqual([3, [3, 2, 1]]);
  expect(versions[0].changes).toMatchObject([
    { label: 'Timings › Reminder hours', setting: 'timings.reminder_hours', before: '5', after: '4' },
    { label: 'System prompt: Intake', before: builtIn.default, after: 'Be brief.' },
    { label: 'Arm "Coached" › Weight', before: '2', after: null },
    { label: 'Arm "Coached" › Coach', before: 'scripted', after: null },
    { label: 'Arm "Coached" › Timings › Reminder hours', before: '2', after: null },
  ]);
});

test('questionnaires, their items, plan steps and texts are compared by name', async () => {
  const item = { name: 'q1', type: 'yes_no', text: 'Slept well?' };
  const form = { name: 'f_1', title: 'Morning', items: [item] };
  const study = await rehearse({ settings: { questionnaires: [form] } });
  await study.run('settings.update', {
    questionnaires: [{ ...form, items: [{ ...item, text: 'Did you sleep well?', required: true }] }],
    plan: { steps: [{ name: 'Diary', days: [2], at: '09:00', questionnaire: 'f_1', expires_minutes: 1 }] },
    texts: { 'scripted.hello': 'Hello.' },
  });
  const [{ changes }] = (await study.run('protocol.history', { limit: 1 })).versions;
  expect(changes.map(({ label, after }) => [label, after])).toEqual([
    ['Plan step "Diary" › Days', 'Day 2'],
    ['Plan step "Diary" › Times', '09:00'],
    ['Plan step "Diary" › Questionnaire', 'Morning'],
    ['Plan step "Diary" › Expires after', '1 minute'],
    ['Questionnaire "Morning" › Did you sleep well?', 'Did you sleep well?\nAnswer: Yes or no\nRequired: on'],
    [expect.stringMatching(/^Text: [^.]+$/), 'Hello.'],
  ]);
});

test("going back is a new version that drops later wording and leaves the laptop's settings", async () => {
  const study = await rehearse();
  await study.run('settings.update', {
    ...MACHINE,
    prompt_probability: 0.5,
    system_prompts: { intake: 'Be brief.' },
  });
  const { changes } = await study.run('protocol.previewRestore', { version: 2 });
  expect(changes.map(({ label }) => label)).toEqual(['Prompt probability', 'System prompt: Intake']);

  expect(await study.run('protocol.restore', { version: 2 })).toEqual({ protocol_version: 4 });
  await study.restart();
  const settings = await study.run('settings.get');
  expect(settings).toMatchObject({ ...MACHINE, prompt_probability: 1 });
  expect(settings.system_prompts).toEqual({});
  expect((await study.run('protocol.history', { limit: 1 })).versions).toMatchObject([
    { note: 'Went back to version 2' },
  ]);
  await expect(study.run('protocol.restore', { version: 9 })).rejects.toThrow('no protocol version 9');
});

test('there is no going back to before an arm that has people', async () => {
  const study = await rehearse({ settings: { arms: ARMS } });
  await study.enrol();
  for (const command of ['protocol.previewRestore', 'protocol.restore'])
    await expect(study.run(command, { version: 1 })).rejects.toThrow('cannot be removed');
});

test('what was rehearsed goes live in one file, with no secrets, people or machine settings', async () => {
  const rehearsal = await rehearse({
    settings: { arms: ARMS, system_prompts: { intake: 'Soyez très bref.' } },
  });
  const ana = await rehearsal.enrol({ name: 'Anastasia' });
  await rehearsal.run('settings.update', {
    ...MACHINE,
    openai_api_key: 'sk-hidden',
    twilio_auth_token: 'hidden',
  });
  const file = await exported(rehearsal);
  expect(file).not.toMatch(new RegExp(`hidden|Anastasia|${ana.number}|127\\.0|"backup"|ACaccount|seed`));

  const live = await liveStudy({
    settings: { backup: { keep: 3 }, system_prompts: { feedback: 'Left over.' } },
  });
  await live.run('protocol.import', asFile(file));
  expect(JSON.parse(await exported(live)).protocol).toEqual(JSON.parse(file).protocol);
  expect(await live.run('settings.get')).toMatchObject({
    backup: { keep: 3 },
    model: { base_url: '' },
    setup_done: false,
  });
  expect(await live.run('protocol.previewImport', await rehearsal.run('protocol.file'))).toEqual({
    changes: [],
    warnings: [],
  });
});

test('a file survives an editor, and one from another release is completed and warned of', async () => {
  const study = await rehearse();
  const file = JSON.parse(await exported(study));
  const reordered = { ...file, protocol: Object.fromEntries(Object.entries(file.protocol).reverse()) };
  expect(
    (await study.run('protocol.previewImport', asFile(`\uFEFF${JSON.stringify(reordered)}\r\n`))).changes,
  ).toEqual([]);

  delete file.protocol.timings.no_coach_time;
  const older = JSON.stringify({ ...file, checksum: undefined, built_in_wording: 'other' });
  expect(await study.run('protocol.previewImport', asFile(older))).toEqual({
    changes: [],
    warnings: [expect.stringContaining('other built-in wording')],
  });
});

test('a damaged file is refused with the reason, and nothing changes', async () => {
  const study = await rehearse({ settings: { arms: ARMS } });
  const text = await exported(study);
  const file = JSON.parse(text);
  const edited = (patch) =>
    JSON.stringify({ ...file, checksum: undefined, protocol: { ...file.protocol, ...patch } });
  const cases = [
    ['', 'It is empty'],
    [text.slice(0, 400), 'cut short'],
    [Buffer.from([0xff, 0xfe, 0x00]), 'not valid JSON'],
    ['{"name": "Ada"}', 'not a protocol'],
    [text.replace('"weight": 2', '"weight": 3'), 'has changed since it was exported'],
    [JSON.stringify({ ...file, format_version: 2 }), 'newer Studyline'],
    [edited({ prompt_probability: 0 }), 'prompt_probability: must be above 0'],
    [edited({ model: { base_url: 'http://127.0.0.1:9' } }), 'base_url'],
    [edited({ channel: 'twilio' }), 'channel'],
    [edited({ system_prompts: { nonesuch: 'Hello' } }), 'no text of that name'],
  ];
  for (const [content, reason] of cases) {
    for (const command of ['protocol.previewImport', 'protocol.import'])
      await expect(study.run(command, asFile(content))).rejects.toThrow(reason);
  }
  expect((await study.run('protocol.history')).total).toBe(2);
});

test("a protocol that would take away the study's contacts, consent or time zone says so first", async () => {
  const study = await rehearse({
    settings: { setup_done: true, study_contact: 'old@example.org', crisis_contact: '' },
  });
  const file = await study.run('protocol.file');
  await study.run('settings.update', {
    timezone: 'Asia/Tokyo',
    study_contact: 'lab@example.org',
    crisis_contact: '988',
    consent: { enabled: true, text: 'Will you take part?' },
  });
  expect((await study.run('protocol.previewImport', file)).warnings).toEqual([
    expect.stringContaining('replaces the study contact'),
    expect.stringContaining('removes the crisis contact'),
    expect.stringContaining('stops asking'),
    expect.stringContaining('from Asia/Tokyo time'),
  ]);
});
