import { and, desc, eq, gt, lte, sql } from 'drizzle-orm';
import { DAY, HOUR } from '../../../shared/time.ts';
import { wallClock } from '../../platform/calendar/calendar.ts';
import type { Message } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import type { Context } from '../feature/context.ts';
import { getPerson } from '../participants/people.ts';
import type { Person } from '../participants/tables.ts';
import { recordAnswer } from '../questions/answers.ts';
import { matchQuestion } from '../questions/match.ts';
import { getQuestion, isOpen, kindOf } from '../questions/records.ts';
import { type Question, questions } from '../questions/tables.ts';
import { whyNotPrompt } from './decision.ts';
import { doneOptions, donePoll, isVolunteered, optionFor, questionsAbout } from './outcome-question.ts';
import { readOutcome } from './read-outcome.ts';
import { type Prompt, prompts } from './tables.ts';

/** A report just after midnight is still about a decision point of the late evening. */
const SAME_EVENING = 4 * HOUR;

const dueBetween = prepared((db) =>
  db
    .select()
    .from(prompts)
    .where(
      and(
        eq(prompts.personId, sql.placeholder('personId')),
        gt(prompts.scheduledAt, sql.placeholder('after')),
        lte(prompts.scheduledAt, sql.placeholder('upTo')),
      ),
    )
    .orderBy(desc(prompts.scheduledAt)),
);

/** The decision point that a report written at this time is about: the day's latest, preferring an available one. */
export function decisionPointAt(ctx: Context, personId: string, at: number): Prompt | undefined {
  const today = dueBetween(ctx.store)
    .all({ personId, after: at - DAY, upTo: at })
    .filter(
      ({ scheduledAt, timezone }) =>
        at - scheduledAt < SAME_EVENING ||
        wallClock(scheduledAt, timezone).date === wallClock(at, timezone).date,
    );
  return today.find(({ unavailableReason }) => unavailableReason === null) ?? today[0];
}

/**
 * The question on which to record that a message says "I did it" or "I didn't". Null before the day's
 * first decision point. If nothing has been asked yet, this adds a question that is never sent, so call
 * it in a commit. A randomised study still asks its outcome question on time, and the later answer stands.
 */
export function outcomeQuestionFor(
  ctx: Context,
  person: Person,
  { at, detail }: Pick<Message, 'at' | 'detail'>,
): Question | null {
  if (detail?.replyTo?.kind === donePoll.name) return getQuestion(ctx, detail.replyTo.id);
  const prompt = decisionPointAt(ctx, person.id, at);
  if (!prompt) return null;
  const existing = questionsAbout(ctx, prompt).findLast((question) => isOpen(question, at));
  if (existing) return existing;
  const id = ctx.store.insert(questions, {
    personId: person.id,
    kind: donePoll.name,
    ref: String(prompt.id),
    type: 'choice',
    options: doneOptions(ctx, person),
    form: 'plain',
    state: 'open',
    createdAt: ctx.clock.now(),
    expiresAt: at + DAY,
  });
  return getQuestion(ctx, id);
}

/** Counts a plain "I did it" that comes before the question. It is read here so that an arm with no coach counts it too. */
export function noteVolunteeredOutcome(ctx: Context, message: Message): void {
  if (message.kind !== 'text' || message.detail?.quotedId) return;
  const person = getPerson(ctx, message.personId);
  const value = optionFor(readOutcome(ctx, person.id, message.body, false));
  const prompt =
    value && !whyNotPrompt(ctx, person) ? decisionPointAt(ctx, person.id, message.at) : undefined;
  // Once there is an outcome, only a correction changes it.
  if (!prompt || prompt.done !== null || !questionsAbout(ctx, prompt).every(isVolunteered)) return;
  const match = matchQuestion(ctx, person, message);
  // A coach's question, in its own words or from its script, does not take the report away.
  if (match && !kindOf(ctx, match.question).yieldsToReports) return;
  const question = outcomeQuestionFor(ctx, person, message);
  if (question) recordAnswer(ctx, question, message, { value, readBy: 'words' });
}
