import { isDeepStrictEqual } from 'node:util';
import { desc, eq, sql } from 'drizzle-orm';
import { type Message, type MessageDetail, messages } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import type { Context } from '../feature/context.ts';
import { askingsOf } from './floor.ts';
import { getQuestion, kindOf, updateQuestion } from './records.ts';
import { type Answer, type AnswerValue, answers, type Question, type ReadBy } from './tables.ts';

export interface Reading {
  value: AnswerValue;
  readBy: ReadBy;
}

/** The question that a message is a reply to. With no reading, it did not answer it, or is read in its turn. */
export interface Match {
  question: Question;
  reading: Reading | null;
}

const ofQuestion = prepared((db) =>
  db
    .select()
    .from(answers)
    .where(eq(answers.questionId, sql.placeholder('id')))
    .orderBy(desc(answers.at), desc(answers.id))
    .limit(1),
);
const ofPerson = prepared((db) =>
  db
    .select()
    .from(answers)
    .where(eq(answers.personId, sql.placeholder('personId')))
    .orderBy(desc(answers.id))
    .limit(10),
);

/** The answer that stands. */
export function latestAnswer(ctx: Context, { id }: Question): Answer | undefined {
  return ofQuestion(ctx.store).get({ id });
}

/** Newest first. */
export function recentAnswers(ctx: Context, personId: string): Answer[] {
  return ofPerson(ctx.store).all({ personId });
}

/** The labels of the chosen options, or null where the question has none. */
function labelOfAnswer({ options }: Question, value: AnswerValue): string | null {
  const chosen = options.filter(({ id }) => [value].flat().includes(id));
  return chosen.map(({ label }) => label).join(', ') || null;
}

export function addDetail(ctx: Context, id: number, detail: MessageDetail): void {
  ctx.store.update(messages, { id }, { detail: { ...ctx.store.one(messages, { id })?.detail, ...detail } });
}

/**
 * Appends an answer, and tells the question's kind if that changes what stands. The message is null
 * when a coordinator enters it. True if it changed.
 */
export function recordAnswer(
  ctx: Context,
  { id: questionId }: Pick<Question, 'id'>,
  message: Pick<Message, 'id' | 'at'> | null,
  { value, readBy }: Reading,
): boolean {
  const asked = getQuestion(ctx, questionId);
  const previous = latestAnswer(ctx, asked);
  const { personId, kind } = asked;
  const row = {
    questionId,
    personId,
    messageId: message?.id ?? null,
    value,
    readBy,
    at: message?.at ?? ctx.clock.now(),
  };
  const answer = { ...row, id: ctx.store.insert(answers, row) };
  // A vote that was delayed on its way does not undo a later one.
  if (answer.at < (previous?.at ?? 0)) return false;
  // A coordinator's entry always reaches the kind, which may hold an answer from before answers were rows.
  if (message && isDeepStrictEqual(value, previous?.value ?? null)) return false;

  const state = asked.state === 'cancelled' ? 'cancelled' : value === null ? 'open' : 'answered';
  const question = updateQuestion(ctx, asked, { state });
  const label = labelOfAnswer(question, value);
  if (question.type !== 'text' && message)
    addDetail(ctx, message.id, { answered: { kind, value }, answer: label });
  if (question.options.length) {
    for (const { messageId } of askingsOf(ctx, question)) addDetail(ctx, messageId, { answer: label });
    ctx.changes.touch('messages', personId);
  }
  kindOf(ctx, question).answered?.(ctx, question, answer, previous);
  return true;
}
