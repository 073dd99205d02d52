import { counted, formatNumber } from '../../shared/text.ts';
import type { Params } from '../app/address.ts';
import { COUNTRIES } from '../format/countries.ts';
import { formatClock } from '../format/time.ts';
import { CATALOGUE, isSettingPath } from './catalogue.ts';

interface Words {
  label: string;
  unit?: string;
  choices?: Record<string, string>;
  control?: string;
  placeholder?: string;
}

export interface Place {
  screen: 'settings' | 'review' | 'pairs' | 'compliance';
  params: Params;
  /** The words on that screen to land on, if they are not the label. */
  landOn?: string;
}

export const inSection = (section: string): Place => ({ screen: 'settings', params: { section } });
const REVIEW: Place = { screen: 'review', params: { tab: 'questionnaire' } };
const PAIRS: Place = { screen: 'pairs', params: { tab: 'rules' } };
const PAYMENT: Place = { screen: 'compliance', params: {}, landOn: 'Payment rules' };

/** The settings that have editors of their own, and so are not in the catalogue. */
export const ELSEWHERE: Record<string, Words & Place> = {
  stratify_by: { label: 'Stratify by', ...inSection('arms') },
  prompt_probability: { label: 'Prompt probability', ...inSection('arms') },
  openai_api_key: { label: 'API key', ...inSection('model') },
  transcription_api_key: { label: 'Transcription key', ...inSection('model') },
  smtp_password: { label: 'Mail password', ...inSection('safety') },
  twilio_auth_token: { label: 'Auth token', ...inSection('channel') },
  'screening.enabled': { label: 'Screen new participants', ...REVIEW },
  'screening.questions': { label: 'Screening questions', ...REVIEW, landOn: 'Questions' },
  'screening.min_photos': { label: 'Photos required', ...REVIEW },
  'screening.id_check': { label: 'Ask for a driving licence', ...REVIEW },
  'screening.min_age': { label: 'Minimum age', ...REVIEW },
  'screening.images_to_model': { label: 'Send images to the model', ...REVIEW },
  'pairs.venues': { label: 'Venues', ...PAIRS },
  'pairs.blocked_words': { label: 'Blocked words', ...PAIRS },
  'pairs.reminder_hours': {
    label: 'Remind a pair before meeting',
    unit: 'hours',
    ...PAIRS,
    landOn: 'Remind them',
  },
  'pairs.follow_up_hours': {
    label: 'Ask whether they met, after',
    unit: 'hours',
    ...PAIRS,
    landOn: 'Ask whether they met',
  },
  'pairs.close_after_hours': {
    label: 'Close the relay after',
    unit: 'hours',
    ...PAIRS,
    landOn: 'Close the relay',
  },
  'payment.currency': { label: 'Currency', ...PAYMENT },
  'payment.per_run': { label: 'Payment for each completed questionnaire', ...PAYMENT },
  'payment.per_answered_day': { label: 'Payment for each day with an answer', ...PAYMENT },
  'payment.bonus': { label: 'Bonus', ...PAYMENT },
  'payment.bonus_percent': { label: 'Share that the bonus needs', unit: 'percent', ...PAYMENT },
};

/** A setting as its screen names it, by its dotted name. */
export function wordsFor(path: string): Words | undefined {
  if (isSettingPath(path)) return CATALOGUE[path];
  return Object.hasOwn(ELSEWHERE, path) ? ELSEWHERE[path] : undefined;
}

/** A stored value as its screen shows it: "1 hour", "Never", a time in the system's format. */
export function valueInWords({ unit, choices, control }: Words, value: string): string {
  if (control === 'time') return formatClock(value);
  if (control === 'country') return COUNTRIES.find((country) => country.value === value)?.label ?? value;
  if (!unit || !value || Number.isNaN(Number(value))) return choices?.[value] ?? value;
  return unit.endsWith('s')
    ? counted(Number(value), unit.slice(0, -1))
    : `${formatNumber(Number(value))} ${unit}`;
}
