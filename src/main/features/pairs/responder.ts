import { DAY } from '../../../shared/time.ts';
import { markNeedsReply } from '../../core/attention/marks.ts';
import { donePoll } from '../../core/decisions/outcome-question.ts';
import type { Context } from '../../core/feature/context.ts';
import { languageOf } from '../../core/language/languages.ts';
import { whyNotSend } from '../../core/participants/restrictions.ts';
import { send } from '../../core/participants/send.ts';
import { type Responder, SAY_NOTHING, type Turn } from '../../core/participants/turn.ts';
import type { Commit } from '../../platform/runtime/lanes.ts';
import { type Message, messages as messageRows } from '../../platform/runtime/tables.ts';
import { advance } from './advance.ts';
import { pairQuestion } from './asking.ts';
import { cameAfter } from './deliveries.ts';
import { otherSide, whoseTurn } from './negotiation-steps.ts';
import {
  activeMembershipOf,
  addEntry,
  type Membership,
  memberOf,
  notePair,
  updateProgress,
} from './records.ts';
import { relayTurn } from './relay.ts';
import { say, sendReply } from './send.ts';
import { takeReply } from './take-reply.ts';

/** Files what a member writes under their pair as it arrives, so the history has it even if no turn follows. */
export function fileUnderPair(ctx: Context, message: Message): void {
  const { id, personId, kind, detail } = message;
  const member = activeMembershipOf(ctx, personId);
  if (!member || kind === 'vote' || !cameAfter(message, member.pair.progress[member.side].told)) return;
  ctx.store.update(messageRows, { id }, { detail: { ...detail, private: true } });
  addEntry(ctx, { pairId: member.pair.id, kind: 'said', side: member.side, messageId: id });
  // A reply that is being read may be the very one that this takes back.
  if (whoseTurn(member.pair.phase)) ctx.runtime.lanes.interrupt(personId);

  if (kind !== 'edit' || member.pair.stopReason) return;
  const edited = ctx.store.one(messageRows, { wireId: detail?.targetId, direction: 'in', personId });
  if (edited?.detail?.private && edited.processedAt !== null) sendReply(ctx, member, 'edit_ignored');
}

/** What the other member has already written is read first, as it may take back the time on the table. */
async function negotiationTurn(ctx: Context, member: Membership, turn: Turn): Promise<Commit> {
  const { pair } = member;
  const side = otherSide(member.side);
  const person = memberOf(ctx, pair, side);
  const mayRetract = person && pair.backedBy === side && !whyNotSend(person, 'automatic');
  const messages = mayRetract ? ctx.runtime.inbound.ready(person.id) : [];
  const theirs =
    person && messages.length ? await takeReply(ctx, { pair, side }, { ...turn, person, messages }) : null;
  const own = await takeReply(ctx, member, turn);
  return () => {
    ctx.runtime.inbound.markProcessed(messages);
    theirs?.();
    own();
  };
}

/** A reply after the 24 hours is read as if it had come in time, unless it is to a coordinator. */
function lateTurn(ctx: Context, { pair, side }: Membership, turn: Turn): Promise<Commit> | null {
  const { silentIn } = pair;
  const isReply = turn.messages.some(({ detail }) => detail?.replyTo?.kind === pairQuestion.name);
  if (!silentIn || whoseTurn(silentIn) !== side || !isReply) return null;
  return negotiationTurn(ctx, { pair: { ...pair, phase: silentIn }, side }, turn).then((commit) => () => {
    notePair(ctx, pair.id, 'A late reply came, so it carries on.');
    advance(ctx, pair.id, { type: 'resume', side });
    commit();
  });
}

function holdingTurn(ctx: Context, member: Membership, { person, messages }: Turn): Commit {
  const { pair, side } = member;
  const now = ctx.clock.now();
  const { heldAt = -Infinity } = pair.progress[side];
  const language = languageOf(ctx, person);
  const isCourtesy = messages.every(({ body }) => language.isAcknowledgement(body));
  return () => {
    if (!isCourtesy) {
      advance(ctx, pair.id, { type: 'reply', side, answer: { outcome: 'unclear' }, crossed: false });
      markNeedsReply(ctx, person.id, 'unanswered');
    }
    if (now - heldAt < DAY) return;
    updateProgress(ctx, pair.id, side, { heldAt: now });
    sendReply(ctx, member, 'with_team');
  };
}

/** Takes the turns of everyone who knows of their pair. */
export const pairResponder: Responder = (ctx, whole) => {
  const member = activeMembershipOf(ctx, whole.person.id);
  // An outcome was counted as it arrived, and is no reply to the pair.
  const messages = whole.messages.filter(({ detail }) => detail?.answered?.kind !== donePoll.name);
  const turn = { ...whole, messages };
  if (!member?.pair.progress[member.side].told) {
    // It was meant for a pair that has ended since, and is not for the coach's eyes.
    if (!turn.messages.some(({ detail }) => detail?.private)) return null;
    return () =>
      void send(ctx, turn.person.id, {
        kind: 'reply',
        body: say(ctx, turn.person, 'too_late'),
        private: true,
      });
  }
  if (!turn.messages.length) return SAY_NOTHING;
  if (member.pair.stopReason) return lateTurn(ctx, member, turn) ?? holdingTurn(ctx, member, turn);
  return member.pair.phase === 'AGREED' ? relayTurn(ctx, member, turn) : negotiationTurn(ctx, member, turn);
};
