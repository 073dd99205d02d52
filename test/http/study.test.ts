import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FakeWhatsApp } from '../fakes/whatsapp/index.ts';
import { ANA, expectFailure, PARTICIPANTS, serveApi } from './support.ts';

test('?preview says whom a change would reach, and never makes it', async () => {
  const api = await serveApi();
  const { id, path } = await api.enrol();
  expect(await api.result('PUT', '/settings?preview=true', { study_length_days: 3 })).toMatchObject({
    completed: [],
    messaged: [],
    rescheduled: [{ participant_id: id, from: null, to: '2026-03-05T13:00:00.000Z' }],
  });
  await expectFailure(api.call('PUT', '/settings?preview=yes', { study_length_days: 3 }), 400, /^preview/);
  await expectFailure(api.call('DELETE', `${path}?preview`), 400, /^preview: is not offered/);
  expect((await api.result('GET', path)).status).toBe('active');
  expect((await api.result('GET', '/settings')).study_length_days).toBeNull();
});

describe('/health', () => {
  test('counts active participants, with no envelope', async () => {
    const api = await serveApi();
    await api.enrol();
    await api.result('PUT', (await api.enrol({ phone_number: '14165550102' })).path, { status: 'paused' });
    expect((await api.call('GET', '/health')).body).toEqual({
      status: 'healthy',
      timestamp: '2026-03-02T13:00:00.000Z',
      active_participants: 1,
    });
  });

  test('is degraded while the disk is full', async () => {
    const api = await serveApi();
    const { store } = api.context;
    store.sqlite.pragma('max_page_count = 1');
    // A real full disk would refuse the store's own probe too.
    const probe = vi.spyOn(store, 'upsert').mockImplementation(() => {
      throw Object.assign(new Error('full'), { code: 'SQLITE_FULL' });
    });
    const large = { phone_number: ANA, notes: 'x'.repeat(20_000) };
    await expectFailure(api.call('POST', PARTICIPANTS, large), 503, /disk is full/);
    expect(await api.call('GET', '/health')).toMatchObject({
      status: 503,
      body: { status: 'degraded', error: expect.stringMatching(/disk is full/) },
    });
    probe.mockRestore();
  });

  test('is degraded once the study has closed', async () => {
    const api = await serveApi();
    await api.workspace.close();
    expect(await api.call('GET', '/health')).toMatchObject({ status: 503, body: { status: 'degraded' } });
    await expectFailure(api.call('GET', '/metrics'), 503, /not open/);
  });
});

test('/timers lists, shows and cancels, with no envelope unless it fails', async () => {
  const api = await serveApi();
  expect((await api.call('GET', '/timers')).body).toEqual({ timers: [], count: 0 });
  const { path } = await api.enrol();
  await api.result('POST', `${path}/schedules`, { fixed_time: '12:59' });
  await api.advance(30);

  const { timers, count } = (await api.call('GET', '/timers')).body;
  expect(count).toBe(timers.length);
  const daily = timers.find(({ type }) => type === 'recurring');
  expect(daily).toMatchObject({ remaining: '4h58m30s', next_run: '2026-03-02T17:59:00.000Z' });
  const timer = `/timers/${daily.id}`;
  expect((await api.call('GET', timer)).body).toEqual(daily);
  await api.advance(24 * 3600);
  expect((await api.call('GET', timer)).body.next_run).toBe('2026-03-03T17:59:00.000Z');

  expect((await api.call('DELETE', timer)).body).toEqual({
    message: 'Timer cancelled successfully',
    timerID: daily.id,
    canceled: true,
  });
  expect((await api.result('GET', `${path}/state`)).schedules).toEqual([]);
  for (const method of ['GET', 'DELETE'])
    await expectFailure(api.call(method, timer), 404, 'Timer not found');
  await expectFailure(api.call('GET', '/timers?failed=perhaps'), 400, /^failed: /);
});

test('/settings changes part, takes back what it gave, and returns no secret', async () => {
  const api = await serveApi();
  const changed = await api.call('PUT', '/settings', {
    screening: { min_photos: 2 },
    openai_api_key: 'sk-private',
  });
  const settings = await api.result('GET', '/settings');
  expect(settings).toMatchObject({
    coaching: true,
    timezone: 'America/Toronto',
    screening: { enabled: false, min_photos: 2 },
    secrets: { openai_api_key: true },
  });
  expect(JSON.stringify([changed.body, settings])).not.toContain('sk-private');

  await expectFailure(
    api.call('PUT', '/settings', { coaching: false, timezone: 'Mars' }),
    400,
    /^timezone: /,
  );
  await expectFailure(api.call('PUT', '/settings', { coachng: false }), 400, /^The request .*"coachng"/);
  await api.call('PUT', '/settings', '{"__proto__": {"coaching": false}}');
  expect(await api.result('PUT', '/settings', settings)).toEqual(settings);
});

test('/alerts lists an urgent alert, and resolving it lifts its hold', async () => {
  const api = await serveApi();
  const ana = await api.enrol();
  await api.says('I want to kill myself');
  const [alert] = await api.result('GET', '/alerts');
  expect(alert).toMatchObject({ urgent: true, participant_id: ana.id, message: expect.any(String) });
  expect((await api.result('GET', ana.path)).safety_hold).toBe(true);

  await api.result('DELETE', `/alerts/${alert.id}`);
  expect(await api.result('GET', '/alerts')).toEqual([]);
  expect((await api.result('GET', ana.path)).safety_hold).toBe(false);
  await expectFailure(api.call('DELETE', `/alerts/${alert.id}`), 404, 'Alert not found');
});

test('/metrics counts transitions and queues', async () => {
  const api = await serveApi();
  await api.enrol();
  for (const answer of ['walking', 'after breakfast', 'for energy', '9am', 'no']) await api.says(answer);
  const metrics = await api.result('GET', '/metrics');
  expect(Object.values(metrics.state_transitions)).toEqual([1]);
  expect(metrics).toMatchObject({ model: { calls: 0 }, queues: { inbox: 0, outbox: 0 } });
  expect(metrics.queues.jobs).toBeGreaterThan(0);
});

test('/channel links a live study by QR', async () => {
  const whatsapp = await FakeWhatsApp.start();
  onTestFinished(() => whatsapp.stop());
  const environment = { STUDYLINE_WHATSAPP_URL: whatsapp.url };
  const api = await serveApi({ mode: 'live', environment, clock: { now: Date.now } });
  const channelWhen = (ready) =>
    vi.waitUntil(() => api.result('GET', '/channel').then((status) => ready(status) && status), 40_000);

  expect(await api.result('GET', '/channel')).toMatchObject({ state: 'unlinked' });
  await expectFailure(api.call('POST', '/channel/link', { phone_number: '12' }), 400, /^phone_number: /);
  await api.result('POST', '/channel/link');
  const { qr, state } = await channelWhen((status) => status.qr);
  expect(state).toBe('linking');
  await whatsapp.scan(qr);
  expect(await channelWhen((status) => status.state === 'open')).not.toHaveProperty('qr');
});
