// Finds one known phone number in text, however it is spelt. Other numbers, such as a crisis line, are not found.
import { parsePhoneNumberFromString } from 'libphonenumber-js';
import { spellingsOf } from '../../../shared/phone.ts';

export interface Span {
  start: number;
  end: number;
}

/** What is left of a number without its country and area codes. */
const LOCAL_DIGITS = 7;
/** This many of its digits in a row are no coincidence, whatever stands around them. */
const UNMISTAKABLE_DIGITS = 9;
/** Every way of writing a number ends in the same digits. */
const ENDING_DIGITS = 5;
/** The longest stretch of spaces, punctuation and symbols between two digits of one number. */
const LONGEST_GAP = 8;

const DIGIT_WORDS = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];
const HAN_DIGITS = '〇一二三四五六七八九';
const OTHER_ZEROS = ['oh', '零'];
/** JSON inside a prompt writes a line break as a backslash and a letter. */
const ESCAPE = /\\[nrt]/g;
const DIGIT = new RegExp(
  String.raw`[\p{Nd}\p{No}${HAN_DIGITS}零]\p{M}*|(?<![a-z])(?:${DIGIT_WORDS.join('|')}|oh)(?![a-z])`,
  'giu',
);
/** Covers each run that is as long as an ending. It is far quicker than `DIGIT`, as it takes all that is not ASCII for one. */
const MAYBE_RUN = new RegExp(
  `(?:(?:[0-9\\x80-\\uffff]|${DIGIT_WORDS.join('|')}|oh)[^a-z0-9\\x80-\\uffff]*){${ENDING_DIGITS},}`,
  'gi',
);
/** Modifier letters are left out, since Japanese and Arabic write dashes with them. */
const LETTER = /[\p{Lu}\p{Ll}\p{Lo}]/u;

const YEAR = String.raw`(?:19|20)\d\d`;
const DAY = String.raw`(?:0?[1-9]|[12]\d|3[01])`;
const DATE = String.raw`(?<!\d[-/.]?)(?:${YEAR}([-/.])${DAY}\1${DAY}|${DAY}([-/.])${DAY}\2${YEAR})(?![-/.]?\d)`;
const TIME = String.raw`(?<!\d:?)(?:[01]?\d|2[0-3])(?::[0-5]\d){1,2}(?!:?\d)`;
const DATE_OR_TIME = new RegExp(`${DATE}|${TIME}`, 'g');

/** The digits with which people write this address, longest first. */
export function formsOf(address: string): string[] {
  const forms = spellingsOf(address.replace(/\D/g, '')).flatMap((full) => {
    const parsed = parsePhoneNumberFromString(`+${full}`);
    const atHome = parsed?.formatNational().replace(/\D/g, '') ?? full;
    const wholeForms = [
      `00${full}`,
      `011${full}`,
      atHome,
      // As in +44 (0)7700 900123.
      `${parsed?.countryCallingCode ?? ''}${atHome}`,
    ];
    const shortest = Math.min(LOCAL_DIGITS, full.length);
    return wholeForms.flatMap((form) =>
      [...form].map((_, from) => form.slice(from)).filter((end) => end.length >= shortest),
    );
  });
  return [...new Set(forms)].filter(Boolean).sort((one, other) => other.length - one.length);
}

/** Undefined for a numeral that is no single digit, such as ½. */
function digitValue(written: string): number | undefined {
  if (written.length === 1 && written <= '9') return Number(written);
  const plain = written.normalize('NFKC').replace(/\p{M}/gu, '').toLowerCase();
  if (OTHER_ZEROS.includes(plain)) return 0;
  if (!/^\p{Nd}$/u.test(plain)) {
    return [DIGIT_WORDS.indexOf(plain), HAN_DIGITS.indexOf(plain)].find((value) => value >= 0);
  }
  // Unicode keeps each script's digits together, from zero to nine.
  const code = plain.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return (code - zero) % 10;
}

interface Digit extends Span {
  value: number;
}

