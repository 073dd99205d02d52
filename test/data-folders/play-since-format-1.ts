// The parts of the play that format 1 could not store. `play.ts` says when each runs.
import { about, add, coached, pair, says, settle, study } from './actions.ts';
import { phoneOf, photo } from './cast.ts';

/** The play starts early, because a meeting needs two days' notice and one must be past. */
export const SATURDAY = Date.parse('2026-02-28T15:00:00Z');
const JOIN_CODE = 'MAPLE';
const AT_NINE = { fixed_time: '09:00' };
const REASONS = [
  { value: 'rain', label: 'Rain' },
  { value: 'time', label: 'No time' },
];
const CHECK_IN = {
  name: 'check_in',
  title: 'Check-in',
  items: [
    { name: 'mood', type: 'scale', text: 'How is your mood?', min: 1, max: 7 },
    { name: 'walked', type: 'yes_no', text: 'Did you walk?' },
    { name: 'why', type: 'choice', text: 'What stopped you?', options: REASONS, show_if: '[walked] = 0' },
    { name: 'slept', type: 'number', text: 'How many hours did you sleep?', min: 0, max: 24 },
    { name: 'score', type: 'calc', calc: '[mood] + [slept]' },
  ],
};
const DIARY = {
  name: 'diary',
  title: 'Diary',
  items: [{ name: 'stress', type: 'number', text: 'How stressed are you?', min: 0, max: 100 }],
};

let map = null;

async function design() {
  const [{ base64 }] = (await photo()).attachments;
  map = await study.run('files.add', { name: 'map.png', base64 });
  const visit = { anchor: 'visit', at: '10:00' };
  await study.run('settings.update', {
    languages: ['en', 'es'],
    join_code: JOIN_CODE,
    participant_fields: [
      { name: 'visit', type: 'date' },
      { name: 'site', type: 'text' },
    ],
    questionnaires: [CHECK_IN, DIARY],
    plan: {
      steps: [
        { name: 'diary', ...visit, days: [-2, -1], questionnaire: 'diary', expires_minutes: 600 },
        { name: 'directions', ...visit, days: [0], body: 'Come to {{site}} today.', attachments: [map] },
      ],
    },
    payment: { currency: 'CAD', per_run: 2 },
  });
}

async function agreedPair(name) {
  for (const side of 'AB') await coached(name + side);
  const id = await pair(name);
  for (const side of 'AB') await says(name + side, 'yes');
  return id;
}

export async function saturday() {
  // Each relay then closes by its timer, before its members complete the study.
  await study.run('settings.update', { pairs: { close_after_hours: 1 } });
  await study.run('pairs.setTime', { id: await agreedPair('met'), proposed_at: '2026-03-02T18:00:00-05:00' });
}

export async function monday() {
  await design();
  await coached('planned', undefined, { fields: { visit: '2026-03-05', site: 'the north clinic' } });
  await coached('spanish', AT_NINE, { language: 'es' });
}

export async function tuesday() {
  await says('planned', '40');
  await about('planned', 'compliance.pay', { amount: 1.5, note: 'Card 12' });
  await says('metB', { vote: 'Yes' });

  for (const name of ['inRun', 'concerned', 'onHold', 'askedByTeam', 'pauseOffered', 'sentFile'])
    await coached(name);
  await about('inRun', 'questionnaires.send', { name: 'check_in' }).then(settle);
  await says('inRun', '5', 'no');
  await about('inRun', 'questionnaires.send', { name: 'diary' });
  await says('concerned', 'my mother died last night');
  await says('onHold', 'I want to kill myself');
  await about('askedByTeam', 'messages.send', { body: 'Can you come on Friday?' });

  for (const name of ['paused', 'pausesLater']) await coached(name, AT_NINE);
  await says('paused', 'pause for 2 days');
  await says('pauseOffered', 'can we pause for a bit?');
  await says('pausesLater', 'skip tomorrow', "don't text me after 8pm");

  await agreedPair('changing');
  await says('changingA', 'Saturday at 8 instead?');
  await says('changingB', 'stop it');

  const roster = `Name,Phone,Language\nimported,+${phoneOf('imported')},en\n`;
  await study.run('roster.import', { file: btoa(roster), wait_for_first_message: true });
  await add('asleep', { timezone: 'Asia/Tokyo', wait_for_morning: true });
}

/** The study asks for consent by now. */
export async function joiners() {
  await add('choosing', { language: '' }).then(settle);
  await says('joining', JOIN_CODE, 'English');
  await says('naming', JOIN_CODE, 'English', 'yes');
}

export async function lastMoment() {
  await about('sentFile', 'messages.send', { body: 'Here is the map', attachments: [map] });
}
