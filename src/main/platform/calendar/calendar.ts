import { Temporal } from 'temporal-polyfill/implementation';
import { DAY, MINUTE } from '../../../shared/time.ts';

/** YYYY-MM-DD, with no zone. These sort as text. */
export type LocalDate = string;
/** HH:MM, on a 24-hour clock. These sort as text too. */
export type LocalTime = string;

/** Every zone changes its offset on a quarter hour. */
const OFFSET_STEP = 15 * MINUTE;
const MOST_REMEMBERED = 20_000;
const remembered = new Map<string, number>();

/** Temporal's zone look-ups are slow, and a thousand people ask for the same 09:00. */
function remember(key: string, compute: () => number): number {
  if (remembered.size > MOST_REMEMBERED) remembered.clear();
  const value = remembered.get(key) ?? compute();
  remembered.set(key, value);
  return value;
}

function lookUpOffset(instant: number, zone: string): number {
  return remember(
    `${zone} ${instant}`,
    () => Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone).offsetNanoseconds / 1e6,
  );
}

/** How far the zone's clocks are ahead of UTC, in milliseconds. */
export function offsetAt(instant: number, zone: string): number {
  const midnight = Math.floor(instant / DAY) * DAY;
  const offset = lookUpOffset(midnight, zone);
  // No zone changes its clocks twice in a day.
  if (offset === lookUpOffset(midnight + DAY, zone)) return offset;
  return lookUpOffset(Math.floor(instant / OFFSET_STEP) * OFFSET_STEP, zone);
}

export function wallClock(instant: number, zone: string): { date: LocalDate; time: LocalTime } {
  const text = new Date(instant + offsetAt(instant, zone)).toISOString();
  return { date: text.slice(0, 10), time: text.slice(11, 16) };
}

/** A time that a clock change skips moves forward by the gap; of one that occurs twice, the first is taken. */
export function instantAt(date: LocalDate, time: LocalTime, zone: string): number {
  return remember(
    `${zone} ${date} ${time}`,
    () => Temporal.PlainDateTime.from(`${date}T${time}`).toZonedDateTime(zone).epochMilliseconds,
  );
}

export function addDays(date: LocalDate, days: number): LocalDate {
  return new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
}

export function daysBetween(from: LocalDate, to: LocalDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY;
}

/** Sunday is 0. */
export function weekdayOf(date: LocalDate): number {
  return new Date(date).getUTCDay();
}

/** The first time after `instant` that the wall clock shows `time`. */
export function nextAt(instant: number, time: LocalTime, zone: string): number {
  const { date } = wallClock(instant, zone);
  const today = instantAt(date, time, zone);
  return today > instant ? today : instantAt(addDays(date, 1), time, zone);
}

/** As a person would write it: "7pm", "8:30am". */
export function spokenTime(time: LocalTime): string {
  const hour = Number(time.slice(0, 2));
  const minutes = time.endsWith(':00') ? '' : time.slice(2);
  return `${hour % 12 || 12}${minutes}${hour < 12 ? 'am' : 'pm'}`;
}
