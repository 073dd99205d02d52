import { expect, test } from 'vitest';
import { filesHolding } from '../support/bytes.ts';
import { agreed, last, paired, pairUp, relayed, THURSDAY } from './support.ts';

test('messages go across by first name, masked, with the original kept', async () => {
  const { study, ana, ben, pair } = await agreed({ settings: { pairs: { blocked_words: ['telegram'] } } });
  expect(await ana.says('Hi from Scunthorpe!')).toBe('');
  await study.restart();
  await ben.says('sh1t, add me on Telegram');
  expect([relayed(ben), relayed(ana)]).toEqual([
    ['Ana: Hi from Scunthorpe!'],
    ['Ben: ••••, add me on ••••••••'],
  ]);
  expect(JSON.stringify(ben.got())).not.toMatch(new RegExp(`${ana.number}|Quillfeather`));
  expect((await pair.run('history')).filter(({ blocked }) => blocked)).toMatchObject([
    { kind: 'said', side: 'B', body: 'sh1t, add me on Telegram' },
  ]);
  expect((await pair.run('get')).blocked_messages).toBe(1);
});

test('a number in place of a name is not passed on', async () => {
  const { ana, ben } = await agreed({ ben: { name: '+14165550101' } });
  await ben.says('hello');
  expect(relayed(ana)).toEqual(['your match: hello']);
  expect(ana.got('notice')[0].body).toContain('the study team has found you a match.');
});

test('what was written before the confirmation arrived is never relayed', async () => {
  const { study, ana, ben, pair } = await paired();
  await ana.says('yes');
  await study.run('outbox.hold', { held: true });
  await ben.says('yes');
  await ana.says('is he even nice?');
  await study.run('outbox.hold', { held: false });
  await study.settle();
  expect([await pair.phase(), relayed(ben)]).toEqual(['AGREED', []]);
  expect(last(ana)).toContain("haven't passed it on");
});

test('a late yes and what follows it do not wake the other', async () => {
  const { study, ana, ben } = await paired();
  await ana.says('yes');
  await study.pass({ hours: 15 });
  expect(await ben.says('yes')).toContain("It's agreed");
  await ben.says('See you then');
  await study.pass({ hours: 9 });
  expect([ana.gotAt('notice').at(-1), ...ana.gotAt('relay')]).toEqual([
    '2026-03-03 07:00',
    '2026-03-03 07:00',
  ]);
});

test('the sender hears of an attachment or a message that did not go', async () => {
  const { study, ana, ben } = await agreed();
  const attachments = [{ mime: 'image/png', base64: 'AAAA' }];
  expect(await ana.says({ body: 'me!', attachments })).toContain('only pass on text');
  await ben.run('participants.update', { status: 'paused' });
  expect(await ana.says('still on?')).toContain('could not be passed on');
  expect(await study.alerts()).toContain('pair_relay');
  await ben.says('written while paused');
  await ben.run('participants.update', { status: 'active' });
  await ana.says('and now?');
  expect([relayed(ben), relayed(ana)]).toEqual([['Ana: me!', 'Ana: and now?'], []]);
});

test('queued messages that are dropped are reported to the sender once', async () => {
  const { study, ana, ben } = await agreed();
  await study.run('outbox.hold', { held: true });
  await ana.says('one', 'two');
  await ben.run('participants.takeOver', { taken_over: true });
  await study.run('outbox.hold', { held: false });
  await study.settle();
  expect(ana.got().filter(({ body }) => body.includes('could not be passed on'))).toHaveLength(1);
});

test('a crisis message stays with the study team', async () => {
  const { ana, ben, pair } = await agreed();
  expect(await ana.says('I want to kill myself')).toContain('988');
  expect(relayed(ben)).toEqual([]);
  expect((await pair.run('get')).members.A.restriction).toBe('is on a safety hold');
});

test('with no venue the team is asked for one, and both are told once it is set', async () => {
  const { study, ana, ben, pair } = await agreed();
  expect(last(ana)).toContain('study team will confirm the place');
  expect(await study.alerts()).toEqual(['pair_venue']);
  await pair.run('setVenue', { venue: 'Juniper Hall' });
  for (const phone of [ana, ben]) expect(last(phone)).toContain(`${THURSDAY} is: Juniper Hall`);
  expect(await study.alerts()).toEqual([]);
});

test.each([
  ['the coordinator', ({ pair }) => pair.run('end')],
  ['STOP', ({ ben }) => ben.says('STOP')],
  ['completion', ({ ben }) => ben.run('participants.update', { status: 'completed' })],
  ['deletion', ({ study, ben }) => study.run('participants.delete', { participant_ids: [ben.id] })],
])('%s ends the pair and closes the relay', async (_, end) => {
  const all = await agreed();
  const { study, ana, ben, pair } = all;
  await end(all);
  await study.restart();
  expect(last(ana)).toContain(`The meeting on ${THURSDAY} is off`);
  expect([await pair.phase(), await study.alerts()]).toEqual(['ENDED', []]);
  expect(await ana.says('hello')).not.toBe('');
  expect(relayed(ben)).toEqual([]);
  expect(await study.run('pairs.pool')).toContainEqual(expect.objectContaining({ id: ana.id }));
});

test('a withdrawal while a proposal is queued ends the pair with no alert', async () => {
  const { study, ana, ben, pair } = await paired();
  await study.pass({ hours: 15 });
  await ana.says('yes');
  await ben.says('STOP');
  expect([await pair.phase(), await study.alerts()]).toEqual(['ENDED', []]);
  expect(JSON.stringify(ana.got())).not.toContain('on hold');
});

test('deletion leaves no byte of the person in the study, even under a former name', async () => {
  const { study, ana, ben, pair } = await agreed({ ben: { name: 'Zebedee Okafor' } });
  await ben.says('I keep axolotls');
  await ana.says('Nice, zebedee! Is (416) 555-0101 yours?', 'Or 416/555/0101, 416–555–0101?');
  await ben.run('participants.update', { name: 'Xavi Okafor' });
  await study.run('outbox.hold', { held: true });
  await ben.says('and capybaras');
  await study.run('participants.delete', { participant_ids: [ben.id] });
  await study.run('outbox.hold', { held: false });
  await study.restart();

  const { dataDir } = study.options;
  expect(filesHolding(dataDir, 'Quillfeather')).not.toEqual([]);
  for (const trace of ['ebedee', 'Xavi', 'Okafor', 'axolotl', 'capybara', '555-0101', '555/0101', '555–0101'])
    expect(filesHolding(dataDir, trace), trace).toEqual([]);
  expect(await pair.run('get')).toMatchObject({ a: ana.id, b: null });
  expect((await pair.run('history')).map(({ body }) => body)).toContain(
    'Nice, [deleted]! Is [deleted] yours?',
  );
});

test('deletion spares everyday words, dates, and a later pair with a namesake', async () => {
  const { study, ana, ben, pair } = await agreed({ ben: { name: 'Will May' } });
  await ana.says('Will, I will be away on May 8th');
  await pair.run('end');
  const namesake = await study.enrol({ name: 'Will Tran' });
  const later = await pairUp(study, ana, namesake);
  await study.run('participants.delete', { participant_ids: [ben.id] });
  const textOf = async ({ run }) => (await run('history')).map(({ body }) => body).join('\n');
  expect(await textOf(pair)).toContain('[deleted], I will be away on May 8th');
  expect(await textOf(later)).toContain('matched you with Will');
  expect(await later.phase()).toBe('WAITING_FOR_A_REPLY');
});
