import type { LanguagePack } from '../language/pack.ts';
import { asciiDigits, wordsOf } from '../language/plain-text.ts';
import type { Reading } from './answers.ts';
import { carryOwnNumbers, isNumber, labelWords, numbersOf } from './options.ts';
import type { Option } from './tables.ts';

const SHORTEST_PART = 3;
/** Among fewer options, "2/3" is as likely to mean "2 or 3". */
const LOWEST_TOP = 5;

export function byWholeLabel(text: string, options: Option[]): Option | undefined {
  const words = labelWords(text);
  return (
    options.find(({ label }) => label.trim() === text.trim()) ??
    options.find((option) => words && !isNumber(option) && labelWords(option.label) === words)
  );
}

/** "Good" is no part of "Not good", and "thanks" is no answer though a label may hold the word. */
function holdsPart({ label }: Option, part: string, language: LanguagePack): boolean {
  const words = labelWords(label);
  return ` ${words} `.includes(` ${part} `) && language.isNegative(words) === language.isNegative(part);
}

/** "No" is too short to be a part of "No time", but it is a whole clause of "No, not today". */
function hasClause({ label }: Option, part: string): boolean {
  return label.split(/[,;:.!(–—]| - /).some((clause) => wordsOf(clause) === part);
}

function onlyOne(options: Option[]): Option | undefined {
  return options.length === 1 ? options[0] : undefined;
}

function byEmoji(text: string, options: Option[]): Option | undefined {
  const [emoji, ...more] = new Set(text.match(/\p{Extended_Pictographic}/gu));
  return emoji && !more.length ? onlyOne(options.filter(({ label }) => label.includes(emoji))) : undefined;
}

function byLabel(text: string, options: Option[], language: LanguagePack): Option | undefined {
  const part = labelWords(language.withoutCourtesy(text));
  const worded = options.filter((option) => !isNumber(option));
  const whole =
    byWholeLabel(text, options) ??
    byWholeLabel(part, worded) ??
    byWholeLabel(language.withoutCourtesy(language.withoutArticle(text)), worded);
  if (whole || text.includes('?') || language.isFiller(part)) return whole;
  if (!part) return wordsOf(text) ? undefined : byEmoji(text, options);
  const holding = onlyOne(options.filter((option) => holdsPart(option, part, language)));
  return holding && (part.length >= SHORTEST_PART || hasClause(holding, part)) ? holding : undefined;
}

/** "7/10" or "a solid 7 out of ten", on a scale that ends at `top`. "9 or 10" is no rating. */
export function readOutOf(text: string, top: number, language: LanguagePack): number | null {
  const sides = language.splitOutOf(text);
  const [value = '', whole = ''] = sides;
  return sides.length === 2 && language.readNumber(whole) === top ? language.readNumber(value) : null;
}

/** "2", "option two", "7/10", or "2 - Okay" where the number and the words agree. */
function byNumber(text: string, options: Option[], language: LanguagePack): Option | undefined {
  const numbers = numbersOf(options);
  const top = Math.max(...numbers);
  const isScale = carryOwnNumbers(options) && top >= LOWEST_TOP;
  const optionAt = (typed: string): Option | undefined => {
    const number = language.readNumber(typed) ?? (isScale ? readOutOf(typed, top, language) : null);
    return onlyOne(options.filter((_, index) => numbers[index] === number));
  };
  const [, number = '', rest = ''] = /^\W*?([-+]?\d+)[\s.:)=,–—-]+(\D.*)$/s.exec(asciiDigits(text)) ?? [];
  const named = optionAt(number);
  return optionAt(text) ?? (named && byLabel(rest, [named], language));
}

export function readChoice(
  text: string,
  options: Option[],
  language: LanguagePack,
  takesNumbers: boolean,
): (Reading & { value: string }) | null {
  // A label such as "Two" or "1 hour" is meant as itself, not as a place in the list.
  const whole = byWholeLabel(text, options);
  // A bare "2" is still the second option where another is "$2".
  const isLabel = whole && (/\p{L}/u.test(text) || whole.label.trim() === text.trim());
  const numbered = !isLabel && takesNumbers ? byNumber(text, options, language) : undefined;
  if (numbered) return { value: numbered.id, readBy: 'number' };
  const labelled =
    whole ?? (language.readNumber(text) === null ? byLabel(text, options, language) : undefined);
  return labelled ? { value: labelled.id, readBy: 'label' } : null;
}

/** "1, 3", "1 3" or "rain and no time". Every part must name an option. */
export function readChoices(text: string, options: Option[], language: LanguagePack): Reading | null {
  const single = byWholeLabel(text, options);
  if (single) return { value: [single.id], readBy: 'label' };
  const parts = language
    .splitList(asciiDigits(text))
    .flatMap((part) => (/^[\d\s.]+$/.test(part) ? part.split(/[\s.]+/).filter(Boolean) : part));
  const chosen = parts.map((part) => readChoice(part, options, language, true));
  const [first] = chosen;
  if (!first || chosen.includes(null)) return null;
  const value = options.map(({ id }) => id).filter((id) => chosen.some((each) => each?.value === id));
  return { value, readBy: first.readBy };
}
