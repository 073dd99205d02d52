import { baseOf } from '../../../../shared/languages.ts';
import { asciiDigits } from '../plain-text.ts';
import { type Form, formOf, remembered } from './remembered.ts';

/** A word of a message, in the one spelling under which it is looked up. */
export interface Word {
  text: string;
  form: Form;
  /** Where it stands in the message as typed. */
  from: number;
  to: number;
  /** These count up at each comma or stop, and at each stop. */
  clause: number;
  sentence: number;
  afterDash: boolean;
}

/** These are written without spaces, so each letter is matched as a word of its own. */
const UNSPACED =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}ー';
export const UNSPACED_LETTER = new RegExp(`^[${UNSPACED}]`, 'u');
const NUMBER = '\\p{Nd}+(?:[.,:/٫]\\p{Nd}+)*';
const WORD = `[a-zA-Z]+(?![\\p{L}\\p{M}\\p{Cf}])|[${UNSPACED}]\\p{M}*|(?:(?![${UNSPACED}])\\p{L}[\\p{M}\\p{Cf}]*)+`;
const TOKEN = new RegExp(
  `(${NUMBER}|${WORD})|([.!?;\\n…。！？؟।؛۔])|([,:()،、，¿¡]| [-–—] (?!\\p{Nd}))|[-–—]`,
  'gu',
);

/** Hebrew and Arabic vowel marks, the Arabic stretch mark, and invisible characters. */
const OPTIONAL_MARKS = /[\u0591-\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\p{Cf}/gu;
const ACCENTS = /[\u0300-\u036f]/g;
/** Hindi writes a nasal in three ways or leaves it out, and often drops the dot under a letter. */
const DEVANAGARI_OPTIONAL = /\u0901|\u0902|\u093c|[ङञणनम]\u094d(?=[क-धप-भ])/gu;
const VARIANTS = new Map(
  'ß:ss œ:oe æ:ae ø:o ł:l đ:d ı:i ς:σ ى:ي ی:ي ة:ه ک:ك ٱ:ا ٫:. ी:ि ू:ु ई:इ ऊ:उ ॉ:ा'
    .split(' ')
    .map((pair) => [pair.slice(0, 1), pair.slice(2)]),
);
const VARIANT = new RegExp([...VARIANTS.keys()].join('|'), 'g');
const HELD_LETTER = /(\D)\1{2,}/g;

/** Accents alone tell many of their words apart: in Vietnamese, "slowly" from "suicide". */
const NEEDS_ACCENTS = ['vi', 'yo', 'ig'];

export function needsAccents(code: string): boolean {
  return NEEDS_ACCENTS.includes(baseOf(code));
}

function fold(typed: string, keepsAccents: boolean): string {
  if (/^[ -~]*$/.test(typed)) return typed.toLowerCase().replace(HELD_LETTER, '$1');
  if (/^[\u4e00-\u9fff]$/.test(typed)) return typed;
  const letters = typed.normalize('NFKD').toLowerCase().replace(OPTIONAL_MARKS, '');
  return asciiDigits(keepsAccents ? letters : letters.replace(ACCENTS, ''))
    .replace(DEVANAGARI_OPTIONAL, '')
    .replace(VARIANT, (letter) => VARIANTS.get(letter) ?? letter)
    .replace(HELD_LETTER, '$1');
}

const foldOnce = remembered((typed) => formOf(fold(typed, false)));

export function foldWords(text: string, keepsAccents = false): Word[] {
  const words: Word[] = [];
  let [clause, sentence, afterDash] = [0, 0, false];
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    const { 1: typed, 2: stop, 3: comma, index } = token;
    // The dots of "p.m." end nothing.
    if (
      stop === '.' &&
      /^[apm]$/.test(words.at(-1)?.text ?? '') &&
      /[ap]\. ?m/i.test(text.slice(Math.max(0, index - 4), index + 3))
    )
      continue;
    if (stop) sentence++;
    if (stop || comma) clause++;
    if (typed) {
      const form = keepsAccents ? formOf(fold(typed, true)) : foldOnce(typed);
      words.push({
        text: form.text,
        form,
        from: index,
        to: index + typed.length,
        clause,
        sentence,
        afterDash,
      });
    }
    afterDash = !typed && !stop && (!comma || comma.length > 1);
  }
  return words;
}

let latest = { text: '', words: [] as Word[] };

/** As `foldWords`. Every language reads the same message, so the latest is kept. */
export function wordsIn(text: string, keepsAccents = false): Word[] {
  if (keepsAccents) return foldWords(text, true);
  if (latest.text !== text) latest = { text, words: foldWords(text) };
  return latest.words;
}

export function hasQuestionMark(text: string): boolean {
  return /[?¿؟？]/.test(text);
}
