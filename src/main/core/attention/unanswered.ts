import { and, eq, gt, sql } from 'drizzle-orm';
import type { ReplyReason } from '../../../shared/attention.ts';
import { HOUR } from '../../../shared/time.ts';
import { type Message, messages } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import { isOnOwnPause } from '../availability/pauses.ts';
import { sayRequests } from '../availability/texts.ts';
import type { Context } from '../feature/context.ts';
import { languageOf } from '../language/languages.ts';
import { wordsOf } from '../language/plain-text.ts';
import { CONSENT } from '../participants/consent-record.ts';
import { doNotContactReason } from '../participants/do-not-contact.ts';
import { armOf } from '../participants/people.ts';
import { send } from '../participants/send.ts';
import type { Person } from '../participants/tables.ts';
import { coordinatorQuestion } from '../questions/free-questions.ts';
import { getQuestion, kindOf } from '../questions/records.ts';
import { markNeedsReply, marksOf, updateMarks } from './marks.ts';
import { sayAttention as say } from './texts.ts';

/** Having been told that the team will see their messages, they are not told again for this long. */
const TOLD_FOR = 6 * HOUR;
/** An answer of more words than this says something else too. */
const LONGEST_PLAIN_ANSWER = 8;

const firstSentAfter = prepared((db) =>
  db
    .select({ id: messages.id })
    .from(messages)
    .where(
      and(
        eq(messages.personId, sql.placeholder('personId')),
        gt(messages.id, sql.placeholder('id')),
        eq(messages.direction, 'out'),
      ),
    )
    .limit(1),
);

function isCourtesy(ctx: Context, person: Person, { body, detail }: Message): boolean {
  const talk = languageOf(ctx, person).readSmallTalk(body);
  return !detail?.attachments && (talk === 'thanks' || talk === 'okay');
}

/** Whether it says anything beyond an answer that was counted. */
function saysMore({ kind, body, detail }: Message): boolean {
  if (kind !== 'text') return false;
  return !detail?.answered || body.includes('?') || wordsOf(body).split(' ').length > LONGEST_PLAIN_ANSWER;
}

/** Whether a feature other than the coach has it in hand: a pair, an application or a questionnaire. */
export function isSpokenFor(ctx: Context, { detail }: Message): boolean {
  if (detail?.private) return true;
  // Consent says something to every reply that it takes. One that it left came just after their yes.
  if (detail?.replyTo?.kind === CONSENT) return false;
  const kind = detail?.replyTo && kindOf(ctx, getQuestion(ctx, detail.replyTo.id));
  return Boolean(kind?.readInTurn && !kind.yieldsToReports);
}

/** The state that keeps every responder from this person's messages, or null. */
export function whyNobodyAnswers(person: Person): ReplyReason | null {
  if (person.safetyHold) return 'safety_hold';
  if (person.role === 'unknown') return 'unknown_sender';
  if (person.takenOver) return 'taken_over';
  if (person.status !== 'active') return person.status;
  return person.role === 'contact' ? 'unanswered' : null;
}

/** The study says nothing to a stranger, to someone who opted out, or over a coordinator or a hold's own text. */
function tellTeamWillSee(ctx: Context, person: Person): void {
  const now = ctx.clock.now();
  const { toldAt } = marksOf(ctx, person.id);
  if (person.role !== 'participant' || doNotContactReason(ctx, person.address)) return;
  if (toldAt !== null && Math.abs(now - toldAt) < TOLD_FOR) return;
  // It may have been "I'm back", in words that no reader knows.
  const howToResume = isOnOwnPause(ctx, person) ? sayRequests(ctx, person, 'still_paused') : '';
  const body = `${say(ctx, person, 'for_the_team')} ${howToResume}`.trim();
  if (send(ctx, person.id, { kind: 'notice', purpose: 'acknowledgement', body }))
    updateMarks(ctx, person.id, { toldAt: now });
}

/** For a turn that no responder took: marks the chat, and says honestly that only a person will read it. */
export function leaveForTeam(ctx: Context, person: Person, written: Message[], reason: ReplyReason): void {
  const unread = written.filter(saysMore);
  const substantial = unread.some((message) => !isCourtesy(ctx, person, message));
  // Where the study only sends, a "thanks" for each message would fill the inbox.
  const onlySends = reason === 'coaching_off' || reason === 'unanswered';
  if (onlySends ? substantial : unread.length) markNeedsReply(ctx, person.id, reason);
  if (substantial) tellTeamWillSee(ctx, person);
}

function wasAnswered(ctx: Context, { id, personId }: Message): boolean {
  return firstSentAfter(ctx.store).get({ personId, id }) !== undefined;
}

/** After a responder's turn: marks what it passed over in silence, and what an arm with no coach cannot read. */
export function markIfUnread(ctx: Context, person: Person, written: Message[]): void {
  const last = written.at(-1);
  if (!last) return;
  const hasNoCoach = person.eligibleAt !== null && armOf(ctx, person)?.coach === 'none';
  if (!hasNoCoach && wasAnswered(ctx, last)) return;
  const isUnread = (message: Message): boolean =>
    saysMore(message) && !isSpokenFor(ctx, message) && !isCourtesy(ctx, person, message);
  if (written.some(isUnread)) markNeedsReply(ctx, person.id, hasNoCoach ? 'no_coach' : 'unanswered');
}

/** As a message arrives: marks a reply to a coordinator, and an attachment that nothing asked for. */
export function markIfForTeam(ctx: Context, person: Person, message: Message): void {
  const { replyTo, attachments } = message.detail ?? {};
  if (
    replyTo?.kind === coordinatorQuestion.name &&
    languageOf(ctx, person).readSmallTalk(message.body) !== 'thanks'
  )
    markNeedsReply(ctx, person.id, 'reply_to_team');
  if (!attachments?.length || isSpokenFor(ctx, message)) return;
  if (!replyTo || getQuestion(ctx, replyTo.id).type !== 'file') markNeedsReply(ctx, person.id, 'media');
}