/** Digits that follow each other with no word between them. */
function runsOf(text: string): Digit[][] {
  const runs: Digit[][] = [];
  for (const { 0: written, index: start } of text.matchAll(DIGIT)) {
    const value = digitValue(written);
    if (value === undefined) continue;
    const digit = { value, start, end: start + written.length };
    const run = runs.at(-1);
    const gap = text.slice(run?.at(-1)?.end, start);
    if (run && !LETTER.test(gap) && gap.replace(/\s+/g, ' ').length <= LONGEST_GAP) run.push(digit);
    else runs.push([digit]);
  }
  return runs;
}

function valuesOf(run: Digit[]): string {
  return run.map(({ value }) => value).join('');
}

function spanOf(digits: Digit[]): Span {
  return { start: digits[0]?.start ?? 0, end: digits.at(-1)?.end ?? 0 };
}

/** In "10:01 416 555 0100" the 01 is the time's, and a shorter form finds the rest. */
function belongsToDate(text: string, digits: Digit[]): boolean {
  const dates = [...text.matchAll(DATE_OR_TIME)];
  const inDate = digits.map(({ start }) =>
    dates.some((date) => start >= date.index && start < date.index + date[0].length),
  );
  const afterDate = digits.length - 1 - inDate.lastIndexOf(true);
  return !inDate.includes(false) || (inDate[0] === true && afterDate >= LOCAL_DIGITS);
}

/** A short form may be chance: part of a longer figure, of a list, or of thousands. */
function mayBeChance(text: string, run: Digit[], digits: Digit[]): boolean {
  const { start, end } = spanOf(digits);
  if (digits.length >= UNMISTAKABLE_DIGITS) return false;
  return (
    run.some((digit) => digit.end === start || digit.start === end) || text.slice(start, end).includes(',')
  );
}

function findInRun(text: string, run: Digit[], forms: string[]): Span[] {
  const values = valuesOf(run);
  const found: Span[] = [];
  const fits = (digits: Digit[]): boolean => {
    const { start, end } = spanOf(digits);
    const overlaps = found.some((other) => other.start < end && start < other.end);
    return !overlaps && !mayBeChance(text, run, digits) && !belongsToDate(text, digits);
  };
  // The starts of figures come first, so that the 0 of "10 7700 900123" is not taken for a dialling prefix.
  const isMidFigure = (at: number): number => Number(run[at - 1]?.end === run[at]?.start);
  for (const at of [...run.keys()].sort((one, other) => isMidFigure(one) - isMidFigure(other))) {
    const candidates = forms.filter((form) => values.startsWith(form, at));
    const digits = candidates.map((form) => run.slice(at, at + form.length)).find(fits);
    if (digits) found.push(spanOf(digits));
  }
  return found.sort((one, other) => one.start - other.start);
}

const LONG_TEXT = 1000;
const MOST_REMEMBERED = 100;
/** Most of a request is the same few long texts: the system prompts and the tools. */
const runsOfLongTexts = new Map<string, string[]>();

/** The digits of every run that is as long as an ending, and of some shorter ones. */
function longRunsIn(written: string): string[] {
  const isLong = written.length >= LONG_TEXT;
  const known = isLong && runsOfLongTexts.get(written);
  if (known) return known;
  const runs = written.replace(ESCAPE, '  ').match(MAYBE_RUN)?.flatMap(runsOf).map(valuesOf) ?? [];
  if (runsOfLongTexts.size >= MOST_REMEMBERED) runsOfLongTexts.clear();
  if (isLong) runsOfLongTexts.set(written, runs);
  return runs;
}

/** A test that nearly every text fails, which spares it `formsOf` and `findNumber`. */
export function mayHoldAnyOf(addresses: string[]): (written: string) => boolean {
  const endings = addresses.map((address) => address.replace(/\D/g, '').slice(-ENDING_DIGITS));
  if (endings.some(({ length }) => length < ENDING_DIGITS)) return () => true;
  return (written) => longRunsIn(written).some((run) => endings.some((ending) => run.includes(ending)));
}

/** Where any of `forms`, given longest first, stands in the text, from its first digit to its last. */
export function findNumber(written: string, forms: string[]): Span[] {
  const text = written.replace(ESCAPE, '  ');
  return runsOf(text).flatMap((run) => findInRun(text, run, forms));
}
