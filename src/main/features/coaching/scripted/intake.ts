import { moveTo, pendingFields, reopen, settled } from '../built-in/plan.ts';
import { checkTopic } from '../built-in/study-words.ts';
import { isMedicationStudy, isSetByStudy, setsTheHabit, withoutSetFields } from '../focus.ts';
import { isGrave } from '../harmful-words.ts';
import type { Topic } from '../questions.ts';
import { REQUIRED_FIELDS, type RequiredField } from '../state.ts';
import { generateHabitPrompt } from '../tools/generate-habit-prompt.ts';
import type { Exchange } from './exchange.ts';
import { anchorPhrase, habitPhrase, reasonPhrase, sayHabits } from './phrasing.ts';
import { acceptsPlan, type PlanFix, readPlanFix, sayPlan } from './plan.ts';
import { couldAnswer, isEveryday, isUnkind } from './reading/fit.ts';
import {
  type Answers,
  isOnlyMoment,
  namesMoment,
  proposalIn,
  readAnswers,
  readCorrection,
} from './reading/intake-answer.ts';
import { AILMENT, domainOf } from './reading/topics.ts';
import {
  clashesWithAnchor,
  ensureSchedule,
  offerQuestion,
  setTime,
  takeTiming,
  usualTime,
} from './timing.ts';

/** A question is put a second way once. After that the coach settles it and moves on. */
const MOST_MISSES = 1;

export function fieldOf(topic: Topic | undefined): RequiredField | undefined {
  return REQUIRED_FIELDS.find((field) => field === topic);
}

function sayBack(chat: Exchange, { habit_domain, prompt_anchor, motivational_frame }: Answers): void {
  const { ctx, turn } = chat.draft;
  const habit = habit_domain && habitPhrase(ctx, turn.person, habit_domain);
  const reason = motivational_frame && reasonPhrase(ctx, turn.person, motivational_frame);
  if (habit) chat.say('habit_domain_heard', { habit });
  const own = `${habit_domain ?? ''} ${motivational_frame ?? ''}`;
  if (isUnkind(own) || isGrave(ctx, turn.person, own)) chat.handOver('for_team', 'worth_reading');
  else if ((habit_domain && !habit) || (motivational_frame && !reason)) chat.say('heard');
  const anchor = prompt_anchor && anchorPhrase(ctx, turn.person, prompt_anchor);
  if (anchor) chat.say('prompt_anchor_heard', { anchor });
  if (reason) chat.sayUnlessConcise('motivational_frame_heard', { reason });

  // An answer of no known kind is kept without having been understood, so a person reads it.
  const isVague = anchor === sayHabits(ctx, turn.person, 'moment_unquoted');
  const unread = [
    (!habit || domainOf(habit) === 'general') && habit_domain,
    (isVague || !namesMoment(anchor ?? '')) && prompt_anchor,
    !reason && motivational_frame,
  ];
  if (unread.some((answer) => answer && !isEveryday(answer))) chat.needsReply('worth_reading');
}

function isOfStudyKind({ draft }: Exchange, habit: string): boolean {
  const domain = domainOf(habit);
  return domain !== 'general' && draft.ctx.settings.about.keep_to.some((topic) => domainOf(topic) === domain);
}

/** Saves the answers and says them back. False if there were none. */
export async function takeAnswers(
  chat: Exchange,
  { preferred_time: time, ...said }: Answers,
): Promise<boolean> {
  const answers = withoutSetFields(chat.draft.ctx, said);
  await chat.save(answers);
  sayBack(chat, answers);
  if (answers.habit_domain) checkTopic(chat, answers.habit_domain, isOfStudyKind(chat, answers.habit_domain));
  const given = (Object.keys(answers) as (keyof typeof answers)[]).filter((field) => answers[field]);
  for (const field of given) settled(chat, field);

  const outcome = time ? await takeTiming(chat, time) : undefined;
  if (typeof outcome === 'object') settled(chat, 'preferred_time');
  if (outcome === 'offered') reopen(chat, 'preferred_time');
  return given.length > 0 || outcome !== undefined;
}

