import { fitsPoll } from '../../../../shared/channel.ts';
import { TEXT_FORMATS } from '../../../../shared/questionnaires/formats.ts';
import type { Progress } from '../../../../shared/questionnaires/progress.ts';
import type { AskedItem } from '../../../../shared/questionnaires/schema.ts';
import { readsEnglish, writeValue } from '../../../core/language/formats.ts';
import { zoneOf } from '../../../core/participants/people.ts';
import type { NewQuestion } from '../../../core/questions/ask.ts';
import { sayQuestions, withOptions } from '../../../core/questions/present.ts';
import type { Option } from '../../../core/questions/tables.ts';
import { wallClock } from '../../../platform/calendar/calendar.ts';
import { type Reader, say, worded } from './wording.ts';

/** A longer scale is asked as a number. */
const MOST_POINTS = 12;
/** Twilio takes 1,600 characters. */
const LONGEST_JOINED = 1400;

export interface Composed {
  /** What goes ahead of the question, in messages of its own. */
  before: string[];
  body: string;
  /** `plain` and `poll` only: a typed question's options are in the body already. */
  asked: Required<Pick<NewQuestion, 'type' | 'options' | 'form'>> & Pick<NewQuestion, 'range'>;
}

export interface Manner {
  /** Paragraphs that open the message: the title, notes, an apology. */
  lead: string[];
  polls: boolean;
  /** Says all that fits, for a reply that did not. */
  inFull?: boolean;
}

function optionsOf({ ctx, person }: Reader, item: AskedItem): Option[] {
  if ('options' in item) return item.options.map(({ value, label }) => ({ id: String(value), label }));
  if (item.type === 'yes_no')
    return [
      { id: '1', label: sayQuestions(ctx, person, 'yes') },
      { id: '0', label: sayQuestions(ctx, person, 'no') },
    ];
  if (item.type !== 'scale' || item.max - item.min >= MOST_POINTS) return [];
  const points = Array.from({ length: item.max - item.min + 1 }, (_, index) => String(item.min + index));
  return points.map((point) => ({ id: point, label: point }));
}

function anchorsOf(item: AskedItem): string {
  if (item.type !== 'scale') return '';
  const { min, max, min_label, mid_label, max_label } = item;
  const anchors = [
    [min, min_label],
    [Math.round((min + max) / 2), mid_label],
    [max, max_label],
  ];
  return anchors.flatMap(([point, label]) => (label ? `${point} = ${label}` : [])).join(', ');
}

/** What fits an item that has no options. */
function whatFits({ ctx, person }: Reader, item: AskedItem, inFull: boolean): string[] {
  if (item.type === 'file') return [say(ctx, person, 'file')];
  if (item.type === 'text' && item.format)
    return [say(ctx, person, 'format', { example: TEXT_FORMATS[item.format].example })];
  if (item.type === 'text') return inFull ? [say(ctx, person, 'words')] : [];
  if (item.type === 'time' || item.type === 'date') {
    const today = (): string => wallClock(ctx.clock.now(), zoneOf(ctx, person ?? { timezone: '' })).date;
    const [min, max] = [item.min, item.max].map((limit) =>
      writeValue(ctx, person, limit === 'today' && !readsEnglish(ctx, person) ? today() : limit, item.type),
    );
    const limits = [
      min ? say(ctx, person, 'earliest', { min }) : '',
      max ? say(ctx, person, 'latest', { max }) : '',
    ];
    return [say(ctx, person, item.type), ...(inFull ? limits : [])];
  }
  if (item.type !== 'number' && item.type !== 'scale') return [];
  const { min, max } = item;
  const places = item.type === 'scale' ? 0 : item.decimals;
  const precision =
    inFull && places !== undefined ? say(ctx, person, places ? 'decimals' : 'whole', { places }) : '';
  if (min !== undefined && max !== undefined)
    return [sayQuestions(ctx, person, 'range', { min, max }), precision];
  if (min !== undefined) return [say(ctx, person, 'number_from', { min }), precision];
  return [max === undefined ? say(ctx, person, 'number') : say(ctx, person, 'number_to', { max }), precision];
}

const joined = (parts: string[], by = '\n\n'): string => parts.filter(Boolean).join(by);

/** Paragraphs as messages, in as few as will hold them. */
export function inMessages(paragraphs: string[]): string[] {
  const whole = joined(paragraphs);
  return (whole.length > LONGEST_JOINED ? paragraphs : [whole]).filter(Boolean);
}

/** The message that asks an item: a native poll where one fits, else text that says how to answer. */
export function compose(
  reader: Reader,
  source: AskedItem,
  { done, total }: Progress,
  manner: Manner,
): Composed {
  const { ctx, person } = reader;
  const { item } = worded(reader, source);
  const { lead, polls, inFull = false } = manner;
  const options = optionsOf(reader, item);
  const type = item.type === 'scale' ? (options.length ? 'choice' : 'number') : item.type;
  const numbered = say(ctx, person, 'question', { number: done.length + 1, total, question: item.text });
  const question = joined([numbered, anchorsOf(item)], '\n');
  const hints = [
    item.required ? '' : say(ctx, person, item.type === 'many' ? 'or_none' : 'skip_hint'),
    done.length === 1 ? say(ctx, person, 'back_hint') : '',
  ];

  const labels = options.map(({ label }) => label);
  const fits = (body: string): boolean => polls && type !== 'many' && fitsPoll(body, labels);
  const bare = [joined([question, joined(hints, ' ')], '\n'), question].find(fits);
  if (bare) {
    const whole = joined([...lead, bare]);
    const asked = { type, options, form: 'poll' as const };
    return fits(whole) ? { before: [], body: whole, asked } : { before: inMessages(lead), body: bare, asked };
  }

  const listed = options.length ? withOptions(ctx, person, question, { type, options }) : question;
  const typed = joined(
    [listed, joined([...(options.length ? [] : whatFits(reader, item, inFull)), ...hints], ' ')],
    '\n',
  );
  const range =
    type === 'number' && (item.type === 'scale' || item.type === 'number')
      ? { min: item.min, max: item.max, whole: item.type === 'scale' || item.decimals === 0 }
      : undefined;
  const asked = { type, options, range, form: 'plain' as const };
  const whole = joined([...lead, typed]);
  return whole.length > LONGEST_JOINED
    ? { before: inMessages(lead), body: typed, asked }
    : { before: [], body: whole, asked };
}

/** The notes that come before the next question, or before the end. One that lacks a participant field is left out. */
export function notesOf(reader: Reader, { notes }: Progress): string[] {
  return notes
    .map((note) => worded(reader, note))
    .flatMap(({ item, missing }) => (missing.length ? [] : (item.text ?? '')));
}
