import { containing, wordCount } from '../../../core/language/en/patterns.ts';
import { wordsOf } from '../../../core/language/plain-text.ts';
import { textOf } from '../../../core/participants/turn.ts';
import type { Message } from '../../../platform/runtime/tables.ts';
import { noteOutcome, topicOfCue } from '../built-in/feedback.ts';
import { isInIntake, moveTo, pendingFields } from '../built-in/plan.ts';
import { recall } from '../built-in/recall.ts';
import { warnOfClash } from '../built-in/schedule.ts';
import { greetIfNew } from '../built-in/study-words.ts';
import type { Draft } from '../draft.ts';
import { studyHabit } from '../focus.ts';
import { countedMessage, recordedOutcome } from '../outcomes.ts';
import { takeAsides } from './asides.ts';
import { Exchange } from './exchange.ts';
import { feedback, listeningOf, returnToFeedbackQuestion } from './feedback.ts';
import { askField, continueIntake, fieldOf, intake, takeAnswers } from './intake.ts';
import { holdsBack, meetDeflection } from './non-answers.ts';
import type { Aside } from './reading/aside.ts';
import { isEveryday, isUnkind } from './reading/fit.ts';
import { readAnswers, trimmed } from './reading/intake-answer.ts';
import { saysCannotWalk, withoutMobility } from './reading/mobility.ts';
import { readRequest } from './reading/request.ts';
import { domainOf } from './reading/topics.ts';
import { sayOutcome } from './report.ts';
import { scheduleRequestIn, takeCheckedChange, takeScheduleRequest } from './schedule-requests.ts';
import { ensureSchedule } from './timing.ts';

/** The start of a longer message is all that is read. */
const LONGEST_TEXT = 2000;
/** Whatever the script makes of a longer message, it has missed most of it. */
const MOST_WORDS_UNDERSTOOD = 30;
const ABOUT_JOINING = containing(
  'join\\w*, sign\\w* (?:me )?up, take part, participat\\w*, enrol\\w*, (?:the|your|this) study, poster, flyer, code, interested, my name, this is, ^(?:im|its|i am) \\w+$',
);

/** A number alone is read only as the reply to a question about the time. */
function isStrayNumber(chat: Exchange, message: Message): boolean {
  const answersTime = chat.isAskingTime && chat.isReply(message);
  return message.kind !== 'vote' && !answersTime && chat.language.readNumber(message.body) !== null;
}

function typedText(chat: Exchange, messages: Message[]): string {
  const { ctx, turn } = chat.draft;
  const typed = messages.filter((message) => message.kind !== 'vote' && !isStrayNumber(chat, message));
  const text = textOf(typed).slice(0, LONGEST_TEXT).trim();
  const code = wordsOf(ctx.settings.join_code).replaceAll(' ', '\\W*');
  // A code can be an everyday word, so it is only taken out of the message that they joined with.
  return code && !turn.person.disclosedIn
    ? trimmed(text.replace(new RegExp(`\\b${code}\\b`, 'i'), ''))
    : text;
}

function isMobilityAnAnswer({ asked }: Exchange): boolean {
  return asked === 'additional_info' || asked === 'last_barrier';
}

/** Keeps that they cannot walk, whenever they say it. True if they said nothing else, which ends the turn. */
async function takeMobility(chat: Exchange, done: boolean | null): Promise<boolean> {
  const text = typedText(chat, chat.draft.turn.messages);
  if (!saysCannotWalk(text) || chat.asked === 'additional_info') return false;
  const known = chat.profile.additional_info;
  const isNew = !saysCannotWalk(known);
  const isAll = !withoutMobility(text) && !isMobilityAnAnswer(chat);
  if (isNew) await chat.save({ additional_info: `${text}\n${known}`.trim() });
  if (isNew || isAll) chat.handOver('cannot_walk', 'worth_reading');
  if (!isAll) return false;
  if (done !== null) await noteOutcome(chat, done);
  const field = fieldOf(chat.asked);
  if (field) askField(chat, field);
  else if (chat.open) chat.leaveOpen(chat.open);
  return true;
}

/** Answers whatever is beside the point in these messages, and returns the rest. */
function readMessages(chat: Exchange, messages: Message[]): Promise<{ rest: string; asides: Aside[] }> {
  const listening = chat.isAskingTime ? 'for_a_change' : listeningOf(chat);
  return takeAsides(
    chat,
    isMobilityAnAnswer(chat) ? typedText(chat, messages) : withoutMobility(typedText(chat, messages)),
    (sentence) => !!readRequest(sentence, listening, chat.language),
  );
}

function withoutGreeting({ language }: Exchange, text: string): string {
  return language.readSmallTalk(text) ? text : language.withoutHello(text);
}

/** Someone who writes first may say outright which habit they want. Nothing less is taken for one. */
function statesHabit({ language }: Exchange, text: string): boolean {
  const words = wordsOf(language.withoutHello(text));
  if (language.readSmallTalk(text) || language.readDeflection(text) || ABOUT_JOINING.test(words))
    return false;
  return domainOf(text) !== 'general' || /\b(?:want|like) to\b/.test(words);
}

/** They wrote nothing that answers the open intake question. */
async function returnToIntakeQuestion(chat: Exchange, asides: Aside[]): Promise<void> {
  const { open } = chat;
  const field = fieldOf(open);
  const anotherWay = chat.asked !== undefined && asides.includes('unclear');
  // A quote that held no new answer leaves the earlier one as it was.
  if (chat.asked !== open) chat.memory.redo = chat.memory.redo?.filter((each) => each !== chat.asked);
  if (open && holdsBack(chat, asides)) chat.leaveOpen(open);
  else if (field) askField(chat, field, { anotherWay });
  else await continueIntake(chat);
}

