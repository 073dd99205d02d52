// Plays a study up to the moment that `cast.ts` describes.
import {
  about,
  add,
  coached,
  enrol,
  ids,
  pair,
  playOn,
  says,
  settle,
  study,
  until,
  writes,
} from './actions.ts';
import { phoneOf, photo } from './cast.ts';
import { stalledChannel } from './contents.ts';
import * as sinceFormat1 from './play-since-format-1.ts';

const INTAKE = ['walking', 'after breakfast', 'to have more energy', '9am'];
/** Format 1 asked about "quit", which now withdraws at once. */
const maybeStop = (format) => (format > 1 ? 'I want out' : 'quit');

function branch(name) {
  const branch_options = ['Calm', 'Busy'].map((label) => ({ label, body: `You chose ${label}.` }));
  return about(name, 'outreach.send', { type: 'branch', body: 'How is your week?', branch_options });
}

function setUp() {
  return study.run('settings.update', {
    study_name: 'Kept study',
    timezone: 'America/Toronto',
    study_length_days: 4,
    arms: [{ name: 'Coached', weight: 1, coach: 'model' }],
    pairs: { venues: [{ name: 'The Corner Cafe' }] },
    texts: { 'prompts.reminder': 'A reworded reminder.' },
  });
}

async function monday() {
  await until(2, '08:00');
  await enrol('polled', ...INTAKE, 'no');
  await enrol('deleted', 'STOP');
  await study.run('participants.delete', { participant_ids: [ids.deleted] });
  await until(2, '12:30');
  await says('polled', { vote: 'Next time' }, 'it was raining');
  for (const name of ['voted', 'unreadVote']) await coached(name, { fixed_time: '09:00' });
}

async function tuesdayMorning(format) {
  await until(3, '11:40');
  await enrol('tried', ...INTAKE, 'no');
  await until(3, '12:05');
  await says('voted', { vote: 'Increase' }, { vote: 'Done' });
  await enrol('trying', ...INTAKE, 'no');
  await enrol('inIntake', ...INTAKE.slice(0, 2));
  await enrol('unreadText');
  await enrol('stayed', maybeStop(format), 'walking');
  await coached('keptBack', { fixed_time: '12:08' });
  for (const name of ['branched', 'branchQueued', 'branchCancelled', 'leaving', 'windowed'])
    await coached(name);
  await says('leaving', maybeStop(format));
  for (const name of ['branched', 'keptBack']) await branch(name);
  await until(3, '12:10');
}

async function withModel(reopen, openai) {
  await reopen({ environment: { OPENAI_API_KEY: openai.apiKey, OPENAI_BASE_URL: openai.url } });
  await about('windowed', 'schedules.create', { random_start_time: '15:00', random_end_time: '17:00' });
  const delayed = { target_state: 'INTAKE', delay_minutes: 60, reason: 'to choose a new habit' };
  openai.script({ tools: [{ name: 'transition_state', arguments: delayed }] }, 'We will, in an hour.');
  await says('windowed', 'I would like to pick a new habit after lunch');
  await reopen();
  await openai.close();
}

async function applicants() {
  const questions = [{ text: 'Where do you live?' }, { text: 'What do you do at weekends?' }];
  await study.run('settings.update', { screening: { enabled: true, questions, min_photos: 2 } });
  const application = ['In Toronto, near the lake', 'I go hiking and cook for friends', await photo()];
  await enrol('atQuestion', application[0]);
  await enrol('atPhotos', ...application);
  for (const name of ['inReview', 'relayA', 'relayB']) await enrol(name, ...application, await photo());
  for (const name of ['relayA', 'relayB']) await about(name, 'screening.review', { decision: 'approve' });
  await settle();
  await pair('relay');
  for (const name of ['relayA', 'relayB']) await says(name, 'yes');
  await says('relayA', 'Looking forward to it');
}

/** With nothing running, each of these leaves its work waiting, as closing the laptop at that moment would. */
async function lastMoment(confirming) {
  await writes('unreadVote', { vote: 'Done' });
  await writes('unreadText', 'reading');
  await writes('consentUnread', 'yes');
  for (const name of ['branchQueued', 'branchCancelled']) await branch(name);
  const { entries } = await about('branchCancelled', 'outbox.list');
  await study.run('outbox.cancel', { id: entries[0].id });
  await add('ungreeted');
  await study.run('pairs.setTime', { id: confirming, proposed_at: '2026-03-05T18:00:00-05:00' });
  await about('voted', 'messages.send', { body: 'Still waiting to go' });

  const to = phoneOf('contact');
  await study.run('outreach.schedule', {
    to,
    body: 'Every afternoon',
    schedule: { hour: 15, timezone: 'America/Toronto' },
  });
  await study.run('outreach.schedule', { to, body: 'Just once', at: '2026-03-03T16:00:00-05:00' });
  await study.run('outreach.send', { group: { ids: [ids.voted] }, body: 'To the group' });
  await study.run('outreach.send', {
    group: { ids: [ids.windowed] },
    type: 'conversation',
    user_prompt: 'Check in',
  });
  // Only a live study plans its own backup.
  const { runtime, clock } = study.context;
  runtime.jobs.enqueue({ kind: 'backup', runAt: clock.now(), payload: null, dedupeKey: 'backup' });
}

/** Returns the study, still open. */
export async function playStudy(open, openai, format) {
  const reopen = (options?) => playOn(() => open(options));
  const later = format > 1 ? sinceFormat1 : undefined;
  await reopen({ startAt: later?.SATURDAY });
  await setUp();
  await later?.saturday();
  await monday();
  await later?.monday();
  await tuesdayMorning(format);
  await later?.tuesday();
  await withModel(reopen, openai);

  for (const name of ['proposedA', 'proposedB', 'confirmingA', 'confirmingB']) await coached(name);
  await pair('proposed');
  await says('proposedA', 'yes');
  const confirming = await pair('confirming');
  await applicants();

  await study.run('settings.update', { consent: { enabled: true, text: 'We study habits.' } });
  for (const name of ['consentAwaited', 'consentUnread']) await enrol(name);
  await enrol('consentRefused', 'no');
  await later?.joiners();

  await reopen({ channel: stalledChannel });
  await lastMoment(confirming);
  await later?.lastMoment();
  return study;
}
