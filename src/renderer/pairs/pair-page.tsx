import { ArrowLeft } from 'lucide-react';
import { type ComponentType, type ReactNode, useState } from 'react';
import type { PairView, Side } from '../../shared/commands/pairs.ts';
import { SIDES } from '../../shared/commands/pairs.ts';
import { navigate } from '../app/navigation.ts';
import { call } from '../data/client.ts';
import { useAction } from '../data/use-action.ts';
import { useQuery } from '../data/use-query.ts';
import { Badge } from '../ui/badge.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { Card, Facts } from '../ui/card.tsx';
import { confirmAction } from '../ui/confirm.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { PersonLink } from '../ui/person-link.tsx';
import { Loaded } from '../ui/states.tsx';
import { type PairDialogProps, RestartDialog, SetTimeDialog, VenueDialog } from './dialogs.tsx';
import { SafetyNotices } from './held.tsx';
import { History } from './history.tsx';
import { isStopped, nameOn, phaseOf, saidBy, timesOf, titleOf, venueTask } from './pair-labels.ts';
import styles from './pairs.module.css';

const DIALOGS: Record<string, ComponentType<PairDialogProps>> = {
  'Set time': SetTimeDialog,
  'Set venue': VenueDialog,
  Restart: RestartDialog,
};

const VENUE_CHECKS = {
  model: 'The model suggested this venue, and both were given it. Check that it exists and is open then.',
  list: 'Both were given this venue from your list. Check that it meets their wishes.',
};

function escalate({ id }: PairView): void {
  confirmAction({
    title: 'Escalate this pair?',
    body: (
      <p>
        Studyline stops asking for a time and passing on messages, and tells whoever knows of the pair that
        you will be in touch. You can then set a time, restart or end it.
      </p>
    ),
    submit: 'Escalate',
    action: () => call('pairs.escalate', { id }),
  });
}

function end({ id }: PairView): void {
  confirmAction({
    title: 'End this pair?',
    body: (
      <p>
        Their messages are no longer passed on, and a meeting still ahead is called off. Whoever knows of the
        pair is told, and both return to the pool. The history is kept.
      </p>
    ),
    submit: 'End pair',
    danger: true,
    done: 'Pair ended',
    action: () => call('pairs.end', { id }),
  });
}

function Actions({ pair }: { pair: PairView }): ReactNode {
  const [open, setOpen] = useState('');
  const OpenDialog = DIALOGS[open];
  return (
    <>
      {Object.keys(DIALOGS).map((label) => (
        <Button key={label} disabled={pair.blocked_by !== null} onClick={() => setOpen(label)}>
          {label}
        </Button>
      ))}
      <Button disabled={isStopped(pair)} onClick={() => escalate(pair)}>
        Escalate
      </Button>
      <Button onClick={() => end(pair)}>End pair</Button>
      {OpenDialog && <OpenDialog pair={pair} onClose={() => setOpen('')} />}
    </>
  );
}

function Notices({ pair }: { pair: PairView }): ReactNode {
  const { id, venue, reason } = pair;
  const confirm = useAction(() => call('pairs.setVenue', { id, venue: venue ?? '' }), 'Venue confirmed');
  if (pair.ended_at) return <Notice tone="neutral">This pair has ended. {reason}.</Notice>;
  const confirmButton = (
    <Button size="small" busy={confirm.busy} onClick={() => confirm.run()}>
      Confirm venue
    </Button>
  );
  return (
    <>
      {reason && !pair.blocked_by && (
        <Notice tone="warning">{reason}. Set a time, restart or end the pair.</Notice>
      )}
      {venueTask(pair) && (
        <Notice tone="warning" action={venue && confirmButton}>
          {venue
            ? VENUE_CHECKS[pair.venue_source === 'model' ? 'model' : 'list']
            : 'Both are waiting for you to set the venue.'}
        </Notice>
      )}
      {SIDES.filter((side) => pair.members[side]?.restriction).map((side) => (
        <Notice key={side} tone="warning">
          {nameOn(pair, side)} {pair.members[side]?.restriction}, so nothing is passed to or from them.
        </Notice>
      ))}
    </>
  );
}

function Member({ pair, side }: { pair: PairView; side: Side }): ReactNode {
  const member = pair.members[side];
  if (!member) return nameOn(pair, side);
  return (
    <div className="row wrap">
      <PersonLink id={side === 'A' ? pair.a : pair.b} name={member.name} />
      {!member.told && <Badge>Not told</Badge>}
      {member.met !== null && <Badge>{member.met ? 'Says they met' : 'Says they did not meet'}</Badge>}
    </div>
  );
}

function Details({ pair }: { pair: PairView }): ReactNode {
  const { label, tone } = phaseOf(pair);
  const venue = pair.venue && (
    <>
      {pair.venue} {!pair.venue_verified && <Badge tone="warning">Unverified</Badge>}
    </>
  );
  return (
    <Card title="Meeting">
      <Facts
        facts={{
          Phase: <Badge tone={tone}>{label}</Badge>,
          First: <Member pair={pair} side="A" />,
          Second: <Member pair={pair} side="B" />,
          [pair.agreed_at ? 'Time' : 'Last offer']: timesOf(pair).join('\n'),
          Venue: venue,
          'Where they live': saidBy(pair, 'city'),
          Wishes: saidBy(pair, 'place_wish'),
          Proposals: pair.proposals,
        }}
      />
    </Card>
  );
}

export function PairPage({ id }: { id: string }): ReactNode {
  const query = useQuery('pairs.get', { id }, ['pairs', 'participants']);
  const { data } = query;
  return (
    <Page
      title={data ? titleOf(data) : 'Pair'}
      leading={<IconButton icon={ArrowLeft} label="Back to pairs" onClick={() => navigate('pairs')} />}
      actions={data && !data.ended_at && <Actions pair={data} />}
    >
      <Loaded query={query}>
        {(pair) => (
          <>
            <SafetyNotices pair={pair} />
            <Notices pair={pair} />
            <div className={styles.detail}>
              <History pair={pair} />
              <div className={styles.pinned}>
                <Details pair={pair} />
              </div>
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}
