import type { ReactNode } from 'react';
import type { ListColumnId, ListRow } from '../../shared/commands/lists.ts';
import { type FieldDefinition, fieldLabel } from '../../shared/fields.ts';
import { formatPercent } from '../../shared/text.ts';
import { openParticipant } from '../app/navigation.ts';
import { useNow, useStudy } from '../data/study.ts';
import { formatPhone, nameOf } from '../format/person.ts';
import { formatAgo, formatDate } from '../format/time.ts';
import { TextButton } from '../ui/button.tsx';
import { StatusBadges } from './status-badges.tsx';

export interface ListColumn {
  id: ListColumnId;
  header: string;
  /** What it means, where the header cannot say. */
  about?: string;
  /** In pixels. The name takes whatever is left over, and at least this. */
  width: number;
  shown: boolean;
  cell(person: ListRow): ReactNode;
}

const ADHERENCE =
  'Prompts and questionnaires answered, of those answered or missed since they joined. It is the Share in Compliance, and does not say whether a habit was done.';

function muted(text: string | null): ReactNode {
  return (
    <span className="muted" title={text ?? undefined}>
      {text || '–'}
    </span>
  );
}

function adherenceCell({ answered, missed }: ListRow): ReactNode {
  if (!(answered + missed)) return muted(null);
  return (
    <span className="numeric">
      {formatPercent(answered, answered + missed)}{' '}
      <span className="muted small">
        {answered}/{answered + missed} answered
      </span>
    </span>
  );
}

function nameCell(person: ListRow): ReactNode {
  return (
    // The list is one Tab stop, and the arrow keys move between these.
    <TextButton
      className="truncate"
      dir="auto"
      tabIndex={-1}
      title={nameOf(person)}
      onClick={() => openParticipant(person.id)}
    >
      {nameOf(person)}
    </TextButton>
  );
}

function fieldColumn(field: FieldDefinition): ListColumn {
  return {
    id: `fields.${field.name}`,
    header: fieldLabel(field),
    width: 100,
    shown: Boolean(field.in_list),
    cell({ fields }) {
      const value = String(fields[field.name] ?? '');
      return muted(value && field.type === 'date' ? formatDate(value, 'UTC') : value);
    },
  };
}

/** Every column that this study can have. `chosen` overrides which are shown. */
export function useListColumns(chosen: Record<string, boolean> = {}): ListColumn[] {
  const { arms, timezone, participant_fields, study_length_days: length } = useStudy().settings;
  const now = useNow();
  const column = (id: ListColumnId, header: string, width: number, cell: ListColumn['cell']): ListColumn => ({
    ...{ id, header, width, cell },
    shown: true,
  });
  const day = ({ study_day }: ListRow): ReactNode =>
    muted(study_day === null ? null : `${study_day}${length ? ` of ${length}` : ''}`);
  return [
    column('name', 'Name', 148, nameCell),
    column('status', 'Status', 194, (person) => <StatusBadges person={person} />),
    column('study_day', 'Study day', 88, day),
    { ...column('adherence', 'Adherence', 170, adherenceCell), about: ADHERENCE },
    ...(arms.length ? [column('arm', 'Arm', 92, ({ arm }) => muted(arm))] : []),
    ...participant_fields.map(fieldColumn),
    column('last_inbound_at', 'Last wrote', 96, ({ last_inbound_at: at }) =>
      muted(at ? formatAgo(at, now) : 'Never'),
    ),
    column('record_id', 'Record ID', 86, ({ record_id }) => muted(record_id)),
    column('phone_number', 'Phone', 146, ({ phone_number }) => muted(formatPhone(phone_number))),
    {
      ...column('enrolled_at', 'Enrolled', 120, ({ enrolled_at: at }) =>
        muted(at && formatDate(at, timezone)),
      ),
      shown: false,
    },
  ].map((each) => ({ ...each, shown: each.id === 'name' || (chosen[each.id] ?? each.shown) }));
}
