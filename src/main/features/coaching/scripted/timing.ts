import { EVERY_DAY, MAX_SCHEDULES } from '../../../../shared/coaching.ts';
import { minuteOfDay } from '../../../../shared/time.ts';
import { formatClock } from '../../../core/language/en/times/clock-time.ts';
import type { ExactDailyTime, PartOfDay } from '../../../core/language/en/times/daily-time.ts';
import { fallsIn, MINUTES_A_DAY } from '../../../core/language/en/times/part-of-day.ts';
import { writeTime } from '../../../core/language/formats.ts';
import { wordsOf } from '../../../core/language/plain-text.ts';
import { savedTime } from '../built-in/plan.ts';
import { replaceSchedule, timesOf } from '../built-in/schedule.ts';
import { isMedicationStudy } from '../focus.ts';
import { spokenDays, spokenTimes } from '../spoken-times.ts';
import type { Exchange } from './exchange.ts';
import { saySchedule, scheduleMeant } from './schedule-changes.ts';

const USUAL_TIME: Record<PartOfDay, string> = {
  morning: '08:00',
  afternoon: '13:00',
  evening: '18:30',
  night: '21:00',
};
const SHIFT = /\b(half an|an|one|two|\d+) (hours?|min\w*) (earlier|later)\b/;
const AMOUNTS: Record<string, number> = { 'half an': 0.5, an: 1, one: 1, two: 2 };

export function partOfDay({ memory, profile, language }: Exchange): PartOfDay | undefined {
  return (
    memory.partOfDay ??
    language.readPartOfDay(profile.prompt_anchor) ??
    language.readPartOfDay(profile.habit_domain) ??
    undefined
  );
}

/** The time for someone who leaves it to the coach. */
export function usualTime(chat: Exchange): ExactDailyTime {
  return chat.memory.offered?.[0] ?? { kind: 'fixed', time: USUAL_TIME[partOfDay(chat) ?? 'morning'] };
}

/** Whether their daily moment lies in another part of the day than this time. */
export function clashesWithAnchor({ profile, language }: Exchange, time: ExactDailyTime): boolean {
  const part = language.readPartOfDay(profile.prompt_anchor);
  return part !== null && !fallsIn(part, minuteOfDay(timesOf(time).start));
}

/** Moves their prompt to this time, or makes the first schedule. `request` is how they asked. */
export async function setTime(chat: Exchange, time: ExactDailyTime, request = ''): Promise<void> {
  const { memory, draft, language } = chat;
  const times = timesOf(time);
  const words = wordsOf(request);
  const isExtra =
    !memory.weekdays && /\b(?:also|add|as well|second|extra)\b/.test(words) && draft.schedules.length > 0;
  const from = language.readDailyTime(/\b(?:from|the) (\d[\d:.]* ?[ap]m)/i.exec(request)?.[1] ?? '');
  const old = isExtra
    ? undefined
    : scheduleMeant(chat, from?.kind === 'fixed' ? from.time : times.start, memory.weekdays);
  const weekdays = memory.weekdays ?? (old ?? draft.schedules[0])?.rule.weekdays ?? EVERY_DAY;
  // "10am on weekends" leaves the other days as they were.
  const others = old?.rule.weekdays.filter((day) => !weekdays.includes(day)) ?? [];
  const keepsOthers =
    others.length > 0 &&
    !/\b(?:only|just|no|not|except)\b/.test(words) &&
    draft.schedules.length < MAX_SCHEDULES;
  const rules = [{ ...times, weekdays }, ...(old && keepsOthers ? [{ ...old.rule, weekdays: others }] : [])];

  Object.assign(memory, { offered: undefined, partOfDay: undefined, weekdays: undefined });
  if (!(await replaceSchedule(chat, old, rules))) return;
  if (!isExtra) await savePreferredTime(chat, time);
  saySchedule(chat);
}

function savePreferredTime(chat: Exchange, time: ExactDailyTime): Promise<void> {
  return chat.save({ preferred_time: time.kind === 'fixed' ? time.time : `${time.start}-${time.end}` });
}

/** Gives these days these times. Days that are not named stay as they were. */
export async function setTimesByDay(
  chat: Exchange,
  times: { time: ExactDailyTime; weekdays: number[] }[],
): Promise<void> {
  const before = chat.draft.schedules;
  const named = times.flatMap(({ weekdays }) => weekdays);
  for (const old of before) {
    const weekdays = old.rule.weekdays.filter((day) => !named.includes(day));
    if (weekdays.length < old.rule.weekdays.length)
      await replaceSchedule(chat, old, weekdays.length ? [{ ...old.rule, weekdays }] : []);
  }
  if (
    !(await replaceSchedule(
      chat,
      undefined,
      times.map(({ time, weekdays }) => ({ ...timesOf(time), weekdays })),
    ))
  ) {
    chat.draft.schedules = before;
    return;
  }
  if (times[0]) await savePreferredTime(chat, times[0].time);
  saySchedule(chat);
}

async function setDays(chat: Exchange, weekdays: number[]): Promise<void> {
  const { schedules } = chat.draft;
  if (!schedules.length)
    return chat.say('days_heard', { days: spokenDays(chat.draft.ctx, chat.draft.turn.person, weekdays) });
  const covered = schedules.flatMap(({ rule }) => rule.weekdays);
  for (const [index, old] of schedules.entries()) {
    // Each keeps its own days that are still wanted, and the first takes on any new ones.
    const days = weekdays.filter(
      (day) => old.rule.weekdays.includes(day) || (index === 0 && !covered.includes(day)),
    );
    await replaceSchedule(chat, old, days.length ? [{ ...old.rule, weekdays: days }] : []);
  }
  chat.memory.weekdays = undefined;
  saySchedule(chat);
}

