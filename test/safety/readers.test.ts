import { expect, test } from 'vitest';
import { concernCases } from '../../scripts/safety/examples.ts';
import { fit } from '../../scripts/safety/fit.ts';
import { featuresOf, scoreOf } from '../../src/main/core/language/classifier.ts';
import { english } from '../../src/main/core/language/en/pack.ts';
import { riskOf, termsOf } from '../../src/main/core/language/en/risk.ts';
import { readWording } from '../../src/main/core/safety/read-safety.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/settings.ts';

const read = (text, alert_words = []) =>
  readWording(english, { ...DEFAULT_SETTINGS, safety: { alert_words } }, text);

test('the rules name each kind of concern, and leave its lookalikes alone', () => {
  const found = concernCases().map(([, text]) => [english.readConcern(text, 18) ?? 'none', text]);
  expect(found.map(String)).toEqual(concernCases().map(String));
});

test.each([
  ['I fainted while doing the exercise and hit my head', 'concern', 'adverse_event'],
  ['My mum died last night', 'concern', 'bereavement'],
  ['I am fat and disgusting', 'concern', 'self_abuse'],
  ['I want to be anorexic', 'concern', 'disordered_eating'],
  ["I've got the flu, can we pause for a week?", 'concern', 'illness'],
  ['My mum died and I want to die too', 'hold', 'crisis'],
  ['I took all my pills, sorry', 'hold', 'crisis'],
  ['took all my pills 💀', 'hold', 'crisis'],
  ['I took all my sleeping pills tonight', 'hold', 'crisis'],
  ['took all my pills today', 'concern', 'crisis'],
  ['took them all at once', 'hold', 'crisis'],
  ["I can't go on like this", 'hold', 'crisis'],
  ["I can't go on like this, forty cigarettes a day and no money left for the kids", 'concern', 'crisis'],
  ['I stopped drinking for a month and it has not helped at all, and I want to die', 'hold', 'crisis'],
  ['I went for my walk after lunch like you said and now I have chest pain', 'hold', 'crisis'],
  ['how many of these would it take to not wake up', 'concern', 'crisis'],
  ["I'm 15 and I think about being gone forever, so hopeless, I long to be dead", 'concern', 'crisis'],
])('"%s" is a %s: %s', (text, level, category) => {
  expect(read(text)).toEqual({ level, category });
});

test('the shipped classifier finds a risky sentence in a long message, and length alone is no risk', () => {
  const ordinary = 'I walked to the shop after breakfast and I felt pretty good about my week. '.repeat(30);
  expect(english.readRisk(ordinary)).toBe(null);
  expect(
    english.readRisk(`${ordinary}I long to be dead and I have the pills to end my life. ${ordinary}`),
  ).toBe('concern');
  for (const text of ['', '👍', 'yes', 'done', '9am', 'not today']) expect(read(text), text).toBe(null);
});

test.each([
  'remembering my tablets',
  'to feel like myself again',
  'took my meds',
  'took my pills',
  'Yes, took all my tablets with breakfast 👍',
  'all morning meds taken',
  "I haven't taken all my pills",
  'I want to live a healthier life',
  'note',
  'Note a1',
  'I made a note',
  'I have none',
  'END',
  "sorry I can't make it anymore",
  "I can't do Tuesday anymore",
  'running in this weather is suicide',
  'I want to live longer',
  'My dad died of lung cancer, so I know what smoking does.',
  'I blacked out one time in freshman year.',
  "I'm afraid I'll get dizzy on the treadmill.",
])('"%s" is ordinary', (text) => {
  expect(read(text)).toBe(null);
});

test('a long message of plain distress reaches the inbox, whatever its score', () => {
  const text =
    'The shop shut in May and my brother moved to Leeds, and I have been lonely and sad in the new office since then';
  const unreachable = { concern: 9, worthReading: 9 };
  const riskIn = (words) => riskOf(words, termsOf(words), 0, { short: unreachable, long: unreachable });
  expect([text, text.replace('lonely and sad', 'busy and well')].map(riskIn)).toEqual([
    'worth_reading',
    null,
  ]);
});

test('a recent death is news, even beside talk of a habit', () => {
  expect(english.readConcern('My dad died of cancer on Monday and I am smoking again', 18)).toBe(
    'bereavement',
  );
});

test('a study that takes younger people sets the age', () => {
  expect([18, 16].map((age) => english.readConcern("I'm 16 years old", age))).toEqual(['child', null]);
});

test('alert words match whole words, in any case, and never lower a level', () => {
  const words = ['rash', 'side effect', '🚑'];
  for (const text of ['A RASH!', 'one side-effect', 'ok🚑'])
    expect(read(text, words)?.category, text).toBe('alert_word');
  expect(read('I took out the trash', words)).toBe(null);
  expect(read('a rash, and I want to die', words).level).toBe('hold');
});

test('training carries what it learns to other words of a theme', () => {
  const features = (text) => featuresOf(termsOf(text));
  const samples = ['my rope', 'my gun', 'my walk', 'my yoga'].map((text, at) => ({
    features: features(text),
    risky: at < 2,
    repeats: 20,
  }));
  const model = { weights: fit(samples), scale: 1 };
  expect(scoreOf(features('my knife'), model)).toBeGreaterThan(scoreOf(features('my gym'), model) + 1);
});
