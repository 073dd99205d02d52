// Signs of a crisis whose parts may come in any order, as rules that ship for a language.
import { PhraseIndex, type Readings } from './phrase-index.ts';
import { endsThought, type Scan, type Stretch } from './scan.ts';
import type { Phrases, SignLevel, SignRule, SignRules } from './sign-rules.ts';

/** How many words from the first part another may begin. A hold's must be in its sentence too. */
const REACH = { hold: 7, concern: 12 };

/** A set of phrases, with the rules whose first part it meets. */
interface Sign {
  set: Phrases;
  opens: SignRule[];
  mustEnd: boolean;
}

function respeller(spellings: Map<string, string>): (word: string) => string {
  if (!spellings.size) return (word) => word;
  const letters = new RegExp([...spellings.keys()].join('|'), 'g');
  const read = (typed: string): string => spellings.get(typed) ?? typed;
  return (word) => (word.search(letters) < 0 ? word : word.replace(letters, read));
}

export class Signs {
  /** The first parts of the rules. Most messages meet none, and then the rest need no search. */
  private readonly firsts: PhraseIndex<Sign>;
  private readonly others: PhraseIndex<Sign>;

  constructor({ rules, spellings }: SignRules, readingsOf: Readings, skippable: Set<string>) {
    const loosely = respeller(spellings);
    const looseReadingsOf: Readings = (piece) => {
      const readings = piece.replace(/\?$/, '').split('/').flatMap(readingsOf);
      return [...readings.map((words) => words.map(loosely)), ...(piece.endsWith('?') ? [[]] : [])];
    };
    const looselySkippable = new Set([...skippable].map(loosely));
    this.firsts = new PhraseIndex(looseReadingsOf, looselySkippable, loosely);
    this.others = new PhraseIndex(looseReadingsOf, looselySkippable, loosely);
    for (const set of new Set(rules.flatMap(({ parts, unless }) => [...parts.flat(), ...unless]))) {
      const opens = rules.filter(({ parts }) => parts[0]?.includes(set));
      const index = opens.length ? this.firsts : this.others;
      for (const phrase of set) {
        const mustEnd = phrase.endsWith('.');
        index.add(mustEnd ? phrase.slice(0, -1) : phrase, { set, opens, mustEnd });
      }
    }
  }

  /** The highest level of any rule that is met. `figures` holds where each word of a figure of speech begins. */
  levelIn(scan: Scan, figures: Set<number>): SignLevel | null {
    const starts = new Map<Phrases, Set<number>>();
    const literalStarts = figures.size ? new Map<Phrases, Set<number>>() : starts;
    const opened = new Set<SignRule>();
    const isFigure = ({ start, end }: Stretch): boolean =>
      scan.words.slice(start, end).some(({ from }) => figures.has(from));
    const note = ({ set, opens, mustEnd }: Sign, start: number, end: number): void => {
      if (mustEnd && !endsThought(scan, { start, end })) return;
      if (!starts.get(set)?.add(start)) {
        starts.set(set, new Set([start]));
        for (const rule of opens) opened.add(rule);
      }
      if (figures.size && !isFigure({ start, end }))
        literalStarts.set(set, (literalStarts.get(set) ?? new Set<number>()).add(start));
    };
    this.firsts.search(scan.words, note);
    if (!opened.size) return null;
    this.others.search(scan.words, note);

    const isNear = (found: Set<number> | undefined, first: number, level: SignLevel): boolean => {
      for (let at = first - REACH[level]; found && at <= first + REACH[level]; at++)
        if (found.has(at) && (level !== 'hold' || scan.words[at]?.sentence === scan.words[first]?.sentence))
          return true;
      return false;
    };
    const isMet = ({ level, parts, unless }: SignRule): boolean =>
      parts.every((part) => part.some((set) => literalStarts.has(set))) &&
      (parts[0] ?? [])
        .flatMap((set) => [...(literalStarts.get(set) ?? [])])
        .some(
          (first) =>
            parts.every((part) => part.some((set) => isNear(literalStarts.get(set), first, level))) &&
            !unless.some((set) => isNear(starts.get(set), first, 'concern')),
        );
    const met = [...opened].filter(isMet);
    return met.some(({ level }) => level === 'hold') ? 'hold' : met.length ? 'concern' : null;
  }
}