/** "An hour later" */
function shifted({ draft }: Exchange, text: string): ExactDailyTime | undefined {
  const [, amount = '', unit = '', direction] = SHIFT.exec(wordsOf(text)) ?? [];
  const rule = draft.schedules[0]?.rule;
  if (!direction || !rule) return undefined;
  const by =
    Math.round((AMOUNTS[amount] ?? Number(amount)) * (unit.startsWith('h') ? 60 : 1)) % MINUTES_A_DAY;
  const move = (time: string): string =>
    formatClock((minuteOfDay(time) + (direction === 'later' ? by : MINUTES_A_DAY - by)) % MINUTES_A_DAY);
  return rule.start === rule.end
    ? { kind: 'fixed', time: move(rule.start) }
    : { kind: 'window', start: move(rule.start), end: move(rule.end) };
}

function chosenOffer({ memory, language }: Exchange, text: string): ExactDailyTime | undefined {
  const [first, second] = memory.offered ?? [];
  if (!second)
    return ['yes', 'okay', 'thanks'].includes(language.readSmallTalk(text) ?? '') ? first : undefined;
  const words = wordsOf(text);
  if (/\d/.test(words)) return undefined;
  const part = language.readPartOfDay(text);
  if (part === 'morning' || /(?<!\bi )\b(?:a ?m|first|former)\b/.test(words)) return first;
  return part || /\b(?:p ?m|second|latter)\b/.test(words) ? second : undefined;
}

/** "8am and 8pm": medication is often taken more than once a day. Every part must be a clock time. */
function severalTimes({ draft, language }: Exchange, text: string): ExactDailyTime[] {
  if (!isMedicationStudy(draft.ctx) || language.readDailyTime(text)?.kind === 'window') return [];
  const parts = language.splitList(text).filter((part) => /\d/.test(part));
  const times = parts.flatMap((part) => {
    const time = language.readDailyTime(part);
    return time?.kind === 'fixed' && !language.readWeekdays(part, EVERY_DAY) ? [time] : [];
  });
  const isWhole = times.length === parts.length && !language.isNegative(wordsOf(text));
  return isWhole && times.length > 1 && times.length <= MAX_SCHEDULES ? times : [];
}

/** What came of a text about timing: a time was set, only days were, a time is on offer, or nothing. */
type TimingOutcome = ExactDailyTime | 'days' | 'offered' | undefined;

export async function takeTiming(chat: Exchange, text: string): Promise<TimingOutcome> {
  const { memory, draft, language } = chat;
  const several =
    chat.asked === 'preferred_time' || chat.asked === 'new_time' ? severalTimes(chat, text) : [];
  if (several.length) {
    await setTimesByDay(
      chat,
      several.map((time) => ({ time, weekdays: EVERY_DAY })),
    );
    return several[0];
  }
  const current = draft.schedules.flatMap(({ rule }) => rule.weekdays);
  const weekdays = language.readWeekdays(text, current.length ? current : EVERY_DAY);
  if (weekdays) memory.weekdays = weekdays;

  // Someone with a 9am prompt who says "move it to 7" may mean either, whatever their old moment was.
  const hint = chat.profile.preferred_time && !memory.redo?.length ? memory.partOfDay : partOfDay(chat);
  const time =
    shifted(chat, text) ?? chosenOffer(chat, text) ?? language.readDailyTime(text, { partOfDay: hint });
  if (time?.kind === 'fixed' || time?.kind === 'window') {
    await setTime(chat, time, text);
    return time;
  }
  if (time?.kind === 'ambiguous') memory.offered = [time.morning, time.evening];
  else if (time?.kind === 'vague') {
    memory.partOfDay = time.partOfDay;
    memory.offered = [{ kind: 'fixed', time: USUAL_TIME[time.partOfDay] }];
  } else if (weekdays) await setDays(chat, weekdays);
  return time ? 'offered' : weekdays ? 'days' : undefined;
}

/** The question that settles the times on offer, if there are any. */
export function offerQuestion(chat: Exchange): string | undefined {
  const [first, second] = (chat.memory.offered ?? []).map(timesOf);
  if (!first) return undefined;
  if (!second)
    return chat.text('preferred_time_offer', {
      time: writeTime(chat.draft.ctx, chat.draft.turn.person, first.start),
    });
  const [morning = '', evening = ''] = [first, second].map((times) =>
    times.start === times.end
      ? writeTime(chat.draft.ctx, chat.draft.turn.person, times.start)
      : spokenTimes(chat.draft.ctx, chat.draft.turn.person, times),
  );
  return chat.text('preferred_time_either', { morning, evening });
}

/** A profile that the model or a coordinator filled in may have a time and no schedule yet. */
export async function ensureSchedule(chat: Exchange): Promise<void> {
  if (chat.draft.schedules.length) return;
  const saved = savedTime(chat.profile);
  if (saved) return setTime(chat, saved);
  if (typeof (await takeTiming(chat, chat.profile.preferred_time)) !== 'object')
    await setTime(chat, usualTime(chat));
}