async function intakeTurn(chat: Exchange, isFirst: boolean): Promise<void> {
  const { messages } = chat.draft.turn;
  const { language } = chat;
  const others = await readMessages(
    chat,
    messages.filter((message) => !chat.isReply(message)),
  );
  if (!chat.asked) {
    if (chat.open) return returnToIntakeQuestion(chat, others.asides);
    const [next] = pendingFields(chat);
    const wroteFirst = !chat.draft.turn.person.disclosedIn;
    if (wroteFirst && next === 'habit_domain' && statesHabit(chat, others.rest))
      await takeAnswers(chat, readAnswers(language.withoutHello(others.rest), next, language));
    else if (!isFirst && next) {
      const isUnread = !isEveryday(others.rest) && !language.readSmallTalk(others.rest);
      if (isUnread) chat.needsReply('not_understood');
      chat.say('repair');
    }
    return continueIntake(chat);
  }
  const { rest, asides } = await readMessages(
    chat,
    messages.filter((message) => chat.isReply(message)),
  );
  if (!rest && messages.some((message) => isStrayNumber(chat, message))) asides.push('unclear');
  // Beside an aside, or under a quote of an earlier question, an "ok" is no attempt at an answer.
  const isOnlyPolite = (asides.length > 0 || chat.asked !== chat.open) && language.readSmallTalk(rest);
  if (!rest || meetDeflection(chat, rest, asides) || isOnlyPolite)
    return returnToIntakeQuestion(chat, [...others.asides, ...asides]);
  const answer = withoutGreeting(chat, rest);
  return intake(chat, answer, readRequest(answer, 'for_anything', language)?.kind === 'timing');
}

async function feedbackTurn(chat: Exchange, hasOutcome: boolean): Promise<void> {
  const { messages } = chat.draft.turn;
  const { rest, asides } = await readMessages(chat, messages);
  if (chat.draft.state.subState === 'INTAKE') await ensureSchedule(chat);
  await moveTo(chat, 'FEEDBACK', 'the plan is complete');
  // To "have you tried it?", a "later" has its own reply.
  const isNotYet = chat.asked === 'tried' && chat.language.readDeflection(rest) === 'later';
  if (hasOutcome || isNotYet || (rest && !meetDeflection(chat, rest, asides)))
    return feedback(chat, withoutGreeting(chat, rest));

  if (messages.some((message) => isStrayNumber(chat, message))) chat.handOver('stray_number');
  else if (!chat.asked && (asides.includes('unclear') || !chat.hasSpoken)) chat.handOver();
  returnToFeedbackQuestion(chat, asides);
}

/** False if the turn holds no request that `schedule-requests.ts` reads. */
async function scheduleTurn(chat: Exchange, done: boolean | null): Promise<boolean> {
  const text = typedText(chat, chat.draft.turn.messages);
  const isChecked = await takeCheckedChange(chat, text);
  const request = isChecked ? null : scheduleRequestIn(chat, text, listeningOf(chat));
  // In a habit, a moment or a reason, a time is part of the answer.
  const isAnswer = pendingFields(chat).some((field) => field === chat.asked && field !== 'preferred_time');
  if (!isChecked && (!request || (isAnswer && !(request.hours && request.sure)))) return false;

  if (done !== null) {
    await noteOutcome(chat, done);
    sayOutcome(chat, done);
  }
  if (request) await takeAsides(chat, text, () => true);
  const isSettled = !request || (await takeScheduleRequest(chat, request, text));
  if (isSettled && isInIntake(chat)) await continueIntake(chat);
  return true;
}

/** The net under every reading above: a long or unkind message is seen by a person. */
function handOverIfDoubtful(chat: Exchange): void {
  const { turn, needsReply, flags } = chat.draft;
  const text = textOf(turn.messages.filter(({ kind }) => kind !== 'vote'));
  if (needsReply.length || flags.length) return;
  if (wordCount(text) <= MOST_WORDS_UNDERSTOOD && !isUnkind(text)) return;
  chat.sayFirst('for_team');
  chat.needsReply('worth_reading');
}

async function takeTurn(chat: Exchange): Promise<void> {
  const { draft } = chat;
  const { person, messages, cue } = draft.turn;
  const isFirst = greetIfNew(chat, studyHabit(draft.ctx, person));

  if (!messages.length) {
    if (!isFirst) chat.say('hello_again');
    if (isInIntake(chat)) return continueIntake(chat);
    await moveTo(chat, 'FEEDBACK', 'the plan is complete');
    return chat.ask(topicOfCue(cue ?? ''));
  }
  if (chat.hasUnreadMedia) chat.handOver('text_only', 'media');

  const done = countedMessage(draft) ? recordedOutcome(draft) : null;
  if ((await takeMobility(chat, done)) || (await scheduleTurn(chat, done))) return;
  if (done === null) return isInIntake(chat) ? intakeTurn(chat, isFirst) : feedbackTurn(chat, false);
  if (!pendingFields(chat).length) return feedbackTurn(chat, true);
  await noteOutcome(chat, done);
  sayOutcome(chat, done);
  return intakeTurn(chat, isFirst);
}

/** The English coach that needs no model. It changes the draft through the model's tools, and returns its reply. */
export async function scriptedCoach(draft: Draft): Promise<string> {
  const chat = new Exchange(draft, recall(draft));
  await takeTurn(chat);
  if (warnOfClash(chat) && draft.state.subState === 'FEEDBACK') chat.ask('new_time');
  handOverIfDoubtful(chat);
  return chat.finish();
}
