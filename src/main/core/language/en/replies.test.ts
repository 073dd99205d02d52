import { expect, test } from 'vitest';
import { english } from './pack.ts';

test.each([
  ['7', 7],
  ['about 7,5', 7.5],
  ['10,000', 10_000],
  ['twenty-one', 21],
  ['٤٢', 42],
  ['a solid 8', 8],
  ["Hmm, I'd give it a seven", 7],
  ['8ish', 8],
  ['roughly 30 or so', 30],
  ['just one', 1],
  ['a strong one', null],
  ['not a solid 8', null],
  ['7 or 8', null],
  ['7?', null],
  ['no one', null],
])('the number in "%s" is %s', (text, number) => expect(english.readNumber(text)).toBe(number));

test.each([
  [
    true,
    'yes go on then | Yeah, go for it | sure why not | ok then | definitely! | aye | yes I have | yep, correct',
  ],
  [
    false,
    "no way | No way!! | not a chance | definitely not | afraid not | no, not at all | no I haven't | nope, never",
  ],
  [
    null,
    'go on | yeah right | yeah no | oh no | no way? | no way out | no way to know | yes I did not | definitely maybe',
  ],
])('the yes or no is %s in: %s', (answer, texts) => {
  for (const text of texts.split(' | ')) expect(english.readYesNo(text), text).toBe(answer);
});

test('a yes that may mean "carry on" is only an okay, which withdraws nobody', () => {
  for (const text of ['yes go on then', 'ok then', 'sure why not'])
    expect(english.readSmallTalk(text), text).toBe('okay');
});

test.each([
  [null, "yes go on then | Yes, go on then | yes please | yeah let's do it | yep sounds good | ok then"],
  [true, "yes thanks | yes definitely | Yes, let's see about tomorrow"],
  [false, 'no way | afraid not'],
])('taking up an offer is no outcome: done is %s in: %s', (done, texts) => {
  for (const text of texts.split(' | ')) expect(english.readDone(text, true), text).toBe(done);
});

test.each([
  ['7:30 pm', '19:30'],
  ['23:15', '23:15'],
  ['7', null],
  ['1:30', null],
  ['12:30', null],
  ['half one', null],
  ['4', null],
  ['01:30', '01:30'],
  ['1:30 in the morning', '01:30'],
  ['half past 12 at night', '00:30'],
  ['midnight', '00:00'],
])('the time in "%s" is %s', (text, time) => expect(english.readTime(text)).toBe(time));

test.each([
  ['2026-03-09', '2026-03-09'],
  ['9 March', '2026-03-09'],
  ['yesterday', '2026-03-01'],
  ['25/02/2026', '2026-02-25'],
  ['01/02/2026', null],
  ['March', null],
])('the date in "%s" is %s', (text, date) => expect(english.readDate(text, '2026-03-02')).toBe(date));

test.each([
  ['sorry, I meant 3', { rest: '3', explicit: true }],
  ['Oops I meant 3 not 4', { rest: '3', explicit: true }],
  ["actually I didn't", { rest: 'i didnt', explicit: false }],
  ['did it after all!', { rest: 'did it', explicit: false }],
  ['it meant a lot to me', null],
])('the correction in "%s" is %j', (text, found) => expect(english.readCorrection(text)).toEqual(found));

test.each([
  ['hey there', 'greeting'],
  ["I'm driving right now", 'later'],
  ['Why do you need that?', 'question'],
  ['Walking, I guess?', null],
  ['later in the evening', null],
])('"%s" deflects as %s', (text, found) => expect(english.readDeflection(text)).toBe(found));

test.each([
  ['Laughed at “Reply STOP to leave”', '😂'],
  ['\u200b👍\u200b to “\u200aDid you do it?\u200a”', '👍'],
  ['Reacted 🎉 to "Well done"', '🎉'],
  ['Removed a like from “Well done”', ''],
  ['Liked the walk', undefined],
])('"%s" is the reaction %s', (text, emoji) => expect(english.readSpelledReaction(text)?.emoji).toBe(emoji));
