import { expect, test } from 'vitest';
import { saysCannotWalk, withoutMobility } from './mobility.ts';

test.each([
  ['wheel myself round the block, I use a wheelchair', 'wheel myself round the block'],
  ["I can't walk, remember", ''],
  ['I cannot walk so stretching', 'stretching'],
  ["I'm a wheelchair user", ''],
  ['I am unable to walk anymore', ''],
  ['arm circles in my wheelchair', 'arm circles in my wheelchair'],
])('"%s" says that they cannot walk, and then "%s"', (text, rest) => {
  expect([saysCannotWalk(text), withoutMobility(text)]).toEqual([true, rest]);
});

test.each([
  "I can't walk today",
  "can't walk, it's raining",
  "I can't walk the dog at 7",
  'my husband is in a wheelchair',
  "my mum can't walk",
])('"%s" does not', (text) => expect(saysCannotWalk(text)).toBe(false));
