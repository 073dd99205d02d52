import { expect, test } from 'vitest';
import { isOnlyMoment } from './intake-answer.ts';

test.each([
  ['after coffee', true],
  ['when I get home', true],
  ['mornings', true],
  ['after my walk', true],
  ['before I go to bed', true],
  ['with my morning coffee', true],
  ['walk after lunch', false],
  ['after coffee I want to knit', false],
  ['when I wake up do pushups', false],
  ['after dinner floss my teeth', false],
])('"%s" is only a moment: %s', (text, expected) => expect(isOnlyMoment(text)).toBe(expected));
