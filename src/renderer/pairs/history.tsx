import { type ReactNode, useState } from 'react';
import type { PairEntry, PairView, ReadingOutcome } from '../../shared/commands/pairs.ts';
import { counted, inWords } from '../../shared/text.ts';
import { useQuery } from '../data/use-query.ts';
import { formatDayTime } from '../format/time.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Loaded } from '../ui/states.tsx';
import { HeldMessage } from './held.tsx';
import { nameOn } from './pair-labels.ts';
import styles from './pairs.module.css';

const PAGE = 200;

const READINGS: Record<ReadingOutcome, string> = {
  accept: 'Read as yes',
  alternative: 'Read as another time',
  decline: 'Read as no',
  too_soon: 'Read as too soon',
  unclear: 'Not understood',
};
const HEADINGS = { said: 'From', told: 'To', relayed: 'Passed on to' };

function Entry({ pair, entry }: { pair: PairView; entry: PairEntry }): ReactNode {
  const { kind, side, body, at, reading, blocked, attachments, delivery, unsent_reason } = entry;
  const time = <time dateTime={at}>{formatDayTime(at)}</time>;
  if (kind === 'note' || !side) {
    return (
      <li className={`muted small ${styles.note}`}>
        {time} · {body}
      </li>
    );
  }
  return (
    <li className={styles.message} data-side={side} data-kind={kind}>
      <div className="row wrap muted small">
        <strong>
          {HEADINGS[kind]} {nameOn(pair, side)}
        </strong>
        {time}
        {reading && <Badge>{READINGS[reading]}</Badge>}
        {blocked && <Badge tone="danger">Blocked words: original shown</Badge>}
        {attachments > 0 && <Badge>{counted(attachments, 'attachment')}, in their chat</Badge>}
        {(delivery === 'queued' || delivery === 'uncertain') && (
          <Badge tone="warning">{inWords(delivery)}</Badge>
        )}
      </div>
      <p className="prose">{body}</p>
      <HeldMessage pair={pair} entry={entry} />
      {unsent_reason && <p className={`small ${styles.unsent}`}>Not sent. {unsent_reason}.</p>}
    </li>
  );
}

export function History({ pair }: { pair: PairView }): ReactNode {
  const history = useQuery('pairs.history', { id: pair.id }, ['pairs']);
  const [onlyBlocked, setOnlyBlocked] = useState(false);
  const [most, setMost] = useState(PAGE);
  const filter = (pair.blocked_messages > 0 || onlyBlocked) && (
    <Checkbox label="Only blocked messages" checked={onlyBlocked} onChange={setOnlyBlocked} />
  );
  return (
    <Card
      title="History"
      description={`${nameOn(pair, 'A')} on the left, ${nameOn(pair, 'B')} on the right.`}
      actions={filter}
    >
      <Loaded query={history}>
        {(all) => {
          const entries = all.filter(({ blocked }) => blocked || !onlyBlocked);
          return (
            <>
              {entries.length > most && (
                <Button onClick={() => setMost(most + PAGE)}>Show earlier messages</Button>
              )}
              <ol className="plain-list stack tight">
                {entries.slice(-most).map((entry) => (
                  <Entry key={entry.id} pair={pair} entry={entry} />
                ))}
              </ol>
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
