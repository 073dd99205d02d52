import type { ConcernCategory } from '../../../shared/attention.ts';
import type { Risk } from './classifier.ts';
import type { Keyword } from './en/keywords.ts';
import type { Correction, Deflection } from './en/replies.ts';
import type { RunCommand } from './en/run-commands.ts';
import type { SmallTalk } from './en/small-talk.ts';
import type { SpelledReaction } from './en/spelled-reaction.ts';
import type { DailyTime, PartOfDay } from './en/times/daily-time.ts';
import type { Reading, ReplyContext } from './en/times/meeting-reply.ts';
import type { PauseRequest } from './en/times/pause.ts';
import type { Period } from './en/times/periods.ts';
import type { RequestSetting, ScheduleRequest } from './en/times/schedule-request.ts';
import type { ApplicantReaders, PairReaders } from './pair-readers.ts';

/** For a medication study, from a language's word lists. English has patterns of its own. */
export interface DosingReaders {
  /** False while the language lacks the lists. */
  canRead(): boolean;
  /** Whether they ask about their medication, or tell of taking it otherwise than prescribed. */
  isRaised(text: string): boolean;
  isAdvice(reply: string): boolean;
}

/** The readers of one language. A reader gives null when unsure. */
export interface LanguagePack extends PairReaders, ApplicantReaders {
  /** Such as "es". */
  code: string;
  dosing?: DosingReaders;
  readYesNo(text: string): boolean | null;
  /** STOP, START and HELP, as people write them. */
  readKeyword(text: string): Keyword | null;
  signalsCrisis(text: string): boolean;
  /** What the learned classifier makes of it. Outside English, grave words that no rule placed. */
  readRisk(text: string): Risk;
  /** A concern that the wording states. Whoever gives an age below `adultAge` is a child. */
  readConcern(text: string, adultAge: number): ConcernCategory | null;
  readSmallTalk(text: string): SmallTalk | undefined;
  /** A text less the greeting that opens it. */
  withoutHello(text: string): string;
  /** Whether they did their habit. A bare yes or no counts only with the floor, and another activity than `habit` never. */
  readDone(text: string, hasFloor: boolean, habit?: string): boolean | null;
  /** They still mean to do it, which is no outcome. */
  saysNotYet(text: string): boolean;
  readDailyTime(text: string, hints?: { partOfDay?: PartOfDay }): DailyTime | null;
  readPartOfDay(text: string): PartOfDay | null;
  /** The days that they want, given those that they have. Sunday is 0. */
  readWeekdays(text: string, current: number[]): number[] | null;
  readPause(text: string, today: string): PauseRequest | null;
  /** A message that is only the dates or the length of a pause. */
  readPeriod(text: string, today: string): Period | null;
  /** "I'm back". It is `alone` if nothing else in the message needs an answer. */
  readResume(text: string): { alone: boolean } | null;
  /** A time zone, a time for some days, or hours in which not to write. */
  readScheduleRequest(text: string, setting: RequestSetting): ScheduleRequest | null;
  /** A message that is one number, in digits of any script or in words. */
  readNumber(text: string): number | null;
  /** One time of day, as "HH:MM". */
  readTime(text: string): string | null;
  /** Whether a message of the study's ends by asking for a time of day. */
  asksForTime(text: string): boolean;
  /** One calendar day, as "YYYY-MM-DD". */
  readDate(text: string, today: string): string | null;
  /** BACK, SKIP or NONE, said to a questionnaire. */
  readRunCommand(text: string): RunCommand | null;
  readCorrection(text: string): Correction | null;
  /** Where any words may be the answer, a bare "driving" is one. */
  readDeflection(text: string, isFreeText?: boolean): Deflection | null;
  /** A stock way of saying nothing, such as "idk". */
  isShrug(text: string): boolean;
  /** No more than "ok", "yes" or "thanks". */
  isAcknowledgement(text: string): boolean;
  readSpelledReaction(text: string): SpelledReaction | null;
  /** The parts of "1, 3 and 4". */
  splitList(text: string): string[];
  /** The two sides of "7/10" or "7 out of 10". */
  splitOutOf(text: string): string[];
  /** As `plainText`, less "please" and the like. */
  withoutCourtesy(text: string): string;
  /** A text, less a "the" that opens it. */
  withoutArticle(text: string): string;
  /** These two take the `wordsOf` a text, to match part of an option's label. */
  isNegative(words: string): boolean;
  isFiller(words: string): boolean;
  readMeetingReply(text: string, context: ReplyContext): Promise<Reading>;
}
