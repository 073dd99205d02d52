import { expect, test } from 'vitest';
import { messages } from '../../src/main/platform/runtime/tables.ts';
import { ANA, expectFailure, serveApi } from '../http/support.ts';
import { filesHolding } from '../support/bytes.ts';
import { rehearse } from '../support/rehearsal.ts';
import { deliver } from './support.ts';

const BEN = '14165550102';
const NEW = '14165550177';

test('the routes list, filter, page, clear and search', async () => {
  const api = await serveApi();
  const [ana, ben] = [await api.enrol(), await api.enrol({ phone_number: BEN })];
  await api.result('PUT', ana.path, { status: 'paused' });
  await api.says('Where is the café?');
  await api.says('walking', BEN);
  const listed = async (query) =>
    (await api.result('GET', `/inbox?${query}`)).map((chat) => chat.participant_id);

  expect(await listed('')).toEqual([ben.id, ana.id]);
  expect(await listed('filter=unread&offset=1&limit=1')).toEqual([ana.id]);
  expect(await listed('filter=needs_reply')).toEqual([ana.id]);
  await api.result('POST', `/inbox/${ana.id}/done`);
  expect([await listed('filter=needs_reply'), await listed('filter=unread')]).toEqual([[], [ben.id]]);
  expect(await api.result('GET', '/search?q=CAFE')).toMatchObject([
    { participant_id: ana.id, message_id: expect.any(Number), body: 'Where is the café?' },
  ]);
  await expectFailure(api.call('GET', '/inbox?filter=starred'), 400, /filter/);
  await expectFailure(api.call('GET', '/search'), 400, /^q/);
  await expectFailure(api.call('POST', '/inbox/p_nobody/done'), 404, /not found/);
});

test('search takes any text, and follows an edit', async () => {
  const study = await rehearse();
  const stranger = study.phone();
  const [knee, chinese] = ["My knee's sore AND swollen 🦵", '我今天走路了'];
  await stranger.says({ id: 'first', body: 'a zebra crossing' }, knee, chinese);
  const found = async (q) => (await study.run('inbox.search', { q })).map(({ body }) => body);

  for (const q of [
    'swol',
    'sore knee',
    '"sore and"',
    "knee's",
    'AND',
    'knee -',
    '(knee',
    'knee*',
    '"knee',
    '🦵',
    'knee\0',
  ])
    expect(await found(q), q).toEqual([knee]);
  expect(await found('走路')).toEqual([chinese]);
  const many = (make) => Array.from({ length: 999 }, make).join(' ');
  for (const q of [
    '',
    '"',
    '""',
    '*',
    '%',
    '_',
    'NEAR(a b)',
    'body:x',
    '^',
    '"swollen sore"',
    'knee OR zebra',
    '\ud83d',
    many(() => 'x'),
    many((_, index) => String.fromCodePoint(0x4e00 + index)),
  ])
    expect(await found(q), q).toEqual([]);

  deliver(stranger, { type: 'edit', targetId: 'first', body: 'a pelican crossing' });
  expect([await found('zebra'), await found('pelican')]).toEqual([[], ['a pelican crossing']]);
});

test('search is right for messages that were changed or removed on either side of the last batch', async () => {
  const study = await rehearse();
  const ana = await study.enrol();
  const { store } = study.context;
  const row = {
    personId: ana.id,
    direction: 'in',
    kind: 'text',
    at: 0,
    storedAt: 0,
    processedAt: 0,
    protocolVersion: 1,
  };
  const ids = store.transaction(() =>
    Array.from({ length: 100 }, () => store.insert(messages, { ...row, body: 'otter' })),
  );
  const newestIndexed = store.sqlite.prepare('SELECT max(id) FROM message_search_docsize').pluck().get();
  expect(ids.slice(3, -3)).toContain(newestIndexed);
  const edited = [ids[0], newestIndexed, ids.at(-2)];
  const removed = [ids[1], ids.at(-1)];
  for (const id of edited) store.update(messages, { id }, { body: 'heron' });
  for (const id of removed) store.remove(messages, { id });

  const found = async (q) =>
    (await study.run('inbox.search', { q, limit: 100 })).map((hit) => hit.message_id).reverse();
  expect(await found('heron')).toEqual(edited);
  expect(await found('otter')).toEqual(ids.filter((id) => ![...edited, ...removed].includes(id)));
  expect(store.sqlite.pragma('integrity_check', { simple: true })).toBe('ok');
});

