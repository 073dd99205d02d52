import { TEXT_FORMATS } from '../../../../shared/questionnaires/formats.ts';
import type { AskedItem, ItemValue } from '../../../../shared/questionnaires/schema.ts';
import { minuteOfDay } from '../../../../shared/time.ts';
import type { Context } from '../../../core/feature/context.ts';
import { readsEnglish } from '../../../core/language/formats.ts';
import { zoneOf } from '../../../core/participants/people.ts';
import type { Person } from '../../../core/participants/tables.ts';
import { addDays, wallClock } from '../../../platform/calendar/calendar.ts';
import { openItemOf } from '../../questionnaires/index.ts';
import { lineAbout } from './lines.ts';
import { chance } from './personas.ts';
import type { Member } from './tables.ts';

/** A made-up answer that starts a safety hold would end that person's rehearsal, so it is drawn again. */
const MOST_DRAWS = 12;

/** `draw` is in [0, 1). */
function valueFor(item: AskedItem, draw: number, today: string, words: string): ItemValue {
  const between = (low: number, high: number): number => low + Math.floor(draw * (high - low + 1));
  switch (item.type) {
    case 'choice':
    case 'many': {
      const code = String(item.options[between(0, item.options.length - 1)]?.value);
      return item.type === 'many' ? [code] : code;
    }
    case 'yes_no':
      return between(0, 1);
    case 'scale':
    case 'number': {
      const low = item.min ?? Math.min(0, (item.max ?? 10) - 10);
      const high = item.max ?? low + 10;
      return Math.ceil(low) > high ? low : between(Math.ceil(low), Math.floor(high));
    }
    case 'time': {
      const minutes = between(minuteOfDay(item.min ?? '00:00'), minuteOfDay(item.max ?? '23:59'));
      return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
    }
    case 'date':
      return (item.max ?? item.min)?.replace('today', today) ?? addDays(today, -between(0, 30));
    default:
      return item.type === 'text' && item.format ? TEXT_FORMATS[item.format].example : words;
  }
}

/** As it is typed: in English, an hour before noon needs its "am". */
function typed(item: AskedItem, value: ItemValue, isEnglish: boolean): string {
  const text = String(value);
  if (item.type !== 'time' || text >= '12:00' || !isEnglish) return text;
  return `${Number(text.slice(0, 2)) || 12}:${text.slice(3)} am`;
}

/** What they send to the question that is out, or null if that run is over. */
export function questionnaireReply(
  ctx: Context,
  member: Member,
  person: Person,
  runId: string,
): { body: string } | { vote: string } | 'picture' | null {
  const open = openItemOf(ctx, person.id);
  if (open?.run.id !== runId) return null;
  const { run, item, question, isUrgent } = open;
  if (item.type === 'file') return 'picture';
  const subject = `${run.key ?? run.scheduledAt} ${item.name}`;
  const today = wallClock(ctx.clock.now(), zoneOf(ctx, person)).date;
  const words = lineAbout(member, 'screening', subject);
  let value: ItemValue = null;
  for (let attempt = 0; attempt < MOST_DRAWS && (value === null || isUrgent(value)); attempt++) {
    // Half of each first draw is the person's own level, so that their scores hang together.
    const noise = chance(member, `${subject} ${attempt}`);
    value = valueFor(
      item,
      attempt ? noise : (chance(member, `level ${item.name}`) + noise) / 2,
      today,
      words,
    );
  }
  const label = question.options.find(({ id }) => id === String(value))?.label;
  if (label === undefined) return { body: typed(item, value, readsEnglish(ctx, person)) };
  return question.form === 'poll' ? { vote: label } : { body: label };
}
