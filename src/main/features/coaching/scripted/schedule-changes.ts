import { minuteOfDay } from '../../../../shared/time.ts';
import type { SchedulePlan } from '../../../core/decisions/schedule-rules.ts';
import { spokenSchedule } from '../built-in/schedule.ts';
import type { Exchange } from './exchange.ts';

export function saySchedule(chat: Exchange): void {
  const when = spokenSchedule(chat);
  chat.say(when ? 'schedule_heard' : 'schedule_none', { when });
}

/** Of several schedules, the one meant is on the days named, and else the nearest in time. */
export function scheduleMeant({ draft }: Exchange, near: string, days?: number[]): SchedulePlan | undefined {
  const distance = ({ rule }: SchedulePlan): number =>
    Math.abs(minuteOfDay(rule.start) - minuteOfDay(near)) +
    (days?.some((day) => rule.weekdays.includes(day)) === false ? 10_000 : 0);
  return draft.schedules.toSorted((a, b) => distance(a) - distance(b))[0];
}
