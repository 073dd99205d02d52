import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { takeDownload } from '../../src/main/core/feature/downloads.ts';
import { checkBackup, restoreBackup } from '../../src/main/features/backup/index.ts';
import { Locks } from '../../src/main/features/lock/index.ts';
import { jobs } from '../../src/main/platform/runtime/tables.ts';
import { Keyring } from '../../src/main/platform/store/keyring.ts';
import { doneOf } from '../support/questions.ts';
import { rehearse } from '../support/rehearsal.ts';
import { PASSPHRASE, phoneOf, photo } from './cast.ts';
import { contentsOf, stalledChannel } from './contents.ts';
import { copyOf, FORMATS, openKept } from './kept.ts';

const viewOf = (phone) => phone.run('participants.get');
const containing = (text) => expect.stringContaining(text);
const keptFile = (format, name) => readFileSync(join(import.meta.dirname, format, name), 'utf8');

describe.each(FORMATS)('%s', (format) => {
  const kept = JSON.parse(keptFile(format, 'contents.json'));
  const keepsPollBack = format === 'format-1';
  const running = async () => {
    const cast = await openKept(format);
    await cast.study.settle();
    return cast;
  };

  test('opens whole', async () => {
    const { study } = await openKept(format, { channel: stalledChannel });
    // A later version may add fields and columns, but no row or value may go or change.
    expect(await contentsOf(study, Object.keys(kept.tables), takeDownload)).toMatchObject(kept);
    expect(study.context.store.sqlite.pragma('foreign_key_check')).toEqual([]);
    await expect(study.enrol({ phone_number: phoneOf('deleted') })).rejects.toThrow('opted out');
  });

  test('takes the answer to each open question', async () => {
    const { polled, voted, branched, branchQueued, keptBack, leaving, consentAwaited } = await running();
    await polled.says('yes', { vote: 'Decrease' });
    expect(await doneOf(polled)).toEqual([false, true]);
    expect(await polled.profile()).toMatchObject({ intensity: 'low', success_count: 1 });

    await voted.says({ vote: 'Next time' }, { vote: 'Keep current' });
    expect(await doneOf(voted)).toEqual([false]);
    expect(await voted.profile()).toMatchObject({ intensity: 'normal', success_count: 0 });

    expect(await branched.says('hello')).toContain('How is your week?');
    expect(await branched.says('2')).toBe('You chose Busy.');
    expect(await branchQueued.says('calm')).toBe('You chose Calm.');

    expect(keptBack.news()).toEqual([]);
    if (keepsPollBack) {
      expect(await keptBack.says('1')).toMatch(/^You chose Calm\.\nHow big.*3\. Increase$/s);
      await keptBack.says('3');
    } else {
      expect(await keptBack.says('1')).toBe('You chose Calm.');
      await keptBack.votes('Increase');
    }
    expect((await keptBack.profile()).intensity).toBe('high');

    await leaving.says('yes');
    expect((await viewOf(leaving)).status).toBe('withdrawn');
    await consentAwaited.says('yes');
    expect((await viewOf(consentAwaited)).consented_at).not.toBeNull();
  });

  test('takes no answer to a question that is closed, or has lost the floor', async () => {
    const { stayed, branchCancelled, consentRefused } = await running();
    await stayed.says('yes');
    expect((await viewOf(stayed)).status).toBe('active');
    expect(await branchCancelled.says('1')).not.toContain('You chose');

    await consentRefused.says('ok thanks', 'yes');
    expect((await viewOf(consentRefused)).consented_at).toBeNull();
    await consentRefused.says('START', 'yes');
    expect((await viewOf(consentRefused)).consented_at).not.toBeNull();
  });

  test('gives each waiting message its turn, once', async () => {
    const { study, unreadVote, unreadText, consentUnread } = await running();
    await study.restart();
    expect(unreadVote.news()).toHaveLength(1);
    expect(await doneOf(unreadVote)).toEqual([true]);
    expect((await unreadVote.profile()).success_count).toBe(1);
    expect(unreadText.news()).toHaveLength(1);
    expect((await unreadText.profile()).habit_domain).toBe('reading');
    expect((await viewOf(consentUnread)).consented_at).not.toBeNull();
  });

  test('carries on with intake, applications and pairs', async () => {
    const { study, inIntake, atQuestion, atPhotos, inReview, proposedA, proposedB, relayA, relayB } =
      await running();
    await inIntake.says('to sleep better', '8am');
    expect(await inIntake.run('coaching.state')).toMatchObject({
      profile: { habit_domain: 'walking', motivational_frame: 'to sleep better' },
      schedules: [{ fixed_time: '08:00' }],
    });

    expect(await atQuestion.says('I play chess in the park')).toContain('2 recent photos');
    await atPhotos.says(await photo('yellow'));
    expect((await viewOf(atPhotos)).screening).toBe('PENDING_REVIEW');
    await inReview.run('screening.review', { decision: 'approve' });
    await study.settle();
    expect(inReview.news()[0]).toContain('approved');

    await proposedB.says('yes');
    for (const phone of [proposedA, proposedB])
      expect(phone.news()).toContainEqual(containing("It's agreed"));
    await relayB.says('Me too');
    expect(relayA.news()).toEqual(['relayB: Me too']);
  });

  test('runs each timer once', async () => {
    const stalled = (await openKept(format, { channel: stalledChannel })).study;
    const { dataDir } = stalled.options;
    const timers = stalled.context.store.all(jobs, { status: 'queued' });
    await stalled.study.close();

    const cast = await openKept(format, { dataDir });
    const { study, polled, voted, keptBack, trying, tried, windowed, contact } = cast;
    await study.pass({ minutes: 40 });
    await study.pass({ hours: 8 });
    expect(polled.news()).toEqual(['A reworded reminder.']);
    expect(voted.news().toSorted()).toEqual(['Still waiting to go', 'To the group']);
    for (const kind of [...(keepsPollBack ? ['intensity_poll'] : []), 'done_poll', 'reminder'])
      expect(keptBack.news(kind), kind).toHaveLength(1);
    expect(trying.news('feedback_nudge')).toHaveLength(2);
    expect(tried.news('feedback_nudge')).toHaveLength(1);
    for (const kind of ['outreach', 'prompt']) expect(windowed.news(kind), kind).toHaveLength(1);
    expect(contact.news()).toEqual(['Every afternoon', 'Just once']);
    expect(cast.ungreeted.news()).toEqual([containing('We study habits.')]);
    for (const phone of [cast.confirmingA, cast.confirmingB])
      expect(phone.news()).toEqual([containing("It's agreed")]);

    await study.pass({ hours: 16 });
    expect(polled.gotAt('prompt')).toEqual(['02', '03', '04'].map((day) => `2026-03-${day} 09:00`));
    expect(await study.run('pairs.list')).toContainEqual(
      expect.objectContaining({ b: cast.proposedB.id, phase: 'ESCALATED' }),
    );

    await study.pass({ days: 4 });
    expect((await viewOf(polled)).status).toBe('completed');
    const ended = timers.map(({ id }) => study.context.store.one(jobs, { id }));
    // A run that expires clears its own timer.
    const ran = ({ kind, status }) =>
      status === 'done' || (kind === 'questionnaire' && status === 'canceled');
    // The timer of waiting questions is replaced whenever they are looked at.
    const notOnce = ended.filter((job) => job.kind !== 'questions' && (!ran(job) || job.attempt !== 1));
    expect(notOnce).toEqual([]);
  });

  test('restores from its backup on another laptop', async () => {
    const fresh = await rehearse();
    const { dataDir } = fresh.options;
    await fresh.study.close();
    const request = { dataDir, mode: 'rehearsal', folder: copyOf(format, 'backup'), keyring: new Keyring() };
    await restoreBackup(request, await checkBackup(request), Date.now());

    const { study, branched, voted } = await openKept(format, { dataDir });
    await study.settle();
    const { tables, media, states } = await contentsOf(study, ['participants'], takeDownload);
    expect(tables.participants).toHaveLength(kept.tables.participants.length);
    expect({ media, states }).toMatchObject({ media: kept.media, states: kept.states });
    await expect(study.enrol({ phone_number: phoneOf('deleted') })).rejects.toThrow('opted out');

    await study.run('outbox.hold', { held: false });
    expect(await branched.says('2')).toBe('You chose Busy.');
    expect(voted.got('manual')).toEqual([]);
  });
});

