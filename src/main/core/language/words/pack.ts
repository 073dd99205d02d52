import { readDone as readEnglishDone } from '../en/done.ts';
import { readKeyword as readEnglishKeyword } from '../en/keywords.ts';
import { readRunCommand as readEnglishCommand } from '../en/run-commands.ts';
import { readSpelledReaction } from '../en/spelled-reaction.ts';
import { timeAtAnyHour } from '../en/times/daily-time.ts';
import type { LanguagePack } from '../pack.ts';
import { plainText } from '../plain-text.ts';
import { readName, statedAge } from './applicants.ts';
import { readDailyTime, readPartOfDay } from './clock.ts';
import { readDate, readWeekdays } from './days.ts';
import { dosingReaders } from './dosing.ts';
import { readKeyword } from './keywords.ts';
import { type Lexicon, lexiconOf } from './lexicon.ts';
import type { WordLists } from './lists.ts';
import { readNumber, splitOutOf } from './numbers.ts';
import { pairReaders } from './pairs.ts';
import * as replies from './replies.ts';
import { readPause, readPeriod, readResume, readScheduleRequest } from './requests.ts';
import { readConcern, readRisk, signalsCrisis, withoutFigures } from './safety.ts';
import type { Scan } from './scan.ts';

/** A longer message is no plain answer or request, and cutting it could drop a "but". */
const LONGEST_REQUEST = 600;

/** Every reader of a language other than English, from the lists that ship for it and a study's `own`. */
export function packFromWords(code: string, own?: WordLists): LanguagePack {
  const lexicon = (): Lexicon => lexiconOf(code, own);
  const scan = (text: string): Scan => lexicon().scan(text);
  const short = (text: string): Scan => scan(text.length > LONGEST_REQUEST ? '' : text);
  const literal = (text: string): Scan => withoutFigures(scan(text));
  const withoutCourtesy = (text: string): string => plainText(replies.withoutCourtesy(scan(text)));
  const readRunCommand: LanguagePack['readRunCommand'] = (text) =>
    replies.readRunCommand(short(text)) ??
    (/^\W*(?:back|skip|none)\W*$/i.test(text) ? readEnglishCommand(text) : null);
  return {
    code,
    dosing: dosingReaders(lexicon),
    readYesNo: (text) => replies.readYesNo(short(text)),
    readKeyword(text) {
      const [inOwnWords, inEnglish] = [
        readKeyword(scan(text)),
        readEnglishKeyword(replies.withoutCourtesy(scan(text))),
      ];
      return inEnglish === 'stop' ? inEnglish : (inOwnWords ?? inEnglish);
    },
    signalsCrisis: (text) => signalsCrisis(literal(text)),
    readRisk: (text) => readRisk(literal(text)),
    readConcern: (text, adultAge) => readConcern(literal(text), adultAge),
    readSmallTalk: (text) => replies.readSmallTalk(scan(text)),
    withoutHello: (text) => replies.withoutHello(scan(text)),
    // A thumb or a tick is the same in every language.
    readDone: (text, hasFloor) =>
      scan(text).words.length ? replies.readDone(short(text), hasFloor) : readEnglishDone(text, hasFloor),
    saysNotYet: (text) => short(text).isOnly(['not_yet'], ['no', 'done', 'not_done', 'today', 'filler']),
    readDailyTime: (text, hints) => readDailyTime(short(text), hints?.partOfDay),
    readPartOfDay: (text) => readPartOfDay(short(text)),
    readWeekdays: (text, current) => readWeekdays(short(text), current),
    readPause: (text, today) => readPause(short(text), today, code),
    readPeriod: (text, today) => readPeriod(short(text), today, code),
    readResume: (text) => readResume(short(text)),
    readScheduleRequest: (text, setting) => readScheduleRequest(short(text), setting, code),
    readNumber: (text) => readNumber(lexicon(), text),
    readTime: (text) => timeAtAnyHour(({ partOfDay }) => readDailyTime(short(text), partOfDay)),
    asksForTime: (text) =>
      scan(text.split(/(?<=[.!?؟？\n])/).findLast((each) => /[?؟？]$/.test(each)) ?? '').has('asks_time'),
    readDate: (text, today) => readDate(short(text), today, code),
    readRunCommand,
    readCorrection: (text) => replies.readCorrection(short(text)),
    readDeflection: (text) => replies.readDeflection(scan(text)),
    isShrug: (text) => replies.isShrug(scan(text)),
    isAcknowledgement: (text) => replies.isAcknowledgement(scan(text)),
    readSpelledReaction,
    splitList: (text) =>
      replies
        .splitList(scan(text))
        .map(withoutCourtesy)
        .filter((part) => /[^\s.!]/.test(part)),
    splitOutOf: (text) => splitOutOf(short(text)),
    withoutCourtesy,
    withoutArticle: (text) => scan(text).without(scan(text).at(0, 'articles')).trim(),
    isNegative: (words) => scan(words).has('negation', 'none'),
    isFiller: (words) =>
      words !== '' &&
      scan(words)
        .split(['filler', 'and', 'or', 'but'])
        .every(({ list }) => list),
    ...pairReaders(lexicon),
    readName: (text) => readName(short(text)),
    readOwnAge: (text, question) =>
      statedAge(scan(text)) ??
      (scan(question).has('asks_age')
        ? readNumber(lexicon(), scan(text).without(scan(text).of('years_old', 'my_age_is')).trim())
        : null),
    asksToGoBack: (text) => readRunCommand(text) === 'back',
    saysAlreadySent: (text) => scan(text).has('already_sent') && !scan(text).has('negation'),
  };
}