/** "Actually make it evenings" also undoes a moment such as "after breakfast", and a new habit its reason. */
async function takeCorrection(chat: Exchange, correction: Answers): Promise<void> {
  const before = chat.profile;
  await takeAnswers(chat, correction);
  for (const field of REQUIRED_FIELDS)
    if (chat.profile[field] !== before[field]) chat.recordCorrection(field);
  if (correction.habit_domain && setsTheHabit(chat.draft.ctx)) chat.handOver('new_habit', 'asks_for_team');
  else if (correction.habit_domain && chat.profile.motivational_frame) reopen(chat, 'motivational_frame');
  const time = chat.language.readDailyTime(correction.preferred_time ?? '');
  if (time?.kind !== 'vague') return;
  chat.say(`${time.partOfDay}_heard`);
  if (clashesWithAnchor(chat, usualTime(chat))) reopen(chat, 'prompt_anchor');
}

async function settleForThem(chat: Exchange, field: RequiredField): Promise<void> {
  settled(chat, field);
  chat.recordReply(chat.profile[field]);
  if (chat.profile[field]) return chat.say('kept');
  chat.say(`${field}_skipped`);
  if (isMedicationStudy(chat.draft.ctx)) chat.needsReply('not_understood');
  if (field === 'preferred_time') await setTime(chat, usualTime(chat));
  else await chat.save({ [field]: chat.text(`${field}_default`) });
  // A default is not something that they said.
  chat.recordReply(undefined);
}

async function takeReply(chat: Exchange, field: RequiredField, text: string): Promise<void> {
  const { memory } = chat;
  const talk = chat.language.readSmallTalk(text);
  if (talk === 'same' && field === 'habit_domain' && chat.profile.habit_domain) memory.redo = [];
  if (talk === 'skip' || (talk === 'same' && chat.profile[field])) return settleForThem(chat, field);

  const isOffTopic = !talk && !couldAnswer(field, text);
  if (isOffTopic) chat.handOver();
  else if (field === 'preferred_time') {
    if (!(await takeAnswers(chat, { preferred_time: text })) && !talk && !isEveryday(text)) chat.handOver();
  } else if (!talk) {
    const answers = readAnswers(text, field, chat.language);
    // A time would start prompts, which they would take to be for the habit that was not understood.
    if (answers.habit_domain || !memory.offTopic) await takeAnswers(chat, answers);
  }
  if (isOffTopic && field === 'habit_domain') memory.offTopic = true;
  if (!pendingFields(chat).includes(field) && (chat.hasSpoken || !talk)) return;

  if (talk === 'no') memory.offered = undefined;
  // Narrowing a time down is progress, and gets one more go than a blank does.
  const allowed = MOST_MISSES + (field === 'preferred_time' && (memory.offered || memory.partOfDay) ? 1 : 0);
  memory.misses = (memory.misses ?? 0) + 1;
  if (memory.misses > allowed && !memory.offTopic) await settleForThem(chat, field);
}

export function askField(chat: Exchange, field: RequiredField, { anotherWay = false } = {}): void {
  const again = anotherWay || (field === chat.asked && (chat.memory.misses ?? 0) > 0);
  const offer = field === 'preferred_time' ? offerQuestion(chat) : undefined;
  const isNewMoment = field === 'prompt_anchor' && chat.memory.partOfDay;
  const question = offer ?? chat.text(again ? `${field}_again` : isNewMoment ? 'new_moment' : field);
  const mayKeep = !offer && !isNewMoment && field !== 'habit_domain' && chat.profile[field];
  chat.ask(field, mayKeep ? `${question} ${chat.text('same_hint')}` : question);
}

export async function offerPrompt(
  chat: Exchange,
  lead: 'try_now' | 'another' | 'easier' | 'harder',
): Promise<void> {
  chat.say(lead);
  if (!isMedicationStudy(chat.draft.ctx))
    await generateHabitPrompt.use(chat.draft, { delivery_mode: 'immediate' });
}

async function completeIntake(chat: Exchange, isAccepted = false): Promise<void> {
  await ensureSchedule(chat);
  if (!isAccepted) {
    sayPlan(chat);
    chat.say('plan_open');
  }
  await offerPrompt(chat, 'try_now');
  await moveTo(chat, 'FEEDBACK', 'intake is complete');
}

