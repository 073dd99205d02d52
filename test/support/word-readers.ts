import { expect, it } from 'vitest';
import { packFromWords } from '../../src/main/core/language/words/pack.ts';

const packs = { es: packFromWords('es'), fr: packFromWords('fr'), pt: packFromWords('pt') };
/** A Wednesday. */
export const TODAY = '2026-03-04';

/** Each row is an expected value and the messages that give it, as "es: one | another". */
export function reads(name, read, rows) {
  it(name, async () => {
    const wrong = [];
    for (const [expected, ...lines] of rows)
      for (const line of lines)
        for (const text of line.slice(4).split(' | ')) {
          const found = (await read(packs[line.slice(0, 2)], text)) ?? null;
          if (found !== expected) wrong.push(`${line.slice(0, 3)} ${text} gave ${found}, not ${expected}`);
        }
    expect(wrong).toEqual([]);
  });
}
