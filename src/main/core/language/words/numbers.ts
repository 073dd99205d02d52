import type { Lexicon } from './lexicon.ts';
import type { ListName } from './lists.ts';
import { COURTESY, type Part, type Scan } from './scan.ts';

const LONGEST_NUMBER = 60;

export function isDigits({ word, start, end }: Part): boolean {
  return end - start === 1 && /^\d+$/.test(word.text);
}

/** "Thirty" takes a "five", and "two hundred" a "thirty". "Eight" takes nothing, so "eight twenty" stays a time. */
function adds(first: Part, second: Part): boolean {
  if (first.list !== 'numbers' || second.list !== 'numbers' || isDigits(first) || isDigits(second))
    return false;
  const room = [1000, 100, 10].find((unit) => first.value >= 20 && first.value % unit === 0) ?? 0;
  return second.value < room && first.word.clause === second.word.clause;
}

/** As `scan.split`, with each whole number, in digits or in words, as one part of the list `numbers`. */
export function splitWithNumbers(scan: Scan, lists: ListName[]): Part[] {
  const parts: Part[] = [];
  for (const found of scan.split(['numbers', 'and', ...lists])) {
    const part: Part =
      !found.list && isDigits(found) ? { ...found, list: 'numbers', value: Number(found.word.text) } : found;
    const back = parts.at(-1)?.list === 'and' ? -2 : -1;
    const first = parts.at(back);
    if (first && adds(first, part))
      parts.splice(back, 2, { ...first, end: part.end, value: first.value + part.value });
    else parts.push(part);
  }
  return parts;
}

/** "1.500" is 1500 where the decimal mark is a comma. "1,500" there may be either, and is no number. */
function decimalValue(digits: string, code: string): number | null {
  const [, mark] = /^[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*$/.exec(digits) ?? [];
  if (!mark) return /^\d+[.,]\d+$/.test(digits) ? Number(digits.replace(',', '.')) : null;
  const isDecimalMark = (0.5).toLocaleString(code).includes(mark);
  return isDecimalMark ? null : Number(digits.replaceAll(mark, ''));
}

/** A message that is one number and nothing more: "2", "opción dos", "7,5", "10 000". */
export function readNumber(lexicon: Lexicon, text: string): number | null {
  if (text.length > LONGEST_NUMBER || /[?؟%<>]/.test(text)) return null;
  const scan = lexicon.scan(text.replace(/(?<=^\d{1,3})\s(?=\d{3}$)/, ''));
  const beside: ListName[] = ['before_number', ...COURTESY];
  const parts = splitWithNumbers(scan, beside).filter(({ list }) => !list || !beside.includes(list));
  // "Un 7" and "un siete" are a seven.
  const [opener, next] = parts;
  const isArticle = opener?.value === 1 && !isDigits(opener) && !!next;
  if (isArticle && (/^\d/.test(next.word.text) || scan.at(opener.start, 'filler').length)) parts.shift();
  const [part, another] = parts;
  if (!part || another) return null;
  const value = part.list === 'numbers' ? part.value : decimalValue(part.word.text, lexicon.code);
  const lead = scan.text.slice(0, part.word.from);
  if (value === null || /(?:^|\s)[.,]$/.test(lead)) return null;
  return /[-−–]$/.test(lead) ? -value : value;
}

export function splitOutOf(scan: Scan): string[] {
  const joint = scan.split(['out_of']).findLast(({ list }) => list);
  if (!joint || scan.text.includes('/')) return scan.text.split('/');
  return [scan.text.slice(0, joint.word.from), scan.text.slice(scan.words[joint.end - 1]?.to)];
}
