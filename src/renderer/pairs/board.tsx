import { Handshake } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PairView } from '../../shared/commands/pairs.ts';
import { counted } from '../../shared/text.ts';
import { navigate } from '../app/navigation.ts';
import { formatDate } from '../format/time.ts';
import { Badge } from '../ui/badge.tsx';
import { TextButton } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Empty } from '../ui/states.tsx';
import { type Column, Pager, Table } from '../ui/table.tsx';
import { isStopped, phaseOf, timesOf, titleOf, venueTask } from './pair-labels.ts';
import styles from './pairs.module.css';

const PAGE = 50;

const LANES = [
  { title: 'Needs you', none: 'Nothing needs you.' },
  { title: 'Agreeing a time', none: 'Nobody is agreeing a time.' },
  { title: 'Agreed', none: 'No meeting is settled.' },
] as const;

function laneOf(pair: PairView): (typeof LANES)[number]['title'] {
  if (isStopped(pair) || venueTask(pair) || pair.relay_closed || pair.held_messages) return 'Needs you';
  return pair.phase === 'AGREED' ? 'Agreed' : 'Agreeing a time';
}

function OpenPair({ pair }: { pair: PairView }): ReactNode {
  return <TextButton onClick={() => navigate('pairs', { id: pair.id })}>{titleOf(pair)}</TextButton>;
}

function PairCard({ pair }: { pair: PairView }): ReactNode {
  const { label, tone } = phaseOf(pair);
  const task = venueTask(pair);
  return (
    <li className={`stack tight ${styles.pair}`}>
      <h3>
        <OpenPair pair={pair} />
      </h3>
      <div className="row wrap">
        <Badge tone={tone}>{label}</Badge>
        {task && <Badge tone="warning">{task}</Badge>}
        {pair.held_messages > 0 && <Badge tone="danger">{counted(pair.held_messages, 'held message')}</Badge>}
        {pair.blocked_messages > 0 && (
          <Badge tone="warning">{counted(pair.blocked_messages, 'blocked message')}</Badge>
        )}
      </div>
      <div className="muted small">
        <p>{pair.reason ?? timesOf(pair)[0]}</p>
        {pair.venue && <p className="truncate">{pair.venue}</p>}
      </div>
    </li>
  );
}

export function Board({ pairs, makePair }: { pairs: PairView[]; makePair: ReactNode }): ReactNode {
  if (!pairs.length) {
    return (
      <Empty icon={Handshake} title="Nobody is paired" action={makePair}>
        Pair two participants, and Studyline helps them agree a meeting by chat. It then passes on their
        messages without showing their numbers.
      </Empty>
    );
  }
  return (
    <div className="columns">
      {LANES.map(({ title, none }) => {
        const here = pairs.filter((pair) => laneOf(pair) === title);
        return (
          <section key={title} aria-label={title} className={`stack tight ${styles.lane}`}>
            <h2 className="row">
              {title} <span className="muted">{here.length}</span>
            </h2>
            {here.length ? (
              <ul className="plain-list stack tight">
                {here.map((pair) => (
                  <PairCard key={pair.id} pair={pair} />
                ))}
              </ul>
            ) : (
              <p className="muted small">{none}</p>
            )}
          </section>
        );
      })}
    </div>
  );
}

const ENDED_COLUMNS: Column<PairView>[] = [
  { header: 'Pair', cell: (pair) => <OpenPair pair={pair} /> },
  { header: 'Meeting', cell: (pair) => (pair.agreed_at ? timesOf(pair)[0] : 'None agreed') },
  { header: 'Ended', cell: ({ ended_at }) => ended_at && formatDate(ended_at) },
  {
    header: 'Why',
    cell: ({ reason, blocked_by }) => (blocked_by ? `${reason}. One blocked the other` : reason),
  },
];

export function EndedPairs({ pairs }: { pairs: PairView[] }): ReactNode {
  const [offset, setOffset] = useState(0);
  if (!pairs.length) {
    return (
      <Empty icon={Handshake} title="No pair has ended">
        A pair that ends is kept here with its history.
      </Empty>
    );
  }
  return (
    <Card flush>
      <Table
        label="Ended pairs"
        columns={ENDED_COLUMNS}
        rows={pairs.slice(offset, offset + PAGE)}
        rowKey={({ id }) => id}
      />
      <Pager offset={offset} limit={PAGE} total={pairs.length} onChange={setOffset} />
    </Card>
  );
}
