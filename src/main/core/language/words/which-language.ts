// Tells a message's language by its script and its common words. It says nothing of a text too short to be sure of.
import { baseOf, ENGLISH, type StudyLanguages } from '../../../../shared/languages.ts';
import { readDeflection } from '../en/replies.ts';
import { foldWords, UNSPACED_LETTER, type Word, wordsIn } from './fold.ts';
import { lexiconOf } from './lexicon.ts';
import { CODES_WITH_WORDS, shippedWords } from './lists.ts';
import { type Form, perForm } from './remembered.ts';

/** Shorter words are shared by many languages, and by names: they count for half. */
const TELLING_LENGTH = 3;
const ENOUGH = 2;
/** People of any language write a few words of English. */
const ENOUGH_ENGLISH = { score: 3, words: 5 };
/** In a script without capitals, fewer words than this may be a name. */
const LONGER_THAN_A_NAME = { words: 4, characters: 5, letters: 15 };
/** In characters. */
const LONGEST_GREETING = 50;
/** What a language's code gives for its script, where that is several of Unicode's. */
const SCRIPTS: Record<string, string[]> = {
  Hans: ['Han'],
  Hant: ['Han'],
  Jpan: ['Han', 'Hira', 'Kana'],
  Kore: ['Hang', 'Han'],
};

/** The code for a language that can be told from the study's, but not named. */
const UNNAMED = 'und';

let shipped: Map<string, Set<string>> | undefined;

function setOf(phrases: readonly string[] = []): Set<string> {
  return new Set(foldWords(phrases.join(' ')).map(({ text }) => text));
}

function commonWords(): Map<string, Set<string>> {
  shipped ??= new Map(CODES_WITH_WORDS.map((code) => [code, setOf(shippedWords(code).common_words)]));
  return shipped;
}

let languagesByWord: Map<string, string[]> | undefined;

/** The languages in which each word is common. A word that English has counts for English alone. */
function indexCommonWords(): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const [code, common] of commonWords())
    for (const word of common)
      if (!UNSPACED_LETTER.test(word)) index.set(word, [...(index.get(word) ?? []), code]);
  for (const word of commonWords().get(ENGLISH) ?? []) index.set(word, [ENGLISH]);
  return index;
}

const commonIn = perForm((word) => {
  languagesByWord ??= indexCommonWords();
  return languagesByWord.get(word) ?? null;
});

const isBetween = (letter: string, first: string, last: string): boolean => letter >= first && letter <= last;

/** Each word once, less links and what is written as a name. German writes its nouns so too, and has enough words left. */
function plainForms(text: string): Form[] {
  const prose = text.replace(/(?:https?:|www\.)\S*/g, '');
  const typed = wordsIn(prose);
  const isName = ({ from, to, sentence }: Word, at: number): boolean =>
    at > 0 &&
    typed[at - 1]?.sentence === sentence &&
    to - from > 1 &&
    !isBetween(prose.charAt(from), 'a', 'z') &&
    /^\p{Lu}\p{Ll}/u.test(prose.slice(from, to));
  const forms = new Map<string, Form>();
  typed.forEach((word, at) => {
    if (!isBetween(word.text.charAt(0), '0', '9') && !isName(word, at)) forms.set(word.text, word.form);
  });
  return [...forms.values()];
}

function scoreOf(words: string[]): number {
  const telling = words.filter((word) => word.length >= TELLING_LENGTH || word > 'z').length;
  return telling && telling + (words.length - telling) / 2;
}

export interface Guess {
  /** The shipped language, other than English, that it is plainly in. */
  other: string | null;
  /** How much English it holds: about the number of its common English words. */
  english: number;
}

/** For the choice of safety readers, which does not depend on the study's languages. */
export function guessLanguage(text: string): Guess {
  const held = new Map<string, string[]>();
  for (const form of plainForms(text))
    for (const code of commonIn(form) ?? [])
      if (!held.get(code)?.push(form.text)) held.set(code, [form.text]);
  const guess: Guess = { other: null, english: scoreOf(held.get(ENGLISH) ?? []) };
  held.delete(ENGLISH);
  let best = ENOUGH - 0.5;
  for (const code of held.size ? commonWords().keys() : []) {
    const score = scoreOf(held.get(code) ?? []);
    if (score > best) [guess.other, best] = [code, score];
  }
  return guess;
}

