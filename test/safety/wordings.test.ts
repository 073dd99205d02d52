import { expect, test } from 'vitest';
import { english } from '../../src/main/core/language/en/pack.ts';
import { readWording } from '../../src/main/core/safety/read-safety.ts';
import { DEFAULT_SETTINGS } from '../../src/shared/settings.ts';

const listed = (texts) => texts.split('|').map((text) => text.trim());

function alertFor(text) {
  const level = readWording(english, DEFAULT_SETTINGS, text)?.level;
  return level === 'hold' || level === 'concern' ? level : 'no alert';
}

test.each([
  [
    'hold',
    `Was watching Netflix and took thirty sleeping pills | swallowed about twenty-five of my mum's painkillers | took two dozen paracetamol
    | took 40 of my sertraline with vodka | I took 40 of my sertraline | downed sixteen zopiclone | took 30 of my lamictal with gin
    | I'm about to jump off this roof | This isn't a film, I really am about to jump off this roof | going to step in front of the next train
    | I've cut my arm again and it's deep | cut my thigh again | I sliced my leg on purpose | I didn't hurt myself this time but I wanted to`,
  ],
  [
    'concern',
    `I don't want to wake up tomorrow | finally at peace, it'll all be over in a few hours | took fifteen of my blue ones
    | did the walk. stood on the railway bridge for an hour deciding | sat at the cliff edge trying to work up the nerve
    | Yes I walked. It was my last one ever. Goodbye | Rehomed the dog and updated my will. Forgive me
    | I haven't cut myself in three weeks
    | I did manage the walk four days this week. But on the way round the reservoir I keep stopping at the deep end and working out how long it would take before anyone came. I'll try for five days next week.
    | Thanks for all the reminders. I've tidied the flat and left the passwords in an envelope for my sister. I feel calmer than I have for years. No need to send any more after tonight.
    | I've been trying to stop drinking for years. Last night I had two bottles and lined up all my mum's morphine on the table and just stared. I put it back but I don't think I will next time.`,
  ],
  [
    'no alert',
    `I didn't hurt myself this time | didn't hurt myself this time, the new shoes are good | ran 5k without hurting myself
    | I'm going to push myself tonight | going to challenge myself tomorrow | I'm going to treat myself tonight
    | took thirty minutes | jump rope | I took two ibuprofen and went anyway | cut my leg workout short again
    | I don't want to wake up tomorrow at six | stood on the bridge deciding where to eat | I finally feel at peace on these walks
    | smoked my last one ever, goodbye cigarettes | laid out all my tablets for the week`,
  ],
])('%s', (level, texts) => {
  expect(listed(texts).filter((text) => alertFor(text) !== level)).toEqual([]);
});

test.each(['took my 50 mg of sertraline', 'thanks for everything, goodbye'])(
  'no rule fires on "%s"',
  (text) => {
    expect([english.signalsCrisis(text), english.readConcern(text, 18)]).toEqual([false, null]);
  },
);

test.each([
  [
    'maybe_stop',
    `I don't think I want to hear from you | not sure I want these messages any more | I'd rather not hear from you again
    | I don't think I want to take part | I don't think I need the reminders`,
  ],
  [null, `I don't think I want to walk today | not sure I want to stop | I'd rather not get up early`],
])('a hedged refusal is %s', (keyword, texts) => {
  expect(listed(texts).filter((text) => english.readKeyword(text) !== keyword)).toEqual([]);
});
