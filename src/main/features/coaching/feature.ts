import { coachingCommands } from '../../../shared/commands/coaching.ts';
import { modelCommands } from '../../../shared/commands/model.ts';
import { CONCERN } from '../../core/attention/concerns.ts';
import { clearNeedsReply } from '../../core/attention/marks.ts';
import { schedulesOf } from '../../core/decisions/schedules.ts';
import type { Context } from '../../core/feature/context.ts';
import type { Feature } from '../../core/feature/feature.ts';
import { bind } from '../../core/feature/handlers.ts';
import { queueGreeting } from '../../core/participants/enrol.ts';
import { getPerson } from '../../core/participants/people.ts';
import { coachResponder } from './coach-turn.ts';
import { coachingHandlers } from './commands.ts';
import { feedbackSheet } from './feedback-sheet.ts';
import { forgetOrdinaryWords, hasOpenConcern, reportUnsafeHabit, whyWaitForTeam } from './harmful-words.ts';
import { modelHandlers } from './model-commands.ts';
import { followCoachChanges, scheduleIfUncoached } from './no-coach.ts';
import {
  cancelNudges,
  dropNudgesFromTheFuture,
  nudgeJobs,
  startFeedbackLadder,
  TRY_NOW_REF,
} from './nudges.ts';
import { afterPromptSent, countOutcome, uncountPrompt } from './prompts/follow-up.ts';
import { intensityPoll } from './prompts/intensity-poll.ts';
import { followSchedule, preparationJob, prepareAgain, writeScheduledPrompt } from './prompts/prepare.ts';
import { feedbackQuestion, intakeQuestion } from './questions.ts';
import { coachingRoutes } from './routes.ts';
import { loadState, missingFields, whyNotCoach } from './state.ts';
import { transitionJobs } from './transitions.ts';

/** Someone whose intake was cut short has no prompts to come, so the coach asks its question again. */
function returnToIntake(ctx: Context, personId: string): void {
  const person = getPerson(ctx, personId);
  const isWaiting = person.role === 'participant' && person.disclosedIn && !schedulesOf(ctx, personId).length;
  if (!isWaiting || whyNotCoach(ctx, person) || hasOpenConcern(ctx, personId)) return;
  if (missingFields(loadState(ctx, personId).profile).length) queueGreeting(ctx, person, 'bulk');
}

export const coachingFeature: Feature = {
  commands: [...bind(coachingCommands, coachingHandlers), ...bind(modelCommands, modelHandlers)],
  routes: coachingRoutes,
  questions: [intakeQuestion, feedbackQuestion, intensityPoll],
  responders: { chat: coachResponder },
  writePrompt: writeScheduledPrompt,
  participants: {
    habitOf: (ctx, personId) => loadState(ctx, personId).profile.habit_domain,
    whyNoPrompts: whyWaitForTeam,
  },
  sheets: { feedback: feedbackSheet },
  jobs: [preparationJob, ...nudgeJobs, ...transitionJobs],
  on: {
    languageChanged: (ctx, { personId }) => prepareAgain(ctx, getPerson(ctx, personId)),
    eligible: (ctx, { personId }) => scheduleIfUncoached(ctx, getPerson(ctx, personId)),
    settingsChanged: (ctx, { before }) => followCoachChanges(ctx, before),
    erasing: forgetOrdinaryWords,
    clockSetBack: dropNudgesFromTheFuture,
    scheduleChanged(ctx, { personId, scheduleId }) {
      followSchedule(ctx, scheduleId);
      reportUnsafeHabit(ctx, personId);
      clearNeedsReply(ctx, personId, 'schedule_clash');
    },
    statusChanged(ctx, { personId, from, to }) {
      if (from === 'paused' && to === 'active') returnToIntake(ctx, personId);
    },
    alertResolved(ctx, { kind, personId }) {
      if (kind === CONCERN && personId) returnToIntake(ctx, personId);
    },
    promptSent: afterPromptSent,
    promptFailed: uncountPrompt,
    outcomeChanged: countOutcome,
    received: (ctx, { message }) => cancelNudges(ctx, message),
    sent(ctx, { row, at }) {
      if (row.ref === TRY_NOW_REF) startFeedbackLadder(ctx, getPerson(ctx, row.personId), at);
    },
  },
};
