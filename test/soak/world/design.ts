// The study that the soak runs. The phones know its questions by these words.

export const PASSPHRASE = 'a long soak in the bath';

const inEach = (en, es, fr) => ({ en, es, fr });
const optionsOf = (...values) => values.map((value) => ({ value, label: `By ${value}` }));

export const SCREENING = [
  { topic: 'town', text: 'Which town do you live in?' },
  { topic: 'work', text: 'What do you do all day?' },
];

export const QUESTIONNAIRES = [
  {
    name: 'diary',
    title: 'Diary',
    items: [
      { name: 'mood', type: 'scale', text: 'How was your mood?', min: 0, max: 10 },
      { name: 'went_out', type: 'yes_no', text: 'Were you out of doors?' },
      {
        name: 'travel',
        type: 'many',
        text: 'How did you travel?',
        options: optionsOf('foot', 'bus', 'bike'),
        show_if: '[went_out] = 1',
      },
      { name: 'hours', type: 'number', text: 'How many hours did you work?', min: 0, max: 16 },
      { name: 'remark', type: 'text', text: 'What stood out?' },
      { name: 'total', type: 'calc', calc: '[mood] + [hours]' },
    ],
  },
  {
    name: 'moment',
    title: 'Right now',
    items: [
      { name: 'haste', type: 'scale', text: 'How rushed are you?', min: 1, max: 5 },
      { name: 'came', type: 'choice', text: 'How did you get here?', options: optionsOf('car', 'train') },
    ],
  },
];

export const STEPS = [
  {
    name: 'evening',
    days: { from: 1, to: 365, every: 2 },
    at: '19:00',
    questionnaire: 'diary',
    expires_minutes: 900,
    reminder_minutes: 90,
  },
  {
    name: 'sampling',
    days: { from: 2, to: 365, every: 4 },
    window: { start: '08:00', end: '17:00', count: 2, min_gap_minutes: 60 },
    questionnaire: 'moment',
    expires_minutes: 60,
  },
  {
    name: 'thanks',
    days: { from: 2, to: 365, every: 5 },
    at: '12:30',
    body: inEach('Thanks for keeping on.', 'Gracias por seguir.', 'Merci de continuer.'),
    expires_minutes: 120,
  },
];

export const DAILY_OUTREACH = { body: 'A word from the lab.', hour: 16 };

const ARMS = [
  { name: 'Model', weight: 2, coach: 'model' },
  { name: 'Scripted', weight: 1, coach: 'scripted' },
  { name: 'Control', weight: 1, coach: 'none' },
];

/** Draws change what an outage does to a prompt, and only a study with neither arms nor draws polls at once. */
const EXPERIMENTS = [{ arms: [] }, { arms: ARMS }, { arms: ARMS, prompt_probability: 0.7 }];

export function settingsOf(seed) {
  return {
    ...EXPERIMENTS[seed % EXPERIMENTS.length],
    timezone: 'America/Toronto',
    languages: ['en', 'es', 'fr'],
    study_contact: 'lab@example.org',
    crisis_contact: 'call or text 988',
    consent: {
      enabled: true,
      text: inEach('This is research.', 'Esto es una investigación.', 'Ceci est une recherche.'),
    },
    screening: { enabled: true, questions: SCREENING },
    pairs: { venues: [{ name: 'The Corner Cafe', area: 'Annex', city: '' }], close_after_hours: 12 },
    // The model then sees just the lines that it is to answer, and its marks say which those were.
    chat_history_limit: 0,
    pacing: { new_chats_per_day: 1000 },
    backup: { keep: 4 },
  };
}