/** Asks the next question, or ends intake if none is left. */
export async function continueIntake(chat: Exchange): Promise<void> {
  const [next] = pendingFields(chat);
  if (next) {
    await moveTo(chat, 'INTAKE', 'the plan is incomplete');
    return askField(chat, next);
  }
  if (chat.profile.additional_info || chat.draft.state.lastPrompt) return completeIntake(chat);
  // Before the last question, so that someone who never answers it still gets prompts.
  await ensureSchedule(chat);
  sayPlan(chat);
  chat.ask('additional_info');
}

async function takeAdditionalInfo(chat: Exchange, text: string): Promise<void> {
  const talk = chat.language.readSmallTalk(text);
  if (talk === 'yes' && !chat.memory.misses) {
    chat.memory.misses = 1;
    return chat.ask('additional_info', chat.text('additional_info_again'));
  }
  if (talk || acceptsPlan(text)) chat.recordReply(text);
  else {
    await chat.save({ additional_info: text });
    // The script can make almost nothing of this answer, and it may be the one that matters most.
    chat.handOver('for_team');
    if (AILMENT.test(text)) chat.say('take_care');
    // The plan stands, and a cheerful try would be deaf.
    if (isUnkind(text)) return moveTo(chat, 'FEEDBACK', 'intake is complete');
  }
  return completeIntake(chat, true);
}

/** Takes a correction of the plan that was read back. */
export async function fixPlan(chat: Exchange, { field, value }: PlanFix): Promise<void> {
  if (!field) return chat.ask('additional_info', chat.text('plan_which'));
  if (isSetByStudy(chat.draft.ctx, field)) chat.handOver('new_habit', 'asks_for_team');
  reopen(chat, field);
  if (value && couldAnswer(field, value) && !(field === 'habit_domain' && isOnlyMoment(value))) {
    await takeAnswers(chat, { [field]: value });
    chat.recordCorrection(field);
  }
  return continueIntake(chat);
}

/** To the question about a moment, "actually in the evening" is simply the answer. */
function correctionIn(chat: Exchange, text: string): Answers | undefined {
  const field = fieldOf(chat.asked);
  if (field === 'habit_domain' && !chat.profile.habit_domain) return undefined;
  if (
    field === 'prompt_anchor' &&
    (namesMoment(text) || (chat.language.readPartOfDay(text) && !/\bmake (?:it|that)\b/i.test(text)))
  )
    return undefined;
  // "Actually 8" is a time only as a reply to that question, or to the one just after it.
  return readCorrection(text, chat.language, field === 'preferred_time' || chat.asked === 'additional_info');
}

/** Takes what they wrote as the reply to the open intake question. `changesTiming`: it asks for other days or times. */
export async function intake(chat: Exchange, typed: string, changesTiming: boolean): Promise<void> {
  const text = proposalIn(typed) ?? typed;
  const field = fieldOf(chat.asked);
  const correction =
    correctionIn(chat, text) ?? (changesTiming && !field ? { preferred_time: text } : undefined);
  const fix =
    !correction && chat.asked === 'additional_info' && !acceptsPlan(text)
      ? readPlanFix(chat, text)
      : undefined;
  if (fix) return fixPlan(chat, fix);
  if (correction) await takeCorrection(chat, correction);
  else if (field) await takeReply(chat, field, text);
  else if (chat.asked === 'additional_info') return takeAdditionalInfo(chat, text);

  if (chat.asked === 'additional_info' && !pendingFields(chat).length) return completeIntake(chat);
  return continueIntake(chat);
}

export async function startNewHabit(chat: Exchange, habit: string | undefined): Promise<void> {
  if (setsTheHabit(chat.draft.ctx)) return chat.handOver('new_habit', 'asks_for_team');
  chat.memory.redo = [...REQUIRED_FIELDS];
  chat.say('new_habit');
  if (habit) await takeAnswers(chat, readAnswers(habit, 'habit_domain', chat.language));
  return continueIntake(chat);
}
