// A tree of phrases, word by word, so that reading a message costs the same however long the lists are.
// A branch is grown when a message first reaches it, and most never are.
import type { Word } from './fold.ts';
import { type Form, perForm } from './remembered.ts';

/** The most words that a * on its own stands for. */
const LONGEST_GAP = 3;
/** Words with a * are filed under this many of their letters. */
export const SHORTEST_STEM = 2;
/** Arabic joins "and" and "so" to the next word. */
const [AND, SO] = ['و'.charCodeAt(0), 'ف'.charCodeAt(0)];

/** The runs of folded words that one piece of a phrase, between its spaces, can stand for. */
export type Readings = (piece: string) => string[][];

interface Branch<Entry> {
  /** The rest of each phrase that has come this far, until the branch is grown. */
  waiting?: { rest: string; entry: Entry }[];
  entries?: Entry[];
  words?: Map<string, Branch<Entry>>;
  /** By their first letters, and by their last. */
  stems?: Map<number, Affix<Entry>[]>;
  endings?: Map<number, Affix<Entry>[]>;
  gap?: Branch<Entry>;
}

interface Affix<Entry> {
  letters: string;
  next: Branch<Entry>;
}

interface Search<Entry> {
  words: Word[];
  found: (entry: Entry, start: number, end: number) => void;
}

/** All of one shape, which keeps the search fast. */
function fresh<Entry>(): Branch<Entry> {
  const none = undefined;
  return { waiting: none, entries: none, words: none, stems: none, endings: none, gap: none };
}

function within<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = map.get(key);
  if (known) return known;
  const value = make();
  map.set(key, value);
  return value;
}

/** Two letters as a number, which spares the search a new string for each word. */
function keyAt(text: string, at: number): number {
  return (text.charCodeAt(at) << 14) ^ text.charCodeAt(at + 1);
}

function affixed<Entry>(filed: Map<number, Affix<Entry>[]>, letters: string, at: number): Branch<Entry> {
  const affixes = within(filed, keyAt(letters, at), () => []);
  const known = affixes.find((affix) => affix.letters === letters);
  if (known) return known.next;
  const next = fresh<Entry>();
  affixes.push({ letters, next });
  return next;
}

function follow<Entry>(branch: Branch<Entry>, word: string): Branch<Entry> {
  if (word === '*') {
    branch.gap ??= fresh();
    return branch.gap;
  }
  if (word.endsWith('*')) {
    branch.stems ??= new Map();
    return affixed(branch.stems, word.slice(0, -1), 0);
  }
  if (word.startsWith('*')) {
    branch.endings ??= new Map();
    return affixed(branch.endings, word.slice(1), word.length - 1 - SHORTEST_STEM);
  }
  branch.words ??= new Map();
  return within(branch.words, word, fresh<Entry>);
}

function leave<Entry>(branch: Branch<Entry>, rest: string, entry: Entry): void {
  if (rest) {
    branch.waiting ??= [];
    branch.waiting.push({ rest, entry });
  } else {
    branch.entries ??= [];
    branch.entries.push(entry);
  }
}

const NOWHERE: readonly never[] = [];

/** Add every phrase before the first search. */
export class PhraseIndex<Entry> {
  private readonly root = fresh<Entry>();
  private readonly readingsOf: Readings;
  /** Most pieces are in many phrases, and folding them is the slow part. */
  private readonly known = new Map<string, string[][]>();
  private readonly lookUp: (form: Form) => { text: string; isSkippable: boolean };
  private readonly openedBy: (form: Form) => readonly Branch<Entry>[];

  /** A `skippable` word may stand inside a phrase. `respell` is applied to each word of a message before it is looked up. */
  constructor(readingsOf: Readings, skippable: Set<string>, respell = (word: string): string => word) {
    this.readingsOf = readingsOf;
    this.lookUp = perForm((word) => {
      const text = respell(word);
      return { text, isSkippable: skippable.has(text) };
    });
    this.openedBy = perForm((word) => this.next(this.root, respell(word)));
  }

  add(phrase: string, entry: Entry): void {
    leave(this.root, phrase, entry);
  }

  private grow(branch: Branch<Entry>): void {
    // A piece that stands for no word leaves its phrase on this branch, and the loop comes to it.
    for (const { rest, entry } of branch.waiting ?? []) {
      const space = rest.search(/\s|$/);
      const piece = rest.slice(0, space);
      for (const words of within(this.known, piece, () => this.readingsOf(piece)))
        leave(words.reduce(follow<Entry>, branch), rest.slice(space + 1), entry);
    }
    branch.waiting = undefined;
  }

  /** The branches to which a word leads from this one. */
  private next(branch: Branch<Entry>, text: string, mayBeJoined = true): readonly Branch<Entry>[] {
    if (branch.waiting) this.grow(branch);
    const whole = branch.words?.get(text);
    let reached: readonly Branch<Entry>[] = whole ? [whole] : NOWHERE;
    if (text.length < SHORTEST_STEM) return reached;
    const stems = branch.stems?.get(keyAt(text, 0));
    if (stems)
      for (const { letters, next } of stems) if (text.startsWith(letters)) reached = [...reached, next];
    const endings = branch.endings?.get(keyAt(text, text.length - SHORTEST_STEM));
    if (endings)
      for (const { letters, next } of endings) if (text.endsWith(letters)) reached = [...reached, next];
    const first = text.charCodeAt(0);
    const isJoined = first === AND || (first === SO && branch === this.root);
    return isJoined && mayBeJoined && text.length > SHORTEST_STEM
      ? [...reached, ...this.next(branch, text.slice(1), false)]
      : reached;
  }

  /** Adds the phrases that end at this branch, and those that go on from it. */
  private arrive(search: Search<Entry>, branch: Branch<Entry>, start: number, end: number): void {
    if (branch.waiting) this.grow(branch);
    if (branch.entries) for (const entry of branch.entries) search.found(entry, start, end);
    const { words } = search;
    let isNext = !!(branch.words ?? branch.stems ?? branch.endings);
    for (let at = end; at <= end + LONGEST_GAP && (isNext || branch.gap); at++) {
      const word = words[at];
      if (!word || word.clause !== words[start]?.clause) return;
      const { text, isSkippable } = this.lookUp(word.form);
      if (branch.gap) this.arriveAtEach(search, this.next(branch.gap, text), start, at + 1);
      if (isNext) this.arriveAtEach(search, this.next(branch, text), start, at + 1);
      isNext &&= isSkippable;
    }
  }

  private arriveAtEach(
    search: Search<Entry>,
    branches: readonly Branch<Entry>[],
    start: number,
    end: number,
  ): void {
    if (branches !== NOWHERE) for (const branch of branches) this.arrive(search, branch, start, end);
  }

  /** Calls `found` for every phrase in `words`. None runs past a comma. */
  search(words: Word[], found: Search<Entry>['found']): void {
    const search = { words, found };
    let start = 0;
    for (const { form } of words) {
      this.arriveAtEach(search, this.openedBy(form), start, start + 1);
      start++;
    }
  }
}