function inOwnScripts({ languages }: StudyLanguages): RegExp {
  const scripts = languages.flatMap((code) => {
    const { script = 'Latn' } = new Intl.Locale(code).maximize();
    return SCRIPTS[script] ?? script;
  });
  try {
    return new RegExp(
      `^[${['Latn', 'Zyyy', ...scripts].map((script) => `\\p{sc=${script}}`).join('')}]`,
      'u',
    );
  } catch {
    // Unicode has no script of that name, so none can be called foreign.
    return /^/;
  }
}

function isInOtherScript(study: StudyLanguages, text: string): boolean {
  const words = wordsIn(text).filter((word) => !/^\d/.test(word.text));
  if (words.every((word) => word.text < '\u0370')) return false;
  const own = inOwnScripts(study);
  const isListed = (word: string): boolean =>
    study.languages.some(
      (code) => code !== ENGLISH && lexiconOf(code, study.translations[code]?.words).vocabulary.has(word),
    );
  const foreign = words.filter((word) => !own.test(word.text));
  if (foreign.length * 2 <= words.length || foreign.some((word) => isListed(word.text))) return false;
  const typed = foreign.map(({ from, to }) => text.slice(from, to));
  const count = (pattern: RegExp): number => typed.filter((word) => pattern.test(word)).length;
  const unspaced = count(UNSPACED_LETTER);
  return (
    (count(/^\p{Ll}{2}/u) > 0 && typed.length > 1) ||
    count(/^\p{Lo}/u) - unspaced >= LONGER_THAN_A_NAME.words ||
    count(/^[\p{sc=Han}\p{sc=Hira}]/u) >= LONGER_THAN_A_NAME.characters ||
    unspaced >= LONGER_THAN_A_NAME.letters
  );
}

let greetings: [code: string, phrase: string][] | undefined;

/** The languages in which it is a greeting and no more. That is too short to tell by common words. */
function languagesGreetedIn(text: string): string[] {
  const spaced = (words: Word[]): string => words.map((word) => `${word.text} `).join('');
  greetings ??= CODES_WITH_WORDS.flatMap((code) =>
    (shippedWords(code).hello ?? []).map((phrase): [string, string] => [code, spaced(foldWords(phrase))]),
  );
  const all = greetings;
  const isAll = (rest: string, code: string): boolean =>
    !rest ||
    all.some(
      ([own, phrase]) => own === code && rest.startsWith(phrase) && isAll(rest.slice(phrase.length), code),
    );
  const typed = text.length > LONGEST_GREETING ? '' : spaced(wordsIn(text));
  return typed ? CODES_WITH_WORDS.filter((code) => isAll(typed, code)) : [];
}

/** The language of a greeting that neither English nor any of the study's has. */
function foreignGreetingIn({ languages, translations }: StudyLanguages, text: string): string | null {
  const [code] = languagesGreetedIn(text);
  if (!code || readDeflection(text) === 'greeting') return null;
  const isOwn = (own: string): boolean =>
    own !== ENGLISH && lexiconOf(own, translations[own]?.words).scan(text).has('hello', 'yes', 'no', 'okay');
  return languages.some(isOwn) ? null : code;
}

/** The language of a message that is in none of the study's, or null. `own` is the writer's. */
export function foreignLanguageOf(study: StudyLanguages, own: string, text: string): string | null {
  const words = plainForms(text).map((form) => form.text);
  const common = commonWords();
  const knownIn = (code: string): string[] => {
    const vocabulary =
      code === ENGLISH ? undefined : lexiconOf(code, study.translations[code]?.words).vocabulary;
    return words.filter((word) => common.get(baseOf(code))?.has(word) || vocabulary?.has(word));
  };
  const known = new Set(study.languages.flatMap(knownIn));
  // Without its common words, a study's own language cannot be told from its neighbours.
  const canTell = common.has(baseOf(own)) || !!study.translations[own]?.words.common_words?.length;
  let [found, best]: [string | null, number] = [null, known.size];
  for (const [code, theirs] of canTell ? common : []) {
    if (study.languages.some((each) => baseOf(each) === code)) continue;
    const held = words.filter((word) => theirs.has(word));
    const score = scoreOf(held.filter((word) => !known.has(word)));
    const isEnough =
      code === ENGLISH
        ? score >= ENOUGH_ENGLISH.score && words.length >= ENOUGH_ENGLISH.words
        : score >= ENOUGH;
    if (isEnough && held.length > best) [found, best] = [code, held.length];
  }
  if (canTell && !known.size) found ??= foreignGreetingIn(study, text);
  return found ?? (isInOtherScript(study, text) ? UNNAMED : null);
}
