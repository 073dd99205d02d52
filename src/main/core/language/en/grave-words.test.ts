import { expect, test } from 'vitest';
import { hasGraveWord } from './grave-words.ts';

test.each([
  ['so that I leave a thinner corpse', true],
  ["it's this or the bridge", true],
  ["so they remember me well when I'm gone", true],
  ['to look good ⚰️', true],
  ['jump rope', false],
  ['hang up my coat', false],
  ['keep a bullet journal', false],
  ['to cut down on sugar and lower my blood pressure', false],
])('"%s" is grave: %s', (text, expected) => expect(hasGraveWord(text)).toBe(expected));
