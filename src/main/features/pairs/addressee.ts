import { DAY, HOUR, MINUTE } from '../../../shared/time.ts';
import { marksOf, updateMarks } from '../../core/attention/marks.ts';
import type { Context } from '../../core/feature/context.ts';
import { languageOf } from '../../core/language/languages.ts';
import type { Person } from '../../core/participants/tables.ts';
import { latestAnswer, recordAnswer } from '../../core/questions/answers.ts';
import { floorWhenWritten, hasChattedSince, questionIn } from '../../core/questions/floor.ts';
import { chatQuestion, coordinatorQuestion } from '../../core/questions/free-questions.ts';
import { readAnswer } from '../../core/questions/read-answer.ts';
import { isOpen, latestQuestion } from '../../core/questions/records.ts';
import type { Question } from '../../core/questions/tables.ts';
import { type Message, messages } from '../../platform/runtime/tables.ts';
import { addresseeQuestion } from './asking.ts';
import { metQuestion } from './meeting.ts';
import { type Membership, updateProgress } from './records.ts';
import { otherName } from './send.ts';

/** What follows a message to the team this closely is taken to be more of the same. */
const SAME_BREATH = 15 * MINUTE;

/** Whether it comes too late for a question of the study, such as a questionnaire's, whose answer is private. */
function answersClosedQuestion(
  ctx: Context,
  { pair }: Membership,
  person: Person,
  message: Message,
): boolean {
  const { quotedId } = message.detail ?? {};
  const question = quotedId ? questionIn(ctx, person.id, quotedId) : floorWhenWritten(ctx, message);
  if (!question || isOpen(question, message.at)) return false;
  if (question.kind === chatQuestion.name || question.ref.startsWith(pair.id)) return false;
  if (quotedId) return true;
  if (latestAnswer(ctx, question) || hasChattedSince(ctx, question, message)) return false;
  // Any words fit a free-text question, so it is given less time.
  const lateBy = message.at - (question.sentAt ?? 0);
  return (
    lateBy < (question.type === 'text' ? 6 * HOUR : 2 * DAY) && !!readAnswer(ctx, person, question, message)
  );
}

/** Whether a message answers, or goes on from, something that the study said. */
export function mayBeForTeam(ctx: Context, member: Membership, person: Person, message: Message): boolean {
  const { withTeamAt = -Infinity, metAt = -Infinity, met } = member.pair.progress[member.side];
  const kind = message.detail?.replyTo?.kind;
  if (kind === coordinatorQuestion.name || message.at - withTeamAt < SAME_BREATH) return true;
  if (answersClosedQuestion(ctx, member, person, message)) return true;
  const [language, name] = [languageOf(ctx, person), otherName(ctx, member)];
  // They were promised that the other would not see their answer, whether or not it can be read.
  if (kind === metQuestion.name && met === undefined && !language.speaksToOther(message.body, name))
    return true;
  const sinceMeeting = message.at - member.pair.proposedAt;
  const isAboutMeeting =
    kind === metQuestion.name || message.at - metAt < HOUR || (sinceMeeting > 0 && sinceMeeting < DAY);
  return isAboutMeeting && language.speaksOfOther(message.body, name);
}

export interface Addressee {
  question: Question;
  /** The message that was kept back. */
  kept: Message;
  wasStop: boolean;
  /** `unsure` is a yes or no, which names nobody. */
  meant: 'other' | 'study' | 'unsure';
}

/** Reads a message as the answer to "whom did you mean?". SEND counts even if the chat has moved on. */
export function readAddressee(
  ctx: Context,
  member: Membership,
  person: Person,
  message: Message,
): Addressee | null {
  const question = latestQuestion(ctx, person.id, addresseeQuestion);
  if (question?.state !== 'open' || !isOpen(question, message.at)) return null;
  const [, doubt, id] = question.ref.split(':');
  const kept = ctx.store.one(messages, { id: Number(id) });
  const language = languageOf(ctx, person);
  const said = language.readAddressee(message.body, otherName(ctx, member));
  if (!kept || (said !== 'send' && message.detail?.replyTo?.id !== question.id)) return null;
  const wasStop = doubt === 'stop';
  if (said) return { question, kept, wasStop, meant: said === 'study' ? said : 'other' };
  return wasStop && language.readYesNo(message.body) !== null
    ? { question, kept, wasStop, meant: 'unsure' }
    : null;
}

export function recordAddressee(
  ctx: Context,
  { pair, side }: Membership,
  message: Message,
  found: Addressee,
): void {
  const { personId } = message;
  recordAnswer(ctx, found.question, message, { value: found.meant, readBy: 'words' });
  if (found.meant !== 'other') return;
  updateProgress(ctx, pair.id, side, { withTeamAt: undefined });
  if (found.wasStop && marksOf(ctx, personId).needsReply === 'leave_check')
    updateMarks(ctx, personId, { needsReply: null, needsReplySince: null });
}