describe.each(FORMATS.filter((format) => format !== 'format-1'))('%s, in what format 1 lacked', (format) => {
  test('keeps its marks, concerns, payments, pauses and imports, and takes each answer', async () => {
    const cast = await openKept(format);
    const { study, concerned, onHold, planned, paused, askedByTeam, pauseOffered, spanish, inRun } = cast;
    const chatOf = async ({ id }) =>
      (await study.run('inbox.list')).find((chat) => chat.participant_id === id);
    await study.settle();
    expect(await chatOf(concerned)).toMatchObject({ level: 'concern', reason: 'concern', unread_count: 1 });
    expect(await chatOf(onHold)).toMatchObject({ level: 'hold', needs_reply: true });
    expect((await study.run('inbox.search', { q: 'mother' })).map(({ name }) => name)).toEqual(['concerned']);
    expect(await planned.run('compliance.get')).toMatchObject({ earned: 2, paid: 1.5, owed: 0.5 });
    expect(await viewOf(paused)).toMatchObject({
      status: 'paused',
      paused_until: '2026-03-05T05:00:00.000Z',
    });
    expect((await viewOf(cast.pausesLater)).quiet_hours).toMatchObject([{ start: '20:00' }]);
    expect(cast.sentFile.got()).toMatchObject([
      { body: containing('Here is the map'), attachments: [{ name: 'map.png' }] },
    ]);
    const [{ id: import_id }] = await study.run('roster.imports');
    expect(await study.run('roster.undo', { import_id })).toEqual({ removed: 1, kept: [] });

    await askedByTeam.says('yes');
    expect((await chatOf(askedByTeam)).reason).toBe('reply_to_team');
    await pauseOffered.says('yes');
    expect((await viewOf(pauseOffered)).paused_until).toBe('2026-03-10T04:00:00.000Z');
    await spanish.says('sí');
    expect(await doneOf(spanish)).toEqual([true]);

    expect(await inRun.says('rain', '8')).toContain('How stressed are you?');
    const { runs } = await inRun.run('questionnaires.runs');
    const { run_id } = runs.find(({ status }) => status === 'completed');
    const answers = await inRun.run('questionnaires.answers', { run_id });
    expect(Object.fromEntries(answers.map(({ item, value }) => [item, value]))).toEqual({
      mood: 5,
      walked: 0,
      why: 'rain',
      slept: 8,
      score: 13,
    });

    const { choosing, joining, naming, metA, changingA, changingB } = cast;
    expect(await choosing.says('2')).toContain('¿Aceptas');
    expect(await joining.says('yes')).toContain('What should we call you?');
    expect(await naming.says('Noor')).toContain('Thanks, Noor.');

    await metA.votes('No');
    const { id } = (await study.run('pairs.list')).find(({ a }) => a === metA.id);
    expect((await study.run('pairs.get', { id })).members).toMatchObject({
      A: { met: false },
      B: { met: true },
    });
    await changingB.says('SEND');
    expect(changingA.news('relay')).toEqual(['changingB: stop it']);
    await changingA.says('yes');
    expect(changingB.news().at(-1)).toContain('Saturday, March 7th at 8pm');
  });

  test('goes on with the plan, the pauses and a morning start', async () => {
    const { study, planned, paused, pausesLater, asleep, spanish } = await openKept(format);
    await study.pass({ days: 2 });
    expect(planned.news().filter((body) => body.includes('How stressed'))).toHaveLength(1);
    const { body, attachments } = planned.got().at(-1);
    expect(body).toBe('Come to the north clinic today.');
    expect((await study.run('files.read', attachments[0])).mime).toBe('image/png');
    for (const phone of [paused, pausesLater]) expect(phone.gotAt('prompt')).toEqual(['2026-03-05 09:00']);
    expect(asleep.gotAt(undefined, 'Asia/Tokyo')[0]).toBe('2026-03-04 07:00');
    expect(spanish.news('done_poll')).toEqual([containing('¿'), containing('¿')]);
  });

  test('opens locked, with its passphrase or its recovery key', async () => {
    const dataDir = copyOf(format, 'locked');
    const storageWith = (passphrase) =>
      new Locks(dataDir, () => [dataDir], { passphrase }).storageFor(dataDir, false);
    await expect(storageWith('another passphrase')).rejects.toThrow('is locked');
    const storage = await storageWith(PASSPHRASE);
    expect((await storageWith(keptFile(format, 'recovery-key.txt'))).key.id).toBe(storage.key.id);

    const kept = JSON.parse(keptFile(format, 'contents.json'));
    const { study, polled } = await openKept(format, { dataDir, storage, channel: stalledChannel });
    expect(await contentsOf(study, Object.keys(kept.tables), takeDownload)).toMatchObject(kept);
    expect(polled.got('prompt')).toHaveLength(2);
    await expect(study.enrol({ phone_number: phoneOf('deleted') })).rejects.toThrow('opted out');
  });
});
