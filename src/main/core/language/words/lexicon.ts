import { foldWords, needsAccents, UNSPACED_LETTER, type Word, wordsIn } from './fold.ts';
import { type ListName, shippedWords, sidesOf, WORD_LISTS, type WordLists } from './lists.ts';
import { PhraseIndex } from './phrase-index.ts';
import { formOf, perForm } from './remembered.ts';
import { type Hit, Scan } from './scan.ts';
import { shippedSignRules } from './sign-rules.ts';
import { Signs } from './signs.ts';

const ANSWERS: ListName[] = ['yes', 'no', 'done', 'not_done'];
const APOSTROPHE = /['’]/;

/** Names of days and months, as the lists would give them, where the system knows the language. */
function calendarWords(code: string): WordLists {
  if (!Intl.DateTimeFormat.supportedLocalesOf(code).length) return {};
  const names = (
    count: number,
    options: Intl.DateTimeFormatOptions,
    date: (index: number) => number,
  ): string[] => {
    const format = new Intl.DateTimeFormat(code, { ...options, timeZone: 'UTC', calendar: 'gregory' });
    return Array.from({ length: count }, (_, index) => `${format.format(date(index))} = ${index + 1}`);
  };
  return {
    // 2024 began on a Monday.
    day_names: names(7, { weekday: 'long' }, (day) => Date.UTC(2024, 0, day + 1)),
    month_names: names(12, { month: 'long' }, (month) => Date.UTC(2024, month, 1)),
  };
}

/** A text that is not yet translated goes in English, so its answers are read in English until they are listed. */
function standIns(given: WordLists[]): WordLists {
  const lacking = WORD_LISTS.filter(
    ({ name }) => ANSWERS.includes(name) && !given.some((lists) => lists[name]?.length),
  );
  return Object.fromEntries(lacking.map(({ name, examples }) => [name, examples]));
}

/** One language's word lists, indexed. */
export class Lexicon {
  readonly code: string;
  /** The names of the lists that have a phrase. */
  readonly lists = new Set<ListName>();
  private readonly sources: WordLists[];
  private readonly index: PhraseIndex<Pick<Hit, 'list' | 'value'>>;
  private readonly spellings = new Map<string, string[]>();
  private readonly meantBy = perForm((word) => this.spellings.get(word)?.map(formOf) ?? null);
  private readonly emphasis: Set<string>;
  private readonly keepsAccents: boolean;
  private latest: Scan | undefined;
  private allWords: Set<string> | undefined;
  private ownSigns: Signs | undefined;

  constructor(code: string, sources: WordLists[]) {
    this.code = code;
    this.sources = sources;
    this.keepsAccents = needsAccents(code);
    for (const phrase of sources.flatMap(({ spellings = [] }) => spellings)) {
      const [typed, meant] = sidesOf(phrase);
      this.spellings.set(this.folded(typed).join(' '), this.folded(meant));
    }
    this.emphasis = new Set(
      sources.flatMap(({ emphasis = [] }) => emphasis.map((each) => this.folded(each).join(' '))),
    );
    this.index = new PhraseIndex((piece) => this.readingsOf(piece), this.emphasis);
    for (const [list, phrases] of this.phrases()) this.add(list as ListName, phrases);
  }

  /** Every whole word in any list. */
  get vocabulary(): Set<string> {
    if (this.allWords) return this.allWords;
    const phrases = this.phrases().flatMap(([, each]) => each.map((phrase) => phrase.replace(/=.*/, '')));
    const pieces = new Set(phrases.join(' ').split(/\s/));
    this.allWords = new Set([...pieces].flatMap((piece) => this.readingsOf(piece).flat()));
    return this.allWords;
  }

  get signs(): Signs {
    this.ownSigns ??= new Signs(
      shippedSignRules(this.code),
      (piece) => this.readingsOf(piece),
      this.emphasis,
    );
    return this.ownSigns;
  }

  private phrases(): [string, readonly string[]][] {
    return this.sources.flatMap((source) => Object.entries(source)).filter(([list]) => list !== 'spellings');
  }

  private folded(text: string): string[] {
    return /^[a-z]+$/.test(text) && !/(.)\1\1/.test(text)
      ? [text]
      : foldWords(text, this.keepsAccents).map((word) => word.text);
  }

  private patternOf(piece: string): string[] {
    if (piece === '*') return [piece];
    const words = this.folded(piece);
    if (!piece.includes('*')) return words.flatMap((word) => this.spellings.get(word) ?? word);
    // With no spaces, a phrase is found inside longer words anyway, and a * can only be a gap.
    if (UNSPACED_LETTER.test(words[0] ?? ''))
      return piece
        .split('*')
        .filter(Boolean)
        .flatMap((part, at) => [...(at ? ['*'] : []), ...this.folded(part)]);
    return piece.startsWith('*') ? words.with(0, `*${words[0]}`) : words.with(-1, `${words.at(-1)}*`);
  }

  /** People leave apostrophes out as often as they put a space for one. */
  private readingsOf(piece: string): string[][] {
    const forms = APOSTROPHE.test(piece) ? [piece, piece.split(APOSTROPHE).join('')] : [piece];
    return forms.map((form) => this.patternOf(form));
  }

  private add(list: ListName, phrases: readonly string[]): void {
    const plain = { list, value: 0 };
    if (phrases.length) this.lists.add(list);
    for (const phrase of phrases) {
      const [words, value] = phrase.includes('=') ? sidesOf(phrase) : [phrase];
      this.index.add(words, value ? { list, value: Number(value) } : plain);
    }
  }

  private respelt(words: Word[]): Word[] {
    if (!words.some(({ form }) => this.meantBy(form))) return words;
    // `flatMap` takes several times as long.
    const respelt: Word[] = [];
    for (const word of words) {
      const meant = this.meantBy(word.form);
      if (meant) for (const form of meant) respelt.push({ ...word, text: form.text, form });
      else respelt.push(word);
    }
    return respelt;
  }

  /** Every phrase of every list that the text holds. Many readers ask about one message, so the latest is kept. */
  scan(text: string): Scan {
    if (this.latest?.text === text) return this.latest;
    const words = this.respelt(wordsIn(text, this.keepsAccents));
    const hits: Hit[] = [];
    this.index.search(words, ({ list, value }, start, end) => hits.push({ list, value, start, end }));
    this.latest = new Scan(text, words, hits);
    return this.latest;
  }
}

const shipped = new Map<string, Lexicon>();
const extended = new WeakMap<WordLists, Lexicon>();

/** The lists that ship for a language, with a study's own added. Each is indexed once, on first use. */
export function lexiconOf(code: string, own: WordLists = {}): Lexicon {
  const hasOwn = Object.keys(own).length > 0;
  const known = hasOwn ? extended.get(own) : shipped.get(code);
  if (known?.code === code) return known;
  const given = [shippedWords(code), own];
  const lexicon = new Lexicon(code, [...given, calendarWords(code), standIns(given)]);
  if (hasOwn) extended.set(own, lexicon);
  else shipped.set(code, lexicon);
  return lexicon;
}
