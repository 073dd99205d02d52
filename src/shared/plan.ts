import { z } from 'zod';
import { MAX_MESSAGE_LENGTH } from './channel.ts';
import { fieldName } from './fields.ts';
import { fileRefs } from './files.ts';
import { isRecord } from './records.ts';
import { counted } from './text.ts';
import { minuteOfDay, timeOfDay } from './time.ts';
import { wordingOf } from './wording.ts';

const PLAN_LIMITS = { steps: 1000, day: 3650, timesInWindow: 48, openMinutes: 43_200 };

function whole(min: number, max: number): z.ZodInt {
  const range = `must be a whole number from ${min} to ${max}`;
  return z.int(range).min(min, range).max(max, range);
}

const day = whole(-PLAN_LIMITS.day, PLAN_LIMITS.day);
const dayList = z.array(day).min(1, 'needs at least one day');
const dayRange = z.strictObject({ from: day, to: day, every: whole(1, PLAN_LIMITS.day).optional() });

/** A union reports only that nothing fits, so the fault is looked for in the form that was meant. */
const days = z.union([dayList, dayRange], {
  error({ input }) {
    if (!Array.isArray(input) && !isRecord(input)) return 'must be a list of days, or have "from" and "to"';
    const issue = (Array.isArray(input) ? dayList : dayRange).safeParse(input).error?.issues[0];
    return [typeof issue?.path[0] === 'string' && `"${issue.path[0]}"`, issue?.message]
      .filter(Boolean)
      .join(' ');
  },
});
export type Days = z.infer<typeof days>;

const samplingWindow = z.strictObject({
  start: timeOfDay,
  end: timeOfDay,
  /** Must be given, so that swapped times are refused and wake nobody. */
  ends_next_day: z.boolean().optional(),
  count: whole(1, PLAN_LIMITS.timesInWindow).default(1),
  min_gap_minutes: whole(0, 1440).default(0),
});
type SamplingWindow = z.infer<typeof samplingWindow>;

const stepShape = z.strictObject({
  name: z.string().trim().min(1, 'is required').max(60),
  /** A date field, whose date is day 0. Without one, day 1 is the day of becoming eligible. */
  anchor: fieldName.optional(),
  days,
  at: timeOfDay.optional(),
  window: samplingWindow.optional(),
  questionnaire: z.string().min(1, 'is required').optional(),
  body: wordingOf(z.string().trim().min(1, 'is required').max(MAX_MESSAGE_LENGTH)).optional(),
  attachments: fileRefs.optional(),
  /** Both count from the planned time. */
  expires_minutes: whole(1, PLAN_LIMITS.openMinutes).optional(),
  reminder_minutes: whole(1, PLAN_LIMITS.openMinutes).optional(),
  arms: z.array(z.string()).min(1, 'needs at least one arm, or else leave it out').optional(),
  when: z.string().trim().min(1, 'cannot be empty').optional(),
  /** A follow-up, which also goes to those who have completed the study. */
  after_completion: z.boolean().optional(),
});
export type Step = z.infer<typeof stepShape>;

/** How long a questionnaire stays open if its step does not say. */
export const USUAL_OPEN_MINUTES = 1440;

type Fault = [place: string, problem: string];

function windowFault({ start, end, ends_next_day, count, min_gap_minutes }: SamplingWindow): Fault | null {
  const length = minuteOfDay(end) - minuteOfDay(start) + (ends_next_day ? 1440 : 0);
  if (length <= 0) return ['window.end', 'must be later than the start, unless the window ends the next day'];
  if (length >= 1440) return ['window.end', 'must be less than a day after the start'];
  const gap = Math.max(1, min_gap_minutes);
  if ((count - 1) * gap <= length) return null;
  const needed = `${count} times at least ${counted(gap, 'minute')} apart need ${(count - 1) * gap} minutes`;
  return ['window', `${needed}, and ${start} to ${end} has ${length}`];
}

function daysFault({ days, anchor }: Step): Fault | null {
  if (!Array.isArray(days) && days.to < days.from) return ['days.to', 'cannot be before the first day'];
  if (Array.isArray(days) && new Set(days).size < days.length) return ['days', 'lists a day twice'];
  const first = Array.isArray(days) ? Math.min(...days) : days.from;
  return first < 1 && !anchor
    ? ['days', 'start at 1, the day of becoming eligible, unless the step has an anchor']
    : null;
}

function stepFault(step: Step): Fault | null {
  const { at, window, questionnaire, body, reminder_minutes, expires_minutes = USUAL_OPEN_MINUTES } = step;
  if (!at === !window) return ['at', 'give either at or window'];
  const hasFiles = Boolean(step.attachments?.length);
  if (questionnaire && hasFiles)
    return ['attachments', 'are only for a message. Send them in a step of their own'];
  if (!questionnaire === !(body || hasFiles)) return ['body', 'give either body or questionnaire'];
  if (reminder_minutes && !questionnaire) return ['reminder_minutes', 'is only for a questionnaire'];
  if (reminder_minutes && reminder_minutes >= expires_minutes)
    return ['reminder_minutes', `must come before it expires, after ${counted(expires_minutes, 'minute')}`];
  return daysFault(step) ?? (window ? windowFault(window) : null);
}

export const plan = z.strictObject({
  steps: z
    .array(stepShape)
    .max(PLAN_LIMITS.steps, `a plan can have at most ${PLAN_LIMITS.steps} steps`)
    .superRefine((steps, check) => {
      const names = new Set<string>();
      for (const [index, step] of steps.entries()) {
        const fault: Fault | null = names.has(step.name)
          ? ['name', `two steps are named "${step.name}"`]
          : stepFault(step);
        if (fault)
          check.addIssue({ code: 'custom', path: [index, ...fault[0].split('.')], message: fault[1] });
        names.add(step.name);
      }
    }),
});
export type Plan = z.infer<typeof plan>;

/** In order, from `earliest` on. */
export function* daysOf(days: Days, earliest = -Infinity): Generator<number> {
  if (Array.isArray(days)) return yield* days.filter((each) => each >= earliest).sort((a, b) => a - b);
  const { from, to, every = 1 } = days;
  const passed = Math.max(0, Math.ceil((earliest - from) / every));
  for (let each = from + passed * every; each <= to; each += every) yield each;
}

export function fallsOn({ days }: Step, day: number): boolean {
  return daysOf(days, day).next().value === day;
}

export function lastDayOf({ days }: Step): number {
  return Math.max(...daysOf(days));
}

/** "Days 2 to 8", "Day -1 from visit_date". */
export function describeDays({ days, anchor }: Step): string {
  const written = Array.isArray(days)
    ? `${days.length === 1 ? 'Day' : 'Days'} ${[...daysOf(days)].join(', ')}`
    : `Days ${days.from} to ${days.to}${(days.every ?? 1) > 1 ? `, every ${days.every} days` : ''}`;
  return anchor ? `${written} from ${anchor}` : written;
}

/** "10:00", "6 times at random, 09:00 to 21:00, at least 60 minutes apart". */
export function describeTimes({ at = '', window }: Step): string {
  if (!window) return at;
  const { start, end, ends_next_day, count, min_gap_minutes: gap } = window;
  const apart = count > 1 && gap ? `, at least ${counted(gap, 'minute')} apart` : '';
  return `${count === 1 ? 'Once' : `${count} times`} at random, ${start} to ${end}${ends_next_day ? ' the next day' : ''}${apart}`;
}
