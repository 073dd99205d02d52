import { expect, test } from 'vitest';
import { lengthening } from './lengthen.ts';

const daily = { from: 2, to: 14 };
const weekly = { from: 4, to: 14, every: 7 };

test.each([
  ['a daily step runs on', { days: daily }, 14, 28, 'moved'],
  ['a weekly one whose last day was earlier runs on', { days: weekly }, 14, 28, 'moved'],
  ['a weekly one that gains no day is left', { days: weekly }, 14, 16, ''],
  ['one that went past the old end runs on', { days: { from: 1, to: 20 } }, 14, 28, 'moved'],
  ['one that already reaches the new end is left', { days: { from: 1, to: 28 } }, 14, 28, ''],
  ['a first week stays one', { days: { from: 1, to: 7 } }, 14, 28, ''],
  ['a welcome is not mentioned', { days: [1] }, 14, 28, ''],
  ['a closing questionnaire is pointed out', { days: [1, 14] }, 14, 28, 'kept'],
  ['so is one written as a range', { days: { from: 14, to: 14 } }, 14, 28, 'kept'],
  ['so is a follow-up', { days: { from: 15, to: 21 }, after_completion: true }, 14, 28, 'kept'],
  ['days from a visit are their own', { days: daily, anchor: 'visit' }, 14, 28, ''],
  ['a step cannot run without end', { days: weekly }, 14, null, 'kept'],
  ['a shorter study moves nothing', { days: daily }, 14, 7, ''],
  ['nor does a first length', { days: daily }, null, 28, ''],
])('%s', (_, step, from, to, outcome) => {
  expect(lengthening([step], from, to)).toEqual({
    steps: [outcome === 'moved' ? { ...step, days: { ...step.days, to } } : step],
    moved: outcome === 'moved' ? [step] : [],
    kept: outcome === 'kept' ? [step] : [],
  });
});
