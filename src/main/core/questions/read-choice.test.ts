import { expect, test } from 'vitest';
import { english } from '../language/en/pack.ts';
import { packFromWords } from '../language/words/pack.ts';
import { readChoice, readChoices, readOutOf } from './read-choice.ts';

const optionsOf = (labels) => labels.map((label) => ({ id: label, label }));
const MOODS = ['Very good', 'Okay I suppose', 'Not good'];

test.each([
  [
    MOODS,
    [
      '2',
      '2.',
      '2)',
      '#2',
      '2 - Okay',
      'two',
      'option 2',
      '٢',
      '२',
      '2️⃣',
      '2 please',
      'okay',
      'Okay I suppose!',
    ],
    MOODS[1],
  ],
  [MOODS, ['not good', 'three'], MOODS[2]],
  [
    MOODS,
    ['4', '0', '2 - Very good', '2 or 3', '2pm', '2.5', 'very', 'okay?', 'not okay', 'thanks', '2 miles'],
    undefined,
  ],
  [['Great', 'Not good'], ['good'], undefined],
  [['A long walk', 'A short walk'], ['walk'], undefined],
  [['0', '1', '2', '3'], ['2', 'two', '2.'], '2'],
  [['0', '1', '2', '3'], ['4'], undefined],
  [['1', '2', '3', '4', '5'], ['4/5', 'four out of five', 'a solid 4'], '4'],
  [['1', '2', '3', '4', '5'], ['4/10', '4 or 5', '4-5', '4.5/5'], undefined],
  [['1', '2', '3'], ['2/3'], undefined],
  [['A', 'B', 'C', 'D', 'E'], ['4/5'], undefined],
  [['-1', '0', '1'], ['-1', '−1'], '-1'],
  [['0', '1', '2 or more'], ['2', '2 or more'], '2 or more'],
  [['0 = Never', '1 = Sometimes', '2 = Often'], ['1', 'sometimes'], '1 = Sometimes'],
  [['Two', 'One'], ['one', '2'], 'One'],
  [['<1', '1-2', '>2'], ['2', '2.', '1-2'], '1-2'],
  [['<5', '>5'], ['> 5', 'over 5'], '>5'],
  [['<5', '5-10', '>10'], ['5', '10'], undefined],
  [['$2', '$5'], ['2', '5', '$5'], '$5'],
  [['9:00', '9:30', '10:00'], ['2', '9:30'], '9:30'],
  [['9:00', '9:30', '10:00'], ['9'], undefined],
  [['0', '1 day', '1 week'], ['1'], undefined],
  [['Yes, I did', 'No, not today'], ['no', 'No thanks'], 'No, not today'],
  [['Rain', 'No time'], ['no'], undefined],
  [['👍 Good', '👎 Bad'], ['👍', '👍🏽'], '👍 Good'],
  [['👍 Good', '👎 Bad'], ['👍👎', 'thanks 👍', '🙂'], undefined],
])('of %j, %j choose %s', (labels, replies, chosen) => {
  for (const reply of replies)
    expect(readChoice(reply, optionsOf(labels), english, true)?.value, reply).toBe(chosen);
});

test.each([
  ['1, 3', ['Rain', 'Tired']],
  ['3 1', ['Rain', 'Tired']],
  ['rain and no time', ['Rain', 'No time']],
  ['2', ['No time']],
  ['1, 7', undefined],
  ['rain and the dog', undefined],
])('"%s" chooses %j of several', (reply, chosen) => {
  expect(readChoices(reply, optionsOf(['Rain', 'No time', 'Tired']), english)?.value).toEqual(chosen);
});

test.each([
  ['en', 7, "7/10 | 7 / 10 | a solid 7/10 | I'd say seven out of ten! | 7 outta 10 thanks"],
  ['en', null, '9 or 10 | 8 to 10 | 8-10 | 7/5 | 7/10/26 | 7/10? | over 10 | not 7/10 | 7 not 10'],
  ['es', 7, '7/10 | un 7 de 10 | siete sobre diez'],
  ['es', null, '9 o 10 | 8 a 10 | de 8 a 10 | 7 de 5'],
  ['fr', 7, '7 sur 10'],
  ['pt', 7, '7 em 10'],
])('in %s, the rating out of 10 is %s in: %s', (code, rating, texts) => {
  const language = code === 'en' ? english : packFromWords(code);
  for (const text of texts.split(' | ')) expect(readOutOf(text, 10, language), text).toBe(rating);
});
