import { type Message, messages } from '../../platform/runtime/tables.ts';
import type { Context } from '../feature/context.ts';
import { languageOf } from '../language/languages.ts';
import type { Person } from '../participants/tables.ts';
import { latestAnswer, type Match } from './answers.ts';
import { isSameDay, matchCorrection, matchEdit } from './correction.ts';
import { floorWhenWritten, hasChattedSince, questionIn, wasAskedBefore } from './floor.ts';
import { readAnswer, readStatement } from './read-answer.ts';
import { isOpen, kindOf, pendingQuestions } from './records.ts';
import type { Question } from './tables.ts';

function matchVote(ctx: Context, question: Question, { body, personId, detail }: Message): Match | null {
  // A poll from before a change of language has other labels, in the same order.
  const shown = (): string[] =>
    ctx.store.one(messages, { wireId: detail?.targetId, direction: 'out', personId })?.detail?.options ?? [];
  const option =
    question.options.find(({ label }) => label === body) ?? question.options[shown().indexOf(body)];
  return body && !option ? null : { question, reading: { value: option?.id ?? null, readBy: 'vote' } };
}

function matchQuote(ctx: Context, person: Person, question: Question, message: Message): Match {
  if (kindOf(ctx, question).readInTurn) return { question, reading: null };
  const body = languageOf(ctx, person).readCorrection(message.body)?.rest ?? message.body;
  const reading =
    readAnswer(ctx, person, question, message) ?? readAnswer(ctx, person, question, { ...message, body });
  return { question, reading: reading && { ...reading, readBy: 'quote' } };
}

function matchStatement(ctx: Context, person: Person, message: Message): Match | null {
  // In a pair's chat, "I did it" is said to the other person.
  if (message.detail?.private) return null;
  for (const question of pendingQuestions(ctx, person.id).reverse()) {
    const reading = readStatement(ctx, person, question, message.body);
    const isToday = reading && isSameDay(ctx, person, question.sentAt ?? question.createdAt, message.at);
    if (isToday && isOpen(question, message.at) && wasAskedBefore(ctx, question, message))
      return { question, reading };
  }
  return null;
}

function matchFloor(ctx: Context, person: Person, question: Question, message: Message): Match | null {
  if (kindOf(ctx, question).readInTurn) return { question, reading: null };
  if ((latestAnswer(ctx, question)?.value ?? null) !== null) return null;
  const reading = readAnswer(ctx, person, question, message);
  // Once the chat has moved on, an "ok" may be about anything. A vote, a number or a label still counts.
  const isLoose =
    question.options.length > 0 && reading?.readBy === 'words' && hasChattedSince(ctx, question, message);
  return { question, reading: isLoose ? null : reading };
}

/** Decides which question, if any, a message answers. `docs/reference/questions.md` gives the rules. */
export function matchQuestion(ctx: Context, person: Person, message: Message): Match | null {
  if (message.kind === 'edit') return matchEdit(ctx, person, message);
  const { targetId, quotedId } = message.detail ?? {};
  const pointsAt = message.kind === 'vote' ? targetId : quotedId;
  const named = pointsAt ? questionIn(ctx, person.id, pointsAt) : undefined;
  if (named && !isOpen(named, message.at)) return null;
  if (message.kind === 'vote') return named ? matchVote(ctx, named, message) : null;
  if (named) return matchQuote(ctx, person, named, message);

  // A reply that quotes something else is about that, and not about the last question.
  const last = quotedId ? undefined : floorWhenWritten(ctx, message);
  const isCurrent =
    last && isOpen(last, message.at) && !kindOf(ctx, last).isOvertaken?.(ctx, last, message.at);
  const floor = isCurrent ? last : undefined;
  const corrected = matchCorrection(ctx, person, message, floor);
  if (corrected) return corrected;
  const onFloor = floor ? matchFloor(ctx, person, floor, message) : null;
  // Any words fit a free-text question, so a plain statement is looked for first, unless a series is under way.
  const isTaken = floor && (floor.type !== 'text' || kindOf(ctx, floor).holdsFloor === 'until_answered');
  return onFloor?.reading && isTaken ? onFloor : (matchStatement(ctx, person, message) ?? onFloor);
}
