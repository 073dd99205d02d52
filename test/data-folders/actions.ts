// What a coordinator and the phones do in a play. It uses commands, which every release keeps.
import { phoneOf } from './cast.ts';

const PROFILE = {
  habit_domain: 'walking',
  prompt_anchor: 'after breakfast',
  motivational_frame: 'energy',
  preferred_time: '09:00',
};

export let study = null;
export const ids = {};

/** Closes the study, if one is open, and goes on in the one that `open` gives. */
export async function playOn(open) {
  await study?.close();
  study = await open();
}

export const settle = () => study.run('rehearsal.clock', { advance_seconds: 0 });
export const until = (day, time) => study.run('rehearsal.clock', { to: `2026-03-0${day}T${time}:00-05:00` });
export const about = (name, command, input) => study.run(command, { participant_id: ids[name], ...input });
export const writes = (name, message) =>
  study.run('rehearsal.inbound', {
    from: phoneOf(name),
    ...(typeof message === 'string' ? { body: message } : message),
  });

export async function says(name, ...messages) {
  for (const message of messages) await writes(name, message).then(settle);
}

/** Their language is given, so that a study with several does not ask for it. */
export async function add(name, details?) {
  const person = { phone_number: phoneOf(name), name, language: 'en', ...details };
  ids[name] = (await study.run('participants.enrol', person)).id;
}

export async function enrol(name, ...messages) {
  await add(name).then(settle);
  await says(name, ...messages);
}

export async function coached(name, schedule?, details?) {
  await add(name, { wait_for_first_message: true, ...details });
  await about(name, 'coaching.setState', { profile: PROFILE, conversation_state: 'FEEDBACK' });
  if (schedule) await about(name, 'schedules.create', schedule);
}

export async function pair(name) {
  const { id } = await study.run('pairs.create', { a: ids[`${name}A`], b: ids[`${name}B`] });
  await settle();
  return id;
}
