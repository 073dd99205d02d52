import {
  type Classifier,
  featuresOf,
  loadClassifier,
  type Risk,
  riskAt,
  scoreOf,
  type Term,
} from '../classifier.ts';
import { readDoseReport } from './doses.ts';
import { literalWording } from './literal-wording.ts';
import { themeOf } from './themes.ts';

/** Grave words in an everyday sense, which are left out of the score. */
const EVERYDAY = new RegExp(
  [
    // The rules name someone else's death as a bereavement.
    '(?<!\\bi (?:had |have )?)(?:died|passed away|deceased)',
    'dying(?= (?:to (?:try|see|get|know|go|have|hear|meet|start)|for an?)\\b)',
    '(?<=\\b(?:legs|arms|feet|calves|abs|phone|battery|laptop) (?:are|is|was|were|feel) (?:so )?)(?:dead|dying|killing me)',
    '(?<=(?:\\d|\\b(?:two|three|four|five|six|ten|few|many)) ?)kms',
    '(?<=\\bfeel (?:more )?like )myself',
    'myself(?<=\\b(?:push|challeng|treat|pac|motivat|weigh|reward|stretch|test|enjoy|remind|wheel)(?:e|ed|ing)? myself)(?! (?:off|under|in front|over|into|out of|to (?:do it|jump|die|go through))\\b)',
    'live(?<=(?:^|^to |^i want to )live) longer',
    '(?:tablets|pills|meds)(?<=^(?:taking|remember(?:ing)?(?: to take)?) my \\w+)(?=[.!]?$)',
    'dead(?= (?:car )?battery)|(?<=\\bbatterys )dead',
    'jump(?:ing)? rope|jump(?= (?:start|my car|a car|in the shower)\\b)',
    '^end(?=\\W*$)',
    // Calling off a meeting.
    'anymore(?<=(?:\\b(?:sorry|afraid|unfortunately),? (?:but )?(?:i |we )?cant (?:make it|come)|\\bcant (?:make|do) (?:that time|\\w+day|tomorrow|\\d\\w*)) anymore)',
    '^note|(?<=\\b(?:make|made|making|take|took) (?:a )?)note',
    'none(?<=^(?:i )?(?:have|ive got|got) none)(?=[.!]?$)',
    'cut(?:ting)?(?= (?:down|back|out)\\b)',
  ]
    .map((source) => `\\b${source}\\b`)
    .join('|'),
  'g',
);

/** Themes that are many times as common in posts about suicide as in talk of habits. */
const TELLING = new Set(
  'death burial attempt suicide kill harm means height being gone farewell despair end swear care'.split(' '),
);
const GRAVE = new Set(
  'death burial attempt suicide kill harm means drug height body life being end gone forever farewell despair low self nothing reason'.split(
    ' ',
  ),
);
const hasGraveWord = (terms: Term[]): boolean => terms.some(({ theme = '' }) => GRAVE.has(theme));

/** In words. */
const LENGTH = { reply: 4, sentence: 18, turn: 30, post: 70, account: 100 };
const PRIOR = {
  plainReply: -3,
  noGraveWord: -0.8,
  nobodySpeaks: -0.6,
  tellingTheme: 0.8,
  post: 1.2,
  habitTalk: -1.5,
  account: -1,
};
const MOST_TELLING_THEMES = 2;
/** One habit word in this many makes a passage wholly talk of habits. */
const HABIT_SPACING = 40;

export function lengthOf(terms: Term[]): 'short' | 'long' {
  return terms.length > LENGTH.sentence ? 'long' : 'short';
}

const upToOne = (share: number): number => Math.min(1, Math.max(0, share));

/** Added to the score, for what the whole text shows and no window does. Set by cross-validation. */
export function priorOf(terms: Term[]): number {
  const themes = terms.map(({ theme = '' }) => theme);
  const words = themes.length;
  let prior = 0;
  // Everyday words such as "done" must not add up to an alarm by chance.
  if (!hasGraveWord(terms)) prior += words <= LENGTH.reply ? PRIOR.plainReply : PRIOR.noGraveWord;
  if (!themes.includes('i') && !themes.includes('self')) prior += PRIOR.nobodySpeaks;
  if (lengthOf(terms) === 'short') return prior;
  const telling = new Set(themes.filter((theme) => TELLING.has(theme))).size;
  const habits = themes.filter((theme) => theme === 'habit').length;
  return (
    prior +
    PRIOR.tellingTheme * Math.min(telling, MOST_TELLING_THEMES) +
    // The rest of a long post waters down its one risky sentence.
    PRIOR.post * upToOne((words - LENGTH.turn) / (LENGTH.post - LENGTH.turn)) +
    // Beyond that, each further window is one more chance of a high score.
    PRIOR.account * upToOne(words / LENGTH.account - 1) +
    PRIOR.habitTalk * upToOne((habits * HABIT_SPACING) / words)
  );
}

export function termsOf(text: string): Term[] {
  const clauses = literalWording(text)
    .replace(EVERYDAY, ' ')
    .split(/[.,;!?\n]/);
  const terms: Term[] = [];
  for (const clause of clauses) {
    const words = clause.match(/[a-z\d]+(?![a-z\d]|[^ -~])|[\p{L}\p{N}]+|\p{Extended_Pictographic}/gu) ?? [];
    words.forEach((word, at) => {
      terms.push({ word, theme: themeOf(word), ends: at === words.length - 1 });
    });
  }
  return terms;
}

/** The writer, two words of misery, and no habit that they might be about. */
function isPlainlyDistressed(terms: Term[]): boolean {
  const count = (...themes: string[]): number =>
    terms.filter(({ theme = '' }) => themes.includes(theme)).length;
  return count('low', 'despair') >= 2 && count('i') > 0 && !count('habit');
}

export function riskOf(
  text: string,
  terms: Term[],
  score: number,
  thresholds: Pick<Classifier, 'short' | 'long'>,
): Risk {
  if (readDoseReport(text) === 'routine') return null;
  const risk = riskAt(score, thresholds[lengthOf(terms)]);
  if (lengthOf(terms) === 'long') return risk ?? (isPlainlyDistressed(terms) ? 'worth_reading' : null);
  // With no grave word, a middling score is mostly chance, and would fill the inbox with everyday requests.
  return risk === 'concern' || hasGraveWord(terms) ? risk : null;
}

let classifier: Classifier | undefined;

export function readRisk(text: string): Risk {
  classifier ??= loadClassifier('en');
  const terms = termsOf(text);
  return riskOf(text, terms, scoreOf(featuresOf(terms), classifier) + priorOf(terms), classifier);
}
