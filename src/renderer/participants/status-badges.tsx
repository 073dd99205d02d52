import type { ReactNode } from 'react';
import type { Participant, ParticipantStatus, ScreeningState } from '../../shared/commands/participants.ts';
import { englishName } from '../../shared/languages.ts';
import { inWords } from '../../shared/text.ts';
import { useStudy } from '../data/study.ts';
import { formatDay, formatDayTime } from '../format/time.ts';
import { Badge, type Tone } from '../ui/badge.tsx';

const STATUS_TONES: Record<ParticipantStatus, Tone> = {
  active: 'good',
  paused: 'warning',
  completed: 'info',
  withdrawn: 'neutral',
};

export const SCREENING_LABELS: Record<ScreeningState, string> = {
  ONBOARDING: 'Applying',
  PENDING_REVIEW: 'Awaiting review',
  APPROVED: 'Approved',
  REJECTED: 'Not approved',
  BANNED: 'Banned',
};

function statusBadge({ role, status, opted_out, paused_until, effective_timezone }: Participant): ReactNode {
  if (opted_out) return <Badge>Opted out</Badge>;
  if (role !== 'participant') return <Badge>Not enrolled</Badge>;
  if (status === 'paused' && paused_until)
    return <Badge tone="warning">Paused until {formatDay(paused_until, effective_timezone)}</Badge>;
  return <Badge tone={STATUS_TONES[status]}>{inWords(status)}</Badge>;
}

/** A person's status, and whatever else limits what they are sent. */
export function StatusBadges({ person }: { person: Participant }): ReactNode {
  const { safety_hold, taken_over, awaiting_consent, consent_declined, screening } = person;
  const { settings } = useStudy();
  const isInOther = settings.languages.indexOf(person.language) > 0;
  return (
    <span className="row badges">
      {statusBadge(person)}
      {safety_hold && <Badge tone="danger">Safety hold</Badge>}
      {person.starts_at && (
        <Badge tone="info">Starts {formatDayTime(person.starts_at, person.effective_timezone)}</Badge>
      )}
      {person.leave_check_open && <Badge tone="warning">May want to leave</Badge>}
      {taken_over && <Badge tone="accent">Taken over</Badge>}
      {awaiting_consent && <Badge tone="warning">{consent_declined ? 'Declined' : 'Awaiting consent'}</Badge>}
      {screening && screening !== 'APPROVED' && <Badge>{SCREENING_LABELS[screening]}</Badge>}
      {isInOther && <Badge>{englishName(settings, person.language)}</Badge>}
    </span>
  );
}
