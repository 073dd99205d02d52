import { and, desc, eq, lt, lte, sql } from 'drizzle-orm';
import { DAY } from '../../../shared/time.ts';
import { wallClock } from '../../platform/calendar/calendar.ts';
import { type Message, messages } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import type { Context } from '../feature/context.ts';
import { languageOf } from '../language/languages.ts';
import { zoneOf } from '../participants/people.ts';
import type { Person } from '../participants/tables.ts';
import { type Match, recentAnswers } from './answers.ts';
import { hasChattedSince } from './floor.ts';
import { readAnswer, readStatement } from './read-answer.ts';
import { getQuestion, isOpen, kindOf } from './records.ts';
import { answers, type Question } from './tables.ts';

const MOST_LOOKED_BACK = 5;

export function isSameDay(ctx: Context, person: Person, first: number, second: number): boolean {
  const zone = zoneOf(ctx, person);
  return wallClock(first, zone).date === wallClock(second, zone).date;
}

function ownMessage(ctx: Context, personId: string, wireId: string): Message | undefined {
  return ctx.store.one(messages, { wireId, direction: 'in', personId });
}

const writtenBefore = prepared((db) =>
  db
    .select()
    .from(messages)
    .where(
      and(
        eq(messages.personId, sql.placeholder('personId')),
        lt(messages.id, sql.placeholder('id')),
        lte(messages.at, sql.placeholder('at')),
        sql`direction = 'in' AND kind IN ('text', 'vote')`,
      ),
    )
    .orderBy(desc(messages.id))
    .limit(MOST_LOOKED_BACK),
);

/** The last thing that they said before this, passing over a "thanks" or an "ok" that answered nothing. */
function saidBefore(ctx: Context, person: Person, { id, at }: Message): Message | undefined {
  const language = languageOf(ctx, person);
  const isCourtesy = ({ body, detail }: Message): boolean =>
    !detail?.answered && ['thanks', 'okay', 'wordless'].includes(language.readSmallTalk(body) ?? '');
  return writtenBefore(ctx.store)
    .all({ personId: person.id, id, at })
    .find((message) => !isCourtesy(message));
}

function mayChange(ctx: Context, question: Question, { at }: Message): boolean {
  const { answered, readInTurn } = kindOf(ctx, question);
  // The first answer to a question that is read in its turn is its responder's to record.
  const isOurs = answered !== undefined && (!readInTurn || question.state === 'answered');
  return isOurs && isOpen(question, at);
}

/** Reads `reworded` in the place of an earlier message, which answered a question or just missed the options. */
function inPlaceOf(ctx: Context, person: Person, earlier: Message, reworded: Message): Match | null {
  const answer = ctx.store.one(answers, { personId: person.id, messageId: earlier.id });
  const questionId = answer?.questionId ?? earlier.detail?.replyTo?.id;
  if (questionId === undefined) return null;
  const question = getQuestion(ctx, questionId);
  if (question.type === 'text' || !mayChange(ctx, question, reworded)) return null;
  if (!answer && (question.state === 'answered' || hasChattedSince(ctx, question, reworded))) return null;
  const reading = readAnswer(ctx, person, question, reworded);
  return reading && { question, reading };
}

/** Editing an answer is correcting it. */
export function matchEdit(ctx: Context, person: Person, edit: Message): Match | null {
  const edited = ownMessage(ctx, person.id, edit.detail?.targetId ?? '');
  return edited ? inPlaceOf(ctx, person, edited, edit) : null;
}

/**
 * "Sorry, I meant 3" corrects what they said last, or the message of theirs that it quotes.
 * "Actually I didn't" is plain enough to find the question that it fits.
 */
export function matchCorrection(
  ctx: Context,
  person: Person,
  message: Message,
  floor: Question | undefined,
): Match | null {
  const correction = languageOf(ctx, person).readCorrection(message.body);
  if (!correction) return null;
  const { explicit, rest } = correction;
  const reworded = { ...message, body: rest };
  const isRecent = (at: number): boolean =>
    at <= message.at && (explicit ? message.at - at < DAY : isSameDay(ctx, person, at, message.at));

  const quotedId = message.detail?.quotedId;
  const earlier = quotedId ? ownMessage(ctx, person.id, quotedId) : saidBefore(ctx, person, message);
  const match = earlier && isRecent(earlier.at) && inPlaceOf(ctx, person, earlier, reworded);
  // "Actually, 3" may be the answer to what was asked since.
  const mayBeForFloor = !explicit && floor !== undefined && floor.state !== 'answered';
  if (match && (!mayBeForFloor || kindOf(ctx, match.question).easilyTakenBack)) return match;
  if (
    mayBeForFloor &&
    floor.type !== 'text' &&
    !kindOf(ctx, floor).readInTurn &&
    !hasChattedSince(ctx, floor, message)
  ) {
    const reading = readAnswer(ctx, person, floor, reworded);
    if (reading) return { question: floor, reading };
  }

  for (const answer of recentAnswers(ctx, person.id)) {
    const question = getQuestion(ctx, answer.questionId);
    if (!isRecent(answer.at) || !mayChange(ctx, question, message)) continue;
    // The "actually" is what ties a mere "I didn't" to the earlier question.
    const reading =
      readStatement(ctx, person, question, rest) ?? readStatement(ctx, person, question, message.body);
    if (reading) return { question, reading };
  }
  return null;
}
