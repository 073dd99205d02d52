import { type ReactNode, useState } from 'react';
import { Temporal } from 'temporal-polyfill/implementation';
import type { PairView } from '../../shared/commands/pairs.ts';
import { invalid } from '../../shared/errors.ts';
import { call } from '../data/client.ts';
import { useStudy } from '../data/study.ts';
import { useQuery } from '../data/use-query.ts';
import { formatPhone } from '../format/person.ts';
import { zoneCity } from '../format/time.ts';
import { FormDialog } from '../ui/dialog.tsx';
import { Select, TextArea, TextField } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loaded } from '../ui/states.tsx';
import { saidBy } from './pair-labels.ts';

export interface PairDialogProps {
  pair: PairView;
  onClose(): void;
}

interface MeetingTime {
  field: ReactNode;
  /** Null if it was left empty. */
  read(): string | null;
}

/** A time on the first person's clock, whatever zone this laptop is in. */
function useMeetingTime(label: string, theirZone: string | undefined, ifEmpty = ''): MeetingTime {
  const studyZone = useStudy().settings.timezone;
  const zone = theirZone ?? studyZone;
  const [typed, setTyped] = useState('');
  const [halfTyped, setHalfTyped] = useState(false);
  return {
    field: (
      <TextField
        type="datetime-local"
        label={label}
        name="proposed_at"
        hint={`${zoneCity(zone)} time, the day after tomorrow or later. ${ifEmpty}`}
        value={typed}
        onChange={setTyped}
        // A date with no hour reads as empty, and must not pass for "choose for me".
        onKeyUp={({ currentTarget }) => setHalfTyped(currentTarget.validity.badInput)}
        onBlur={({ currentTarget }) => setHalfTyped(currentTarget.validity.badInput)}
      />
    ),
    read() {
      if (!typed && !halfTyped && ifEmpty) return null;
      if (!/^\d{4}-/.test(typed)) throw invalid('proposed_at', 'needs a date and a time');
      return Temporal.PlainDateTime.from(typed).toZonedDateTime(zone).toInstant().toString();
    },
  };
}

const CHOSEN_FOR_YOU = 'Leave it empty, and an evening is chosen for you.';

export function MakePairDialog({ onClose }: { onClose(): void }): ReactNode {
  const pool = useQuery('pairs.pool', {}, ['participants']);
  const [a, setA] = useState('');
  const [b, setB] = useState('');
  const time = useMeetingTime(
    'First time to offer',
    pool.data?.find(({ id }) => id === a)?.timezone,
    CHOSEN_FOR_YOU,
  );
  const { coaching } = useStudy().settings;
  const blocked = pool.data?.find(({ id }) => id === a)?.never_with ?? [];
  const options = [
    { value: '', label: 'Choose a participant' },
    ...(pool.data ?? [])
      .toSorted((one, other) => one.name.localeCompare(other.name))
      .map(({ id, name, phone_number }) => ({ value: id, label: `${name} (${formatPhone(phone_number)})` })),
  ];
  async function create(): Promise<void> {
    if (!a || !b) throw invalid(a ? 'b' : 'a', 'choose a participant');
    await call('pairs.create', { a, b, proposed_at: time.read() });
  }
  return (
    <FormDialog
      title="Make a pair"
      description={
        coaching
          ? 'Their coaching and daily prompts are suspended from when each is told until the pair ends.'
          : undefined
      }
      submit="Make pair"
      done="Pair made"
      disabled={(pool.data?.length ?? 0) < 2}
      onSubmit={create}
      onClose={onClose}
    >
      <Loaded query={pool}>
        {({ length }) =>
          length < 2 ? (
            <Notice>
              A pair needs two active participants who are not already in one. With screening on, approve them
              under Review first.
            </Notice>
          ) : (
            <>
              <Select
                label="First person"
                name="a"
                hint="Is told now, and offered a time."
                {...{ options }}
                value={a}
                onChange={setA}
              />
              <Select
                label="Second person"
                name="b"
                hint={`Hears nothing until the first has settled on a time.${blocked.length ? ' Anyone ruled out by a block is not listed.' : ''}`}
                options={options.filter(({ value }) => !blocked.includes(value))}
                value={b}
                onChange={setB}
              />
              {time.field}
            </>
          )
        }
      </Loaded>
    </FormDialog>
  );
}

export function SetTimeDialog({ pair, onClose }: PairDialogProps): ReactNode {
  const time = useMeetingTime('Time of the meeting', pair.members.A?.timezone);
  return (
    <FormDialog
      title="Set the time"
      description="Use this once both have agreed it with you. They are not asked: both get a confirmation, and their messages then go to each other."
      submit="Set and confirm"
      done="Time set"
      onSubmit={async () => call('pairs.setTime', { id: pair.id, proposed_at: time.read() ?? '' })}
      onClose={onClose}
    >
      {time.field}
    </FormDialog>
  );
}

export function RestartDialog({ pair, onClose }: PairDialogProps): ReactNode {
  const time = useMeetingTime('First time to offer', pair.members.A?.timezone, CHOSEN_FOR_YOU);
  return (
    <FormDialog
      title="Restart this pair?"
      description="Any earlier time is dropped, and they agree a new one by chat. No messages are passed on until they have."
      submit="Restart"
      done="Pair restarted"
      onSubmit={async () => call('pairs.restart', { id: pair.id, proposed_at: time.read() })}
      onClose={onClose}
    >
      {time.field}
    </FormDialog>
  );
}

export function VenueDialog({ pair, onClose }: PairDialogProps): ReactNode {
  const [venue, setVenue] = useState(pair.venue ?? '');
  const said = [saidBy(pair, 'city'), saidBy(pair, 'place_wish')].filter(Boolean).join('\n');
  return (
    <FormDialog
      title="Set the venue"
      description={
        pair.phase === 'AGREED'
          ? 'Both are told if it changes.'
          : 'Both are told once they have agreed a time.'
      }
      submit="Set venue"
      done="Venue set"
      onSubmit={() => call('pairs.setVenue', { id: pair.id, venue })}
      onClose={onClose}
    >
      {said && <p className="muted prose">{said}</p>}
      <TextArea
        label="Venue"
        name="venue"
        hint="Its name and address, as they will read it."
        rows={2}
        value={venue}
        onChange={setVenue}
      />
    </FormDialog>
  );
}
