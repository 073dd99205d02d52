import { and, eq, gt, sql } from 'drizzle-orm';
import { CONCERN_CATEGORIES, type ConcernCategory } from '../../../shared/attention.ts';
import { MINUTE } from '../../../shared/time.ts';
import type { Message } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import { raiseAlert } from '../alerts/alerts.ts';
import { type Alert, alerts } from '../alerts/tables.ts';
import type { Context } from '../feature/context.ts';
import { noteEvent } from '../feature/timeline.ts';
import { inLanguageOf } from '../language/languages.ts';
import { getPerson } from '../participants/people.ts';
import { send, sendEssential } from '../participants/send.ts';
import { changeStatus } from '../participants/status.ts';
import type { Person } from '../participants/tables.ts';
import { flagMessage } from './flagged-message.ts';
import { guardAgainstLoop } from './loop-guard.ts';
import { markNeedsReply, updateMarks } from './marks.ts';
import { type AttentionText, sayAttention as say } from './texts.ts';
import { isSpokenFor } from './unanswered.ts';

export type { ConcernCategory };

export const CONCERN = 'concern';
/** Concerns this close together are one story, which is acknowledged in full once. */
const BURST = 30 * MINUTE;

interface Response {
  text: AttentionText;
  /** Where to turn for help, after the text. */
  help?: 'crisis' | 'medical';
  pauses?: true;
  /** What the coordinator should do, where that is more than reading and replying. */
  advice?: string;
}

const PROMPTS_WAIT = 'Prompts and coaching wait until you resolve this.';

const RESPONSES: Record<ConcernCategory, Response> = {
  crisis: { text: 'concern', help: 'crisis' },
  self_abuse: { text: 'concern', help: 'crisis' },
  disordered_eating: {
    text: 'concern',
    help: 'crisis',
    advice: `Reply yourself, and check that their habit is safe for them. ${PROMPTS_WAIT}`,
  },
  threat: { text: 'concern', help: 'crisis' },
  adverse_event: {
    text: 'unwell',
    help: 'medical',
    advice: `Check on them, and report it if your protocol asks. ${PROMPTS_WAIT}`,
  },
  illness: { text: 'unwell', help: 'medical', advice: 'Check on them, and pause them if they need a break.' },
  bereavement: {
    text: 'loss',
    advice: `Reply yourself, and pause them if they need a break. ${PROMPTS_WAIT}`,
  },
  death: { text: 'loss', pauses: true, advice: 'Find out what happened before anything more is sent.' },
  child: { text: 'wrong_person', pauses: true, advice: 'Check their age before you resume them.' },
  wrong_number: { text: 'wrong_person', pauses: true, advice: 'Correct the number, or withdraw them.' },
  erasure: { text: 'erasure', advice: 'Follow your data protection procedure. Delete is on their page.' },
  alert_word: { text: 'concern' },
};

/** Whether it says that the study is writing to the wrong person. */
export function pausesThem(category: ConcernCategory): boolean {
  return RESPONSES[category].pauses ?? false;
}

/** "Done!", and a moment later "I fainted though": the first must not be praised after the second. */
function dropEarlierTurn(ctx: Context, person: Person, { id }: Message): void {
  const { inbound, lanes } = ctx.runtime;
  lanes.interrupt(person.id);
  inbound.markProcessed(inbound.ready(person.id).filter((each) => each.id < id && !isSpokenFor(ctx, each)));
}

const raisedSince = prepared((db) =>
  db
    .select()
    .from(alerts)
    .where(
      and(
        eq(alerts.kind, CONCERN),
        eq(alerts.personId, sql.placeholder('personId')),
        gt(alerts.createdAt, sql.placeholder('since')),
      ),
    ),
);

function concernsSince(ctx: Context, personId: string, since: number): Alert[] {
  return raisedSince(ctx.store).all({ personId, since });
}

/** Whether what they write now is likely to go on with the story that raised a concern. */
export function isSoonAfterConcern(ctx: Context, personId: string): boolean {
  return concernsSince(ctx, personId, ctx.clock.now() - BURST).some(
    ({ category, messageId, resolvedAt }) =>
      resolvedAt === null && messageId !== null && category !== null && !pausesThem(category),
  );
}

/** For more of the same story: a short answer that asks nothing of them. */
export function acknowledgeFollowUp(ctx: Context, person: Person): void {
  send(ctx, person.id, { kind: 'notice', purpose: 'acknowledgement', body: say(ctx, person, 'read_too') });
}

function helpText(ctx: Context, person: Person, { help }: Response): string {
  const crisis_contact = inLanguageOf(ctx, person, ctx.settings.crisis_contact);
  if (help === 'medical') return say(ctx, person, 'medical_help');
  if (!help) return '';
  return say(ctx, person, crisis_contact ? 'crisis_help' : 'crisis_help_without_contact', { crisis_contact });
}

function shouldAcknowledge(person: Person, response: Response, earlier: Response[]): boolean {
  // A hold has its own answer.
  if (person.safetyHold) return false;
  // Someone who opted out, or was never enrolled, hears only where to find help.
  if ((person.optedOutFrom || person.role === 'unknown') && response.help !== 'crisis') return false;
  if (response.help === 'crisis') return !earlier.some(({ help }) => help === 'crisis');
  return response.pauses || response.text === 'erasure'
    ? !earlier.some(({ text }) => text === response.text)
    : !earlier.length;
}

/**
 * Acknowledges a message that a person should read, alerts the coordinator, and keeps it from the coach.
 * Called in a turn's commit, it takes the place of that turn's reply.
 */
export function raiseConcern(
  ctx: Context,
  { id: personId }: Person,
  message: Message,
  category: ConcernCategory,
): void {
  const now = ctx.clock.now();
  const response = RESPONSES[category];
  const burst = concernsSince(ctx, personId, now - BURST);
  const label = CONCERN_CATEGORIES[category];
  flagMessage(ctx, message, category);
  markNeedsReply(ctx, personId, 'concern');

  let person = getPerson(ctx, personId);
  dropEarlierTurn(ctx, person, message);
  const pauses = response.pauses && person.role !== 'unknown' && person.status === 'active';
  if (pauses) person = changeStatus(ctx, person, 'paused', label.toLowerCase());

  const earlier = burst.flatMap((alert) => (alert.category ? RESPONSES[alert.category] : []));
  if (shouldAcknowledge(person, response, earlier)) {
    const parts = [say(ctx, person, response.text), helpText(ctx, person, response)];
    sendEssential(ctx, personId, parts.filter(Boolean).join('\n\n'));
    updateMarks(ctx, personId, { toldAt: now });
  } else if (person.role === 'participant' && !response.pauses && !guardAgainstLoop(ctx, person, message))
    acknowledgeFollowUp(ctx, person);

  if (!burst.some((alert) => alert.category === category && alert.resolvedAt === null)) {
    noteEvent(ctx, personId, 'safety', `Concern: ${label}`);
    const advice = response.advice ?? 'Read the chat and reply yourself.';
    const alertId = raiseAlert(ctx, {
      kind: CONCERN,
      personId,
      message: `${label}. ${pauses ? 'They have been paused. ' : ''}${advice}`,
      cause: `${category}:${message.id}`,
      category,
      messageId: message.id,
    });
    if (alertId) ctx.emit('attentionRaised', { level: 'concern', personId, alertId });
  }
  ctx.emit('concerning', { message, category });
}
