import { Megaphone, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  type ParticipantFilter,
  participantStatus,
  screeningState,
} from '../../shared/commands/participants.ts';
import { counted, inWords } from '../../shared/text.ts';
import { navigate } from '../app/navigation.ts';
import { useStudy } from '../data/study.ts';
import type { Edits } from '../data/use-edits.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { SearchField, Select } from '../ui/fields.tsx';
import { type FieldChoice, FieldFilter } from './field-filter.tsx';
import styles from './participants.module.css';
import { confirmDeletion, confirmStatusChange, STATUS_CHANGES } from './status-actions.tsx';
import { SCREENING_LABELS } from './status-badges.tsx';

const ANY_FIELD: FieldChoice = {};
export const NO_FILTER = { search: '', status: '', arm: '', screening: '', own: ANY_FIELD };
type Choices = typeof NO_FILTER;

export function filterOf({ search, status, arm, screening, own }: Choices): ParticipantFilter {
  return {
    ...own,
    search,
    arm,
    status: participantStatus.safeParse(status).data,
    screening: screeningState.safeParse(screening).data,
  };
}

export function FilterBar({
  filters,
  total,
  children,
}: {
  filters: Edits<Choices>;
  total: number | undefined;
  /** What stands at the right. */
  children: ReactNode;
}): ReactNode {
  const { arms, screening } = useStudy().settings;
  const any = (label: string): { value: string; label: string } => ({ value: '', label });
  return (
    <div className={styles.toolbar}>
      <div className={styles.search}>
        <SearchField label="Search name, phone or record ID" {...filters.field('search')} />
      </div>
      <Select
        hideLabel
        label="Status"
        options={[
          any('Any status'),
          ...participantStatus.options.map((value) => ({ value, label: inWords(value) })),
        ]}
        {...filters.field('status')}
      />
      {arms.length > 0 && (
        <Select
          hideLabel
          label="Arm"
          options={[any('Any arm'), ...arms.map(({ name }) => ({ value: name, label: name }))]}
          {...filters.field('arm')}
        />
      )}
      {screening.enabled && (
        <Select
          hideLabel
          label="Screening"
          options={[
            any('Any screening'),
            ...Object.entries(SCREENING_LABELS).map(([value, label]) => ({ value, label })),
          ]}
          {...filters.field('screening')}
        />
      )}
      <FieldFilter hideLabel {...filters.field('own')} />
      {filters.dirty && (
        <>
          <Button variant="ghost" onClick={filters.discard}>
            Clear
          </Button>
          <span className="muted numeric" role="status">
            {total !== undefined && counted(total, 'match', 'matches')}
          </span>
        </>
      )}
      <span className="grow" />
      {children}
    </div>
  );
}

/** Takes the filters' place, so that a selection never holds people who are filtered out of sight. */
export function BulkBar({ ids, onClear }: { ids: string[]; onClear(): void }): ReactNode {
  const targets = { ids, who: counted(ids.length, 'participant'), after: onClear };
  return (
    <div className={styles.toolbar}>
      <strong role="status">{targets.who} selected</strong>
      <IconButton icon={X} label="Clear the selection" onClick={onClear} />
      <span className="grow" />
      <Button icon={Megaphone} onClick={() => navigate('outreach', { ids: ids.join() })}>
        Message
      </Button>
      {STATUS_CHANGES.map((change) => (
        <Button key={change.status} icon={change.icon} onClick={() => confirmStatusChange(change, targets)}>
          {change.verb}
        </Button>
      ))}
      <Button icon={Trash2} onClick={() => confirmDeletion(targets)}>
        Delete
      </Button>
    </div>
  );
}
