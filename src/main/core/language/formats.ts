// Dates, times, numbers and lists as one person writes them. English keeps the forms of a chat, such as "7pm".
import { parsePhoneNumberFromString } from 'libphonenumber-js';
import { baseOf, ENGLISH } from '../../../shared/languages.ts';
import type { Settings } from '../../../shared/settings.ts';
import { type LocalDate, type LocalTime, spokenTime } from '../../platform/calendar/calendar.ts';
import type { Person } from '../participants/tables.ts';
import { languageCodeOf } from './languages.ts';

type Study = { settings: Settings };
type Reader = Pick<Person, 'language' | 'address'> | null;

/** Replies are read as Gregorian dates, and options are numbered in Western digits. */
const AS_READ_BACK = { calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC' };
const STYLES = {
  time: { timeStyle: 'short' },
  day: { weekday: 'long', day: 'numeric', month: 'long' },
  date: { dateStyle: 'long' },
  moment: { weekday: 'long', day: 'numeric', month: 'long', hour: 'numeric', minute: '2-digit' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

const formats = new Map<string, Intl.DateTimeFormat>();

export function readsEnglish({ settings }: Study, reader: Reader): boolean {
  return languageCodeOf(settings, reader) === ENGLISH;
}

/** Their language as it is written in the country of their phone number: "fr-CA". */
function localeOf({ settings }: Study, reader: Reader): string {
  const code = languageCodeOf(settings, reader);
  const country = reader && parsePhoneNumberFromString(`+${reader.address}`)?.country;
  const locale = new Intl.Locale(code);
  return new Intl.Locale(locale, { region: locale.region ?? country ?? settings.default_country }).toString();
}

function written(study: Study, reader: Reader, style: keyof typeof STYLES, wallClock: string): string {
  const locale = localeOf(study, reader);
  const key = `${locale} ${style}`;
  // For a language that Intl lacks, the fallback would otherwise be the laptop's own.
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat([locale, 'en-GB'], { ...STYLES[style], ...AS_READ_BACK });
  formats.set(key, format);
  return format.format(new Date(`${wallClock}Z`)).replace(/\s/g, ' ');
}

/** "7pm", "19:00", "19 h 00" */
export function writeTime(study: Study, reader: Reader, time: LocalTime): string {
  return readsEnglish(study, reader)
    ? spokenTime(time)
    : written(study, reader, 'time', `2000-01-01T${time}`);
}

/** One o'clock is singular: "a las 2:00", but "a la 1:00". */
const BEFORE_ONE_OCLOCK: Record<string, Map<string, string>> = {
  es: new Map([['las', 'la']]),
  pt: new Map([
    ['às', 'à'],
    ['as', 'a'],
    ['das', 'da'],
    ['pelas', 'pela'],
  ]),
};

/** A text whose articles agree with the times that will be filled in after them. */
export function agreeingWithTimes(
  code: string,
  template: string,
  values: Record<string, string | number>,
): string {
  const singular = BEFORE_ONE_OCLOCK[baseOf(code)];
  if (!singular) return template;
  return template.replace(/\p{L}+(?= \{\{(\w+)\}\})/gu, (word, name: string) =>
    /^0?1[:.]\d\d/.test(String(values[name])) ? (singular.get(word) ?? word) : word,
  );
}

/** "lunes, 9 de marzo" */
export function writeDay(study: Study, reader: Reader, date: LocalDate): string {
  return written(study, reader, 'day', `${date}T00:00`);
}

/** "9 de marzo de 2026" */
function writeDate(study: Study, reader: Reader, date: LocalDate): string {
  return written(study, reader, 'date', `${date}T00:00`);
}

/** "lundi 9 mars à 19:00" */
export function writeMoment(study: Study, reader: Reader, date: LocalDate, time: LocalTime): string {
  return written(study, reader, 'moment', `${date}T${time}`);
}

/** "7,5". Thousands are not grouped, so that a number can be typed back as it was shown. */
export function writeNumber(study: Study, reader: Reader, number: number): string {
  if (Number.isInteger(number) || readsEnglish(study, reader)) return String(number);
  const options = { ...AS_READ_BACK, useGrouping: false, maximumFractionDigits: 20 };
  return number.toLocaleString([localeOf(study, reader), 'en-GB'], options);
}

/** "lunes, martes y viernes" */
export function writeList({ settings }: Study, reader: Reader, items: string[]): string {
  const code = languageCodeOf(settings, reader);
  return new Intl.ListFormat([code === ENGLISH ? 'en-GB' : code, 'en-GB']).format(items);
}

/** A stored answer or field. In English it goes as it is stored. */
export function writeValue(study: Study, reader: Reader, value: unknown, type?: string): string {
  if (typeof value === 'number') return writeNumber(study, reader, value);
  const text = String(value ?? '');
  if (readsEnglish(study, reader)) return text;
  if (type === 'date' && /^\d{4}-\d\d-\d\d$/.test(text)) return writeDate(study, reader, text);
  return type === 'time' && /^\d\d:\d\d$/.test(text) ? writeTime(study, reader, text) : text;
}