test('deletion leaves no part of a word in the index, not even as the key of a page', async () => {
  const study = await rehearse();
  const [ana, ben] = [await study.enrol(), await study.enrol()];
  const { store } = study.context;
  const row = { direction: 'in', kind: 'text', at: 0, storedAt: 0, processedAt: 0, protocolVersion: 1 };
  // Their words alternate in the index, so that some of hers open pages that keep words of his.
  store.transaction(() => {
    for (let index = 1000; index < 2500; index++) {
      store.insert(messages, {
        ...row,
        personId: ana.id,
        body: `w${index}hidden w${index}hiddenb w${index}hiddenc`,
      });
      store.insert(messages, { ...row, personId: ben.id, body: `w${index}kept` });
    }
    store.sqlite.exec("INSERT INTO message_search (message_search) VALUES ('optimize')");
  });
  expect(filesHolding(study.options.dataDir, 'hidden')).not.toEqual([]);
  await study.run('participants.delete', { participant_ids: [ana.id] });
  await study.settle();
  expect(filesHolding(study.options.dataDir, 'hidden')).toEqual([]);
  expect(await study.run('inbox.search', { q: 'w1234' })).toMatchObject([{ body: 'w1234kept' }]);
  expect(store.sqlite.pragma('integrity_check', { simple: true })).toBe('ok');
});

test('a new number takes their arm, history and timers, and what they wrote from it', async () => {
  const study = await rehearse({ settings: { arms: [{ name: 'a', weight: 1, coach: 'scripted' }] } });
  const ana = await study.coached();
  await ana.says('hello');
  const newPhone = study.phone(NEW);
  await newPhone.says('This is Ana on my new phone');
  const before = ana.got().length;
  expect(await ana.run('participants.update', { phone_number: `+${NEW}` })).toMatchObject({
    id: ana.id,
    phone_number: NEW,
    arm: 'a',
  });
  await study.pass({ hours: 2 });

  expect(ana.got()).toHaveLength(before);
  expect(newPhone.got('prompt')).toMatchObject([{ body: expect.stringContaining('STOP') }]);
  const said = (await ana.run('messages.history')).filter(({ role }) => role === 'user');
  expect(said.map(({ content }) => content)).toEqual(['hello', 'This is Ana on my new phone']);
  expect(await study.run('participants.unknownSenders')).toEqual([]);
  await newPhone.says('STOP');
  expect((await ana.run('participants.get')).opted_out).toBe(true);
});

test('a change that cannot be made is refused by name, and changes nothing', async () => {
  const api = await serveApi();
  const [ana, ben] = [await api.enrol({ name: 'Ana' }), await api.enrol({ phone_number: BEN, name: 'Ben' })];
  await api.says('STOP', NEW);
  for (const [change, status, message] of [
    [{ phone_number: '12' }, 400, /phone_number/],
    [{ phone_number: BEN }, 409, /another participant, Ben/],
    [{ phone_number: NEW }, 409, /opted out/],
    [{ phone: NEW }, 400, /^phone: .*no field/],
    [{ arm: 'control' }, 400, /^arm: cannot be changed/],
  ])
    await expectFailure(api.call('PUT', ana.path, { name: 'Changed', ...change }), status, message);
  const stored = await api.result('GET', ana.path);
  expect(stored).toMatchObject({ name: 'Ana', phone_number: ANA });
  expect((await api.result('PUT', ana.path, { ...stored, name: 'Anna' })).name).toBe('Anna');

  await api.says('STOP', BEN);
  await expectFailure(
    api.call('PUT', ben.path, { phone_number: '14165550188' }),
    409,
    /participant opted out/,
  );
});
