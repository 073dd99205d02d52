import { ENGLISH } from '../../../../shared/languages.ts';
import type { LanguagePack } from '../pack.ts';
import { isAcknowledgement } from './acknowledgement.ts';
import { applicantReaders } from './applicants.ts';
import { readConcern } from './concerns.ts';
import { signalsCrisis } from './crisis.ts';
import { readDone } from './done.ts';
import { readKeyword } from './keywords.ts';
import { saysNotYet } from './not-yet.ts';
import { pairReaders } from './pairs/readers.ts';
import {
  asksForTime,
  isFiller,
  isNegative,
  readCorrection,
  readDeflection,
  readNumber,
  splitList,
  splitOutOf,
  withoutCourtesy,
} from './replies.ts';
import { readRisk } from './risk.ts';
import { readRunCommand } from './run-commands.ts';
import { isShrug } from './shrug.ts';
import { readSmallTalk, withoutHello } from './small-talk.ts';
import { readSpelledReaction } from './spelled-reaction.ts';
import { readDate, readTime } from './times/answers.ts';
import { readDailyTime, readPartOfDay } from './times/daily-time.ts';
import { readMeetingReply } from './times/meeting-reply.ts';
import { readPause, readPeriod, readResume } from './times/pause.ts';
import { readScheduleRequest } from './times/schedule-request.ts';
import { readWeekdays } from './times/weekdays.ts';
import { yesOrNo } from './yes-no.ts';

export const english: LanguagePack = {
  code: ENGLISH,
  readYesNo: yesOrNo,
  readKeyword,
  signalsCrisis,
  readRisk,
  readConcern,
  readSmallTalk,
  withoutHello,
  readDone,
  saysNotYet,
  readDailyTime,
  readPartOfDay,
  readWeekdays,
  readPause,
  readPeriod,
  readResume,
  readScheduleRequest,
  withoutArticle: (text) => text.replace(/^the /i, ''),
  readNumber,
  readTime,
  asksForTime,
  readDate,
  readRunCommand,
  readCorrection,
  readDeflection,
  isShrug,
  isAcknowledgement,
  readSpelledReaction,
  splitList,
  splitOutOf,
  withoutCourtesy,
  isNegative,
  isFiller,
  readMeetingReply,
  ...pairReaders,
  ...applicantReaders,
};
