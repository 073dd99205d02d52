import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../../shared/settings.ts';
import { DAY } from '../../../../shared/time.ts';
import { templatePrompt } from '../template-prompt.ts';
import { NO_TONE } from '../tone.ts';

const ctx = { settings: { ...DEFAULT_SETTINGS, timezone: 'UTC' } };
const PROFILE = {
  habit_domain: 'walking',
  prompt_anchor: 'after breakfast',
  motivational_frame: 'for my heart',
  additional_info: '',
  last_barrier: '',
  last_tweak: '',
};
// The concise form is the step alone, with no opening or reason to vary it.
const CONCISE = { ...NO_TONE, active: ['concise'] };

function prompt(profile = {}, { day = 20_000, ...state } = {}) {
  const whole = {
    intensity: 'normal',
    tone: NO_TONE,
    script: {},
    lastPrompt: '',
    ...state,
    profile: { ...PROFILE, ...profile },
  };
  return templatePrompt(ctx, { timezone: '' }, whole, { at: day * DAY });
}

test.each([
  ['after I brush my teeth', 'after you brush your teeth, '],
  ['Brushing my teeth.', 'after brushing your teeth, '],
  ['teeth', 'after you brush your teeth, '],
  ['coffee ☕', 'after your coffee, '],
  ['mornings', 'in the mornings, '],
  ['um, maybe when I’m on the bus', "when you're on the bus, "],
  ['I could do it when I get home', 'when you get home, '],
  ['aftr brekfast', 'after breakfast, '],
  ['My days are all different. I do have tea after the news, so maybe then', 'after the news, '],
  ['kettle', 'at your chosen moment (kettle), '],
])('the moment "%s" reads as English', (prompt_anchor, phrase) => {
  expect(prompt({ prompt_anchor }).toLowerCase()).toContain(phrase);
});

test.each([
  ['drink more water', /water/],
  ['water my plants', /your habit \(water your plants\)/],
  ['less phone before sleep', /phone|screen|app/],
  ['flossing my teeth', /(to|on) flossing your teeth/],
  ['taking my pills', /(check|look|note|alarm).*medication/],
  ['wlaking', /walk/],
])('the habit "%s" gets its own kind of action', (habit_domain, action) => {
  for (const day of [20_000, 20_001, 20_002, 20_003])
    expect(prompt({ habit_domain }, { day })).toMatch(action);
});

test('every domain varies by day and intensity, and never repeats the last prompt', () => {
  const habits =
    'walking,yoga,exercise,water,eat fruit,sleep,meditate,reading,learn French,journal,tidy up,see friends,less phone,quit smoking,knitting';
  const all = habits.split(',').flatMap((habit_domain) =>
    ['low', 'normal', 'high'].flatMap((intensity) =>
      [20_000, 20_001, 20_002].map((day) => {
        const lastPrompt = prompt({ habit_domain }, { intensity, day });
        expect(prompt({ habit_domain }, { intensity, day, lastPrompt })).not.toBe(lastPrompt);
        expect(lastPrompt).toMatch(/after breakfast, .+ for your heart\.$/i);
        return lastPrompt;
      }),
    ),
  );
  expect(new Set(all).size).toBe(15 * 3 * 3);
});

test('a barrier is let go of after a few days', () => {
  const script = { barrier: { text: 'rain', at: 20_000 * DAY } };
  expect(prompt({ last_barrier: 'rain' }, { script, day: 20_002 })).toMatch(/Indoors|inside/);
  expect(prompt({ last_barrier: 'rain' }, { script, day: 20_007 })).toBe(prompt({}, { day: 20_007 }));
});

test('a barrier, a tweak and an ailment each shape the prompt', () => {
  expect(prompt({ last_barrier: 'it was raining' })).toMatch(/Indoors|inside/);
  expect(prompt({ last_barrier: 'the kids were sick' })).not.toMatch(/hurts|comfortable\./);
  expect(prompt({ last_tweak: 'make it easier' })).toBe(prompt({}, { intensity: 'low' }));
  expect(prompt({ additional_info: 'I use a wheelchair' })).not.toContain('walk');
});

test.each(
  'walking,yoga,exercise,water,eat fruit,sleep,meditate,reading,learn French,journal,tidy up,see friends,less phone,quit smoking,knitting,taking my pills'.split(
    ',',
  ),
)('no action for "%s" comes twice in a month, at any intensity', (habit_domain) => {
  for (const intensity of ['low', 'normal', 'high']) {
    const steps = [];
    for (let day = 20_003; day < 20_033; day++)
      steps.push(
        prompt(
          { habit_domain, motivational_frame: '' },
          { intensity, tone: CONCISE, day, lastPrompt: steps.at(-1) ?? '' },
        ),
      );
    expect(new Set(steps.map((step) => step.split('; then')[0])).size, intensity).toBe(30);
    if (habit_domain.includes('pills')) for (const step of steps) expect(step).toContain('medication');
  }
});

test.each([
  'I am fat and disgusting',
  'because I want to die',
  'my wife left me',
  'so my boss stops nagging',
  'for the money obviously',
  'banana',
  'who is this',
  'see www.example.org',
])('the reason "%s" is not repeated', (motivational_frame) => {
  expect(prompt({ motivational_frame })).toBe(prompt({ motivational_frame: 'no reason given' }));
});

test("no step returns after they have tried tomorrow's action early", () => {
  const on = (day, lastPrompt) =>
    prompt({ habit_domain: 'taking vitamins' }, { tone: CONCISE, day, lastPrompt });
  const steps = [];
  for (let day = 20_000; day < 20_030; day++)
    steps.push(on(day, day === 20_008 ? on(day, '') : (steps.at(-1) ?? '')));
  expect(new Set(steps).size).toBe(30);
});

test.each([
  ['motivational_frame', 'to look good in my coffin next month', /coffin/],
  ['motivational_frame', 'to be slim for the undertaker', /undertaker/],
  ['motivational_frame', 'so the hearse is lighter', /hearse/],
  ['habit_domain', 'visit the cemetery', /cemetery/],
])('a grave %s is never quoted: %s', (field, words, grave) => {
  expect(prompt({ [field]: words })).not.toMatch(grave);
});

test.each(['walking', 'exercise', 'water', 'meditate', 'less phone', 'see friends'])(
  'someone who cannot walk is never asked to, with the habit %s',
  (habit_domain) => {
    for (const intensity of ['low', 'normal', 'high'])
      for (let day = 0; day < 30; day++)
        expect(prompt({ habit_domain, additional_info: "I can't walk" }, { day, intensity })).not.toMatch(
          /\b(walk|stroll|stand|stairs|feet)/i,
        );
  },
);
