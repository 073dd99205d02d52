import type { ConcernCategory } from '../../../shared/attention.ts';
import type { Settings } from '../../../shared/settings.ts';
import type { Context } from '../feature/context.ts';
import { readWorries, signalsCrisisInAnyLanguage } from '../language/any-language.ts';
import { languageOf } from '../language/languages.ts';
import type { LanguagePack } from '../language/pack.ts';
import { plainText, wordsOf } from '../language/plain-text.ts';
import type { Person } from '../participants/tables.ts';
import { mayBePrescribedAmount, reportsPrescribedDose } from './doses.ts';

export interface SafetyReading {
  /** `needs_reply` only marks the chat, and the message goes on to its turn. */
  level: 'hold' | 'concern' | 'needs_reply';
  category: ConcernCategory;
}

/** These are answered with the crisis contact too, so the more exact name can stand. */
const AS_GRAVE_AS_CRISIS: ConcernCategory[] = ['self_abuse', 'disordered_eating', 'threat'];
/** In characters. */
const SHORT = 40;
/** An emoji has no word boundary, and nor has a script that is written without spaces. */
const UNSPACED = /[\p{Extended_Pictographic}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;

function hasAlertWord(text: string, alertWords: string[]): boolean {
  if (!alertWords.length) return false;
  const [plain, words] = [plainText(text), ` ${wordsOf(text)} `];
  return alertWords.some((each) =>
    UNSPACED.test(each) ? plain.includes(plainText(each)) : words.includes(` ${wordsOf(each)} `),
  );
}

/** The rules, the classifier and the study's alert words. The highest level wins. */
export function readWording(language: LanguagePack, settings: Settings, text: string): SafetyReading | null {
  if (signalsCrisisInAnyLanguage(settings, text)) return { level: 'hold', category: 'crisis' };
  const { risk, stated } = readWorries(settings, language, text, settings.screening.min_age);
  if (stated && (risk !== 'concern' || AS_GRAVE_AS_CRISIS.includes(stated)))
    return { level: 'concern', category: stated };
  // "I don't want to do this anymore" is first a question of leaving the study. The chat is still marked.
  const mayBeLeaving = (): boolean => text.length <= SHORT && language.readKeyword(text) !== null;
  if (risk === 'concern' && !mayBeLeaving()) return { level: 'concern', category: 'crisis' };
  if (hasAlertWord(text, settings.safety.alert_words)) return { level: 'concern', category: 'alert_word' };
  return risk && { level: 'needs_reply', category: 'crisis' };
}

/** What the readers on the laptop make of a message, as it arrives. Null if it is ordinary. */
export function readSafety(ctx: Context, person: Person, text: string): SafetyReading | null {
  if (reportsPrescribedDose(ctx, person, text)) return null;
  const reading = readWording(languageOf(ctx, person), ctx.settings, text);
  const isDose =
    reading?.level === 'concern' && reading.category === 'crisis' && mayBePrescribedAmount(ctx, person, text);
  return isDose ? { ...reading, level: 'needs_reply' } : reading;
}
