import { markNeedsReply } from '../../../core/attention/marks.ts';
import type { Context } from '../../../core/feature/context.ts';
import { languageOf } from '../../../core/language/languages.ts';
import { addDetail, recordAnswer } from '../../../core/questions/answers.ts';
import { askingsOf } from '../../../core/questions/floor.ts';
import { sayQuestions } from '../../../core/questions/present.ts';
import type { Question } from '../../../core/questions/tables.ts';
import type { Message } from '../../../platform/runtime/tables.ts';
import { type Run, runAnswers } from '../tables.ts';
import { advanceRun, type State, stateOf } from './advance.ts';
import { closeItem, repeatItem, withdrawQuestion } from './asking.ts';
import { saveValue, updateRun } from './records.ts';
import { say } from './wording.ts';

/** After this many replies that do not fit, the chat needs a reply. */
const TRIES = 2;
/** Any more would be pestering, or a machine at the other end. */
const MOST_REPEATS = 4;

/** Undoes the last answer, and with it whatever hung on it. False if there is none. */
export function goBack(ctx: Context, run: Run, { progress }: State, { at }: Message): boolean {
  const wasAsked = (item: string): boolean =>
    ctx.store.one(runAnswers, { runId: run.id, item })?.readBy !== 'not_asked';
  const last = progress.done.findLast(({ name }) => wasAsked(name));
  if (!last) return false;
  ctx.store.remove(runAnswers, { runId: run.id, item: last.name });
  const without = withdrawQuestion(ctx, run);
  closeItem(ctx, run, last.name);
  advanceRun(ctx, without, { at });
  return true;
}

/** Deals with BACK, SKIP, a greeting, or a reply that does not fit the question that is out. */
export function meetNonAnswer(ctx: Context, run: Run, question: Question, message: Message): void {
  const state = stateOf(ctx, run);
  const { person } = state.reader;
  const { next: item, done } = state.progress;
  const language = languageOf(ctx, person);
  addDetail(ctx, message.id, { private: true });
  // Several messages in a row get one reply.
  const isQueued = askingsOf(ctx, question).some(
    ({ sentAt, unsentReason }) => sentAt === null && !unsentReason,
  );
  const again = (lead: string, inFull = false): void => {
    if (!isQueued) repeatItem(state, run, question, { lead: [lead], polls: false, inFull });
  };

  const command = language.readRunCommand(message.body);
  const isSkip = command === 'skip' && item && !item.required;
  // An empty answer shows that the run has moved on, so that five SKIPs are not taken for a loop.
  if (isSkip || (command === 'back' && done.length))
    recordAnswer(ctx, question, message, { value: null, readBy: 'words' });
  const deflection = language.readDeflection(message.body);

  if (isSkip) {
    saveValue(ctx, run, { item: item.name, value: null, readBy: 'skipped', at: message.at });
    advanceRun(ctx, run, { at: message.at });
  } else if (command === 'back') {
    if (!goBack(ctx, run, state, message)) again(say(ctx, person, 'at_start'));
  } else if (deflection === 'greeting' || deflection === 'later')
    again(sayQuestions(ctx, person, deflection));
  else {
    const misses = Math.max(run.misses + 1, deflection === 'question' ? TRIES : 0);
    updateRun(ctx, run, { misses });
    if (misses >= TRIES || isQueued) markNeedsReply(ctx, person.id, 'not_understood');
    const lead = misses === TRIES ? 'handed_over' : command === 'skip' ? 'required' : 'misfit';
    if (misses <= MOST_REPEATS) again(say(ctx, person, lead), true);
  }
}
