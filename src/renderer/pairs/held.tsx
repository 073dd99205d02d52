import type { ReactNode } from 'react';
import type { PairEntry, PairView } from '../../shared/commands/pairs.ts';
import { counted } from '../../shared/text.ts';
import { call } from '../data/client.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { confirmAction } from '../ui/confirm.tsx';
import { Notice } from '../ui/notice.tsx';
import { nameOn } from './pair-labels.ts';

const SETTLED = { released: 'Held, then passed on', discarded: 'Discarded', kept: 'Kept for the study' };

/** What became of a message that was not passed on at once, or the choice of what does. */
export function HeldMessage({ pair, entry }: { pair: PairView; entry: PairEntry }): ReactNode {
  const { held, held_reason, side, body } = entry;
  if (!held) return null;
  if (held !== 'waiting') return <Badge>{SETTLED[held]}</Badge>;
  const input = { id: pair.id, entry_id: entry.id };
  const release = (): void =>
    confirmAction({
      title: `Pass this on to ${nameOn(pair, side === 'A' ? 'B' : 'A')}?`,
      body: <p className="prose">{body}</p>,
      submit: 'Release',
      done: 'Passed on',
      action: () => call('pairs.release', input),
    });
  const discard = (): void =>
    confirmAction({
      title: 'Discard this message?',
      body: <p>It is never passed on, and stays in this history. Neither of them is told.</p>,
      submit: 'Discard',
      done: 'Discarded',
      action: () => call('pairs.discard', input),
    });
  return (
    <div className="row wrap">
      <Badge tone="danger">Held: {held_reason?.toLowerCase()}</Badge>
      {pair.phase === 'AGREED' && !pair.relay_closed && (
        <Button size="small" onClick={release}>
          Release
        </Button>
      )}
      <Button size="small" onClick={discard}>
        Discard
      </Button>
    </div>
  );
}

function reopen({ id }: PairView): void {
  confirmAction({
    title: 'Reopen the relay?',
    body: <p>Their messages go to each other again, and the meeting stands. Held messages stay held.</p>,
    submit: 'Reopen',
    done: 'Relay reopened',
    action: () => call('pairs.reopen', { id }),
  });
}

export function SafetyNotices({ pair }: { pair: PairView }): ReactNode {
  const { blocked_by, relay_closed, held_messages, phase, ended_at } = pair;
  const reopenButton = (
    <Button size="small" onClick={() => reopen(pair)}>
      Reopen relay
    </Button>
  );
  return (
    <>
      {blocked_by && (
        <Notice tone="danger">
          {nameOn(pair, blocked_by)} blocked {nameOn(pair, blocked_by === 'A' ? 'B' : 'A')}. They cannot be
          paired again.{!ended_at && ' End the pair, and both are told that any meeting is off.'}
        </Notice>
      )}
      {relay_closed && !blocked_by && phase === 'AGREED' && (
        <Notice tone="danger" action={reopenButton}>
          The relay is closed after {relay_closed === 'report' ? 'a report' : 'what may be a threat'}. Read
          the history, then reopen it or end the pair.
        </Notice>
      )}
      {held_messages > 0 && (
        <Notice tone="warning">
          {counted(held_messages, 'held message')} to release or discard, in the history.
        </Notice>
      )}
    </>
  );
}
