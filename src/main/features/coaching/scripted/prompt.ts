import { capitalised } from '../../../../shared/text.ts';
import type { Context } from '../../../core/feature/context.ts';
import { mentionsAny } from '../../../core/language/common-questions.ts';
import { languageOf } from '../../../core/language/languages.ts';
import type { Person } from '../../../core/participants/tables.ts';
import type { PromptDay } from '../built-in/prompt.ts';
import { nextAction, recentBarrier, stepSize, wordingsOf } from '../built-in/prompt.ts';
import { ifSafeToQuote, withoutHarmfulWords } from '../harmful-words.ts';
import type { CoachState } from '../state.ts';
import {
  anchorPhrase,
  echoOf,
  habitObject,
  reasonPhrase,
  sayHabits as say,
  sayScripted,
} from './phrasing.ts';
import { isOwnIdea, isPlainStory } from './reading/fit.ts';
import { cannotWalk, NEEDS_LEGS } from './reading/mobility.ts';
import { readRequest } from './reading/request.ts';
import { AILMENT, barrierOf, domainOf, sizeOf } from './reading/topics.ts';

const ON_FOOT = ['walking', 'stretching', 'movement'];
const SETTLING = ['calm', 'sleep', 'screens', 'cutting_back'];

function chooseStep(ctx: Context, person: Person, state: CoachState, day: number, rightNow: boolean): string {
  const { habit_domain, additional_info } = state.profile;
  // Medication never falls back to a general step, which could read as "take more".
  const own =
    domainOf(habit_domain) === 'medication'
      ? 'medication'
      : domainOf(withoutHarmfulWords(ctx, person, { habit_domain }).habit_domain);
  const domain = ctx.settings.focus === 'sleep' ? 'sleep' : own;
  const isSeated = cannotWalk(state.profile);
  const kind = ON_FOOT.includes(domain) && (isSeated || AILMENT.test(additional_info)) ? 'seated' : domain;
  const key =
    kind === 'medication' ? kind : (`${kind}_${stepSize(state, sizeOf(state.profile.last_tweak))}` as const);
  const habit = habitObject(ctx, person, habit_domain);
  const all = wordingsOf((turn) => say(ctx, person, key, { habit }, turn));
  const allowed = all.filter(
    (action) => !mentionsAny(action, ctx.settings.about.avoid) && !(isSeated && NEEDS_LEGS.test(action)),
  );
  const actions = allowed.length ? allowed : [say(ctx, person, 'general_normal', { habit })];
  const index = nextAction(actions, state.lastPrompt, day, rightNow);
  const action = actions[index % actions.length] ?? '';
  if (rightNow) return action;

  // Thirty actions and seven endings pair up anew for 210 days.
  // A day that moves on to the next action takes that action's ending too, or it would repeat an earlier pair.
  const turn = day - (day % actions.length) + index;
  const family = ON_FOOT.includes(domain) ? 'body' : SETTLING.includes(domain) ? 'mind' : 'task';
  return say(ctx, person, 'step', { action, ending: say(ctx, person, `ending_${family}`, {}, turn) });
}

/** One sentence at most: their own idea and the answer to their last barrier take turns. */
function encouragement(ctx: Context, person: Person, state: CoachState, at: number, day: number): string {
  const { last_barrier, last_tweak } = state.profile;
  // "Any part of it counts" is no answer to a funeral.
  const isKnown = barrierOf(last_barrier) === 'health' || isPlainStory(last_barrier, true);
  const barrier = isKnown ? recentBarrier(state, at) : '';
  const idea = echoOf(ifSafeToQuote(ctx, person, last_tweak));
  const tweak =
    isOwnIdea(idea) && !readRequest(last_tweak, 'for_a_change', languageOf(ctx, person)) ? idea : '';
  if (tweak && (!barrier || day % 2)) return say(ctx, person, 'tweak', { tweak });
  return barrier ? say(ctx, person, `barrier_${barrierOf(barrier)}`, {}, day) : '';
}

/** An English prompt: one action, tied to their moment and their reason. */
export function scriptedPrompt(
  ctx: Context,
  person: Person,
  state: CoachState,
  { at, day, rightNow }: PromptDay,
): string {
  const { profile, tone, lastPrompt } = state;
  const concise = tone.active.includes('concise');
  const values = {
    anchor: anchorPhrase(ctx, person, profile.prompt_anchor),
    action: chooseStep(ctx, person, state, day, rightNow),
  };
  const gaveReason = profile.motivational_frame !== sayScripted(ctx, person, 'motivational_frame_default');
  const reason = gaveReason && !concise ? reasonPhrase(ctx, person, profile.motivational_frame) : '';
  const hasMoment =
    profile.prompt_anchor !== '' &&
    profile.prompt_anchor !== sayScripted(ctx, person, 'prompt_anchor_default');
  return [
    capitalised(say(ctx, person, rightNow || !hasMoment ? 'right_now' : 'daily', values, concise ? 0 : day)),
    rightNow && hasMoment && !lastPrompt && say(ctx, person, 'usual_moment', values),
    encouragement(ctx, person, state, at, day),
    reason && !(rightNow && lastPrompt) && say(ctx, person, 'reason', { reason }, day),
  ]
    .filter(Boolean)
    .join(' ');
}
