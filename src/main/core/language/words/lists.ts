import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'node:path';
import type definitions from '../../../../../prompts/word-lists.json';
import { invalid } from '../../../../shared/errors.ts';
import { baseOf } from '../../../../shared/languages.ts';
import { shippedPath } from '../../../platform/store/package-root.ts';
import { asciiDigits } from '../plain-text.ts';
import { foldWords, UNSPACED_LETTER } from './fold.ts';
import { SHORTEST_STEM } from './phrase-index.ts';

export type ListName = keyof typeof definitions;
/** A language's phrases, by the name of their list. */
export type WordLists = Readonly<Record<string, readonly string[]>>;

export interface WordList {
  name: ListName;
  /** The heading under which it is shown. */
  group: string;
  about: string;
  /** In English. */
  examples: string[];
  /** Without it, a language cannot take consent, an outcome, an opt-out or a crisis. */
  required: boolean;
  /** What follows the = in each of its phrases: a number from the first to the second, or other words. */
  value?: [number, number] | 'words';
}

/** All the syntax there is, for whoever fills in the lists. */
export const WILDCARD_HELP =
  'A * stands for any ending or beginning of a word (walk*) or, on its own, for up to three words (took * pills).';

function read<Content>(...path: string[]): Content {
  return JSON.parse(readFileSync(shippedPath('prompts', ...path), 'utf8')) as Content;
}

export const WORD_LISTS: readonly WordList[] = Object.entries(
  read<Record<string, Omit<WordList, 'name'>>>('word-lists.json'),
).map(([name, list]) => ({ ...list, name: name as ListName }));

/** The languages that have a file in prompts/words. */
export const CODES_WITH_WORDS = readdirSync(shippedPath('prompts', 'words')).map((file) => parse(file).name);

/** The lists that ship for a language, or none. pt-BR has those of pt. */
export function shippedWords(code: string): WordLists {
  const base = baseOf(code);
  return CODES_WITH_WORDS.includes(base) ? read('words', `${base}.json`) : {};
}

/** The two sides of "two = 2". */
export function sidesOf(phrase: string): [string, string] {
  const [words = '', value = ''] = phrase.split('=');
  return [words.trim(), asciiDigits(value).replace('−', '-').trim()];
}

function faultIn(phrase: string, { value: expected, examples }: WordList): string | null {
  const [words, value] = sidesOf(phrase);
  if (!foldWords(words).length) return 'has no word in it';
  if (phrase.split('=').length !== (expected ? 2 : 1) || (expected && !value))
    return expected ? `must be written like "${examples[0]}"` : 'cannot have an = in this list';
  if (
    Array.isArray(expected) &&
    !(Number.isInteger(Number(value)) && Number(value) >= expected[0] && Number(value) <= expected[1])
  )
    return `needs a whole number from ${expected[0]} to ${expected[1]} after the =`;
  if (expected === 'words' && (foldWords(words).length > 1 || phrase.includes('*')))
    return 'must have one whole word before the =';
  if (/[,;|/]/.test(words)) return 'must be one phrase, with no comma or slash: give each its own line';
  const pieces = words.split(/\s+/);
  if (pieces[0] === '*' || pieces.at(-1) === '*' || /\*\s+\*\s/.test(words.replace(/\S\*/g, '')))
    return 'can have a * on its own only between two words';
  const isMisplaced = (piece: string): boolean => {
    const inner = foldWords(piece);
    const stem = (piece.startsWith('*') ? inner[0] : inner.at(-1))?.text ?? '';
    return (
      !UNSPACED_LETTER.test(stem) && (!/^(?:\*[^*]+|[^*]+\*)$/.test(piece) || stem.length < SHORTEST_STEM)
    );
  };
  return pieces.some((piece) => piece !== '*' && piece.includes('*') && isMisplaced(piece))
    ? `can have a * only at one end of a word of ${SHORTEST_STEM} letters or more`
    : null;
}

/** Refuses an unknown list, and a phrase that could never match. `path` is where the lists stand in the input. */
export function checkWords(words: WordLists, path: string): void {
  for (const [name, phrases] of Object.entries(words)) {
    const list = WORD_LISTS.find((each) => each.name === name);
    if (!list) throw invalid(`${path}.${name}`, 'there is no word list of that name');
    for (const phrase of phrases) {
      const fault = faultIn(phrase, list);
      if (fault) throw invalid(`${path}.${name}`, `"${phrase}" ${fault}`);
    }
  }
}
