// A profile may hold words that would raise a concern: from an older version, a script or the model.
import { hash } from 'node:crypto';
import type { ConcernCategory } from '../../../shared/attention.ts';
import type { Settings } from '../../../shared/settings.ts';
import { openAlerts, raiseAlert } from '../../core/alerts/alerts.ts';
import { alerts } from '../../core/alerts/tables.ts';
import { CONCERN } from '../../core/attention/concerns.ts';
import type { Context } from '../../core/feature/context.ts';
import { hasGraveWord } from '../../core/language/en/grave-words.ts';
import { readsEnglish } from '../../core/language/formats.ts';
import { languageCodeOf, packOf } from '../../core/language/languages.ts';
import { getPerson } from '../../core/participants/people.ts';
import type { Person } from '../../core/participants/tables.ts';
import { readSafety, readWording, type SafetyReading } from '../../core/safety/read-safety.ts';
import { coachStates } from './tables.ts';

/** A coach needs to know of an illness or an injury, and so may keep those. */
const HARMFUL: ConcernCategory[] = ['crisis', 'self_abuse', 'disordered_eating', 'threat'];

export const SAD_FACE = /[😢😭😞😔😟😣😖😩😫🥺😰😨😥😡🤬😠🙁☹💔🖕🙄😒🤒🤕🤢🤮🔪💊]/u;

/** Room for the profiles of a few thousand people. */
const MOST_REMEMBERED = 20_000;
/** Saving the settings makes a new object, so nothing here outlives the alert words and lists that it was read by. */
const ordinaryWords = new WeakMap<Settings, Set<string>>();

/** A profile is checked several times in each turn and for each prompt, and seldom changes. */
function isOrdinary({ settings }: Context, person: Person, text: string): boolean {
  const code = languageCodeOf(settings, person);
  const key = `${code} ${text}`;
  const known = ordinaryWords.get(settings) ?? new Set();
  if (known.has(key)) return true;
  if (readWording(packOf(settings, code), settings, text)) return false;
  if (known.size >= MOST_REMEMBERED) known.clear();
  ordinaryWords.set(settings, known.add(key));
  return true;
}

/** So that a deleted person's words do not stay in memory. */
export function forgetOrdinaryWords({ settings }: Context): void {
  ordinaryWords.delete(settings);
}

function readKept(ctx: Context, person: Person, text: string | undefined): SafetyReading | null {
  return !text || isOrdinary(ctx, person, text) ? null : readSafety(ctx, person, text);
}

function harmIn(ctx: Context, person: Person, text: string | undefined): ConcernCategory | null {
  const reading = readKept(ctx, person, text);
  return reading && reading.level !== 'needs_reply' && HARMFUL.includes(reading.category)
    ? reading.category
    : null;
}

/** The same fields, with those emptied that no coach may keep. */
export function withoutHarmfulWords<Fields extends Record<string, string | undefined>>(
  ctx: Context,
  person: Person,
  fields: Fields,
): Fields {
  const harmful = Object.keys(fields).filter((name) => harmIn(ctx, person, fields[name]));
  return { ...fields, ...Object.fromEntries(harmful.map((name) => [name, ''])) };
}

/** Words of death that raise nothing would still be cruel in a daily prompt. Only English is read: "die" is German too. */
export function isGrave(ctx: Context, person: Person, text: string | undefined): boolean {
  return !!text && readsEnglish(ctx, person) && hasGraveWord(text);
}

/** Their words, or '' if they are grave or would raise any concern. */
export function ifSafeToQuote(ctx: Context, person: Person, text: string): string {
  return isGrave(ctx, person, text) || readKept(ctx, person, text) ? '' : text;
}

/** The concern that their saved habit raises, until a coordinator has resolved its alert. */
function unreviewedHabit(
  ctx: Context,
  personId: string,
): { category: ConcernCategory; cause: string } | null {
  const habit = ctx.store.one(coachStates, { personId })?.profile.habit_domain;
  const category = habit ? harmIn(ctx, getPerson(ctx, personId), habit) : null;
  if (!habit || !category) return null;
  const cause = `habit:${hash('sha256', habit)}`;
  const isReviewed = ctx.store
    .all(alerts, { kind: CONCERN, personId, cause })
    .some(({ resolvedAt }) => resolvedAt !== null);
  return isReviewed ? null : { category, cause };
}

/** Why prompts and coaching wait for a coordinator, or null. Nobody is urged on after a fall, a death or a purge. */
export function whyWaitForTeam(
  ctx: Context,
  personId: string,
): 'unsafe_habit' | 'adverse_event' | 'concern' | null {
  if (unreviewedHabit(ctx, personId)) return 'unsafe_habit';
  const open = openAlerts(ctx, CONCERN, personId).map(({ category }) => category);
  if (open.includes('adverse_event')) return 'adverse_event';
  return open.includes('bereavement') || open.includes('disordered_eating') ? 'concern' : null;
}

export function reportUnsafeHabit(ctx: Context, personId: string): void {
  const found = unreviewedHabit(ctx, personId);
  if (!found) return;
  const message =
    'Their saved habit may be unsafe, so they get no prompts or coaching. Talk to them and change it on their Coach tab, then resolve this alert.';
  const alertId = raiseAlert(ctx, { kind: CONCERN, personId, message, ...found });
  if (alertId) ctx.emit('attentionRaised', { level: 'concern', personId, alertId });
}

export function hasOpenConcern(ctx: Context, personId: string): boolean {
  return openAlerts(ctx, CONCERN, personId).length > 0;
}
