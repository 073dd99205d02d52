import { TEXT_FORMATS } from '../../../../shared/questionnaires/formats.ts';
import type { Item } from '../../../../shared/questionnaires/schema.ts';
import type { LanguagePack } from '../../../core/language/pack.ts';
import { asciiDigits, wordsOf } from '../../../core/language/plain-text.ts';
import type { Reading } from '../../../core/questions/answers.ts';
import { byWholeLabel, readOutOf } from '../../../core/questions/read-choice.ts';
import type { AnswerValue, Question } from '../../../core/questions/tables.ts';

type Numeric = Extract<Item, { type: 'scale' | 'number' }>;

/** Symbols that are not the start of their unit's name. */
const SYMBOLS = new Map(
  Object.entries({ kg: 'kilogram', km: 'kilomet', cm: 'centimet', lb: 'pound', h: 'hour', hr: 'hour' }),
);
const WITH_UNIT = /^(.*\d) ?(\p{L}+|%)\.?$/u;

/** "7/10" on a scale that ends at 10, a scale's own label, or "30 minutes" where minutes were asked for. */
function readQuantity(item: Numeric, body: string, language: LanguagePack): number | null {
  const text = asciiDigits(body).trim();
  if (text.length > 200) return null;
  const rating = item.max === undefined ? null : readOutOf(text, item.max, language);
  if (rating !== null) return rating;
  if (item.type === 'scale' && wordsOf(text)) {
    if (wordsOf(text) === wordsOf(item.min_label ?? '')) return item.min;
    if (wordsOf(text) === wordsOf(item.max_label ?? '')) return item.max;
  }
  const [, amount, unit = ''] = WITH_UNIT.exec(text) ?? [];
  const stem = wordsOf(unit).replace(/(?<=..)s$/, '');
  const name = SYMBOLS.get(stem) ?? stem;
  // "2 hours" is no answer to a question in minutes, and "2 m" is not either.
  const isAsked = (word: string): boolean => word === stem || (name.length > 2 && word.startsWith(name));
  const fits = stem ? wordsOf(item.text).split(' ').some(isAsked) : item.text.includes('%');
  return amount && fits ? language.readNumber(amount) : null;
}

/** Whether a value keeps the limits that the question mechanism does not know of. */
function fits(item: Item, value: AnswerValue, today: string): boolean {
  if (item.type === 'text') return !item.format || TEXT_FORMATS[item.format].pattern.test(String(value));
  if (item.type === 'time' || item.type === 'date') {
    const [min, max] = [item.min, item.max].map((limit) => (limit === 'today' ? today : limit));
    return String(value) >= (min ?? '') && (!max || String(value) <= max);
  }
  if (item.type !== 'number' && item.type !== 'scale') return true;
  const number = Number(value);
  const places = item.type === 'scale' ? 0 : item.decimals;
  const isInRange = number >= (item.min ?? -Infinity) && number <= (item.max ?? Infinity);
  return (
    isInRange &&
    Number.isFinite(number) &&
    (places === undefined || Number(number.toFixed(places)) === number)
  );
}

interface Reply {
  item: Item;
  question: Question;
  body: string;
  language: LanguagePack;
  today: string;
}

/** What a reply says, given what the question mechanism made of it. BACK and SKIP are no answers, unless an option is called that. */
export function readReply(
  { item, question, body, language, today }: Reply,
  usual: Reading | null,
): Reading | null {
  const command =
    byWholeLabel(body, question.options) || item.type === 'file' ? null : language.readRunCommand(body);
  if (command === 'back' || command === 'skip') return null;
  if (usual) return fits(item, usual.value, today) ? usual : null;
  if (command === 'none' && item.type === 'many' && !item.required) return { value: [], readBy: 'words' };
  if (item.type !== 'number' && item.type !== 'scale') return null;
  const number = command === 'none' && item.type === 'number' ? 0 : readQuantity(item, body, language);
  if (number === null || !fits(item, number, today)) return null;
  return { value: question.options.length ? String(number) : number, readBy: 'words' };
}
