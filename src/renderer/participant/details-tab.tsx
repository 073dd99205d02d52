import type { ReactNode } from 'react';
import type { Participant } from '../../shared/commands/participants.ts';
import { englishName } from '../../shared/languages.ts';
import { call } from '../data/client.ts';
import { useStudy } from '../data/study.ts';
import { useEdits } from '../data/use-edits.ts';
import { formatPhone } from '../format/person.ts';
import { formatDate } from '../format/time.ts';
import { DetailFields, type Details } from '../participants/detail-fields.tsx';
import { SCREENING_LABELS } from '../participants/status-badges.tsx';
import { Facts } from '../ui/card.tsx';
import { EditForm } from '../ui/edit-form.tsx';
import { ChangeNumberButton } from './change-number-button.tsx';

export function DetailsTab({ person }: { person: Participant }): ReactNode {
  const { id: participant_id, effective_timezone: zone, enrolled_at, consented_at, screening } = person;
  const details = useEdits<Details>(`details ${participant_id}`, person);
  const { settings } = useStudy();
  const agreedIn = person.consent_language;
  const inLanguage =
    agreedIn && settings.languages.join() !== agreedIn ? `, in ${englishName(settings, agreedIn)}` : '';
  return (
    <>
      <Facts
        facts={{
          Phone: (
            <span className="row spread">
              {formatPhone(person.phone_number)}
              <ChangeNumberButton person={person} />
            </span>
          ),
          Enrolled: enrolled_at && formatDate(enrolled_at, zone),
          Consented:
            consented_at &&
            `${formatDate(consented_at, zone)}, to protocol version ${person.consent_version}${inLanguage}`,
          Screening: screening && SCREENING_LABELS[screening],
          Arm: person.arm,
        }}
      />
      <EditForm
        label="Details form"
        edits={details}
        save={(changes) => call('participants.update', { participant_id, ...changes })}
      >
        <DetailFields field={details.field} />
      </EditForm>
    </>
  );
}
