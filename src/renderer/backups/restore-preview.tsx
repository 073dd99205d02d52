import type { ReactNode } from 'react';
import { type CarriedChange, type RestorePreview, SET_ASIDE_DAYS } from '../../shared/commands/backups.ts';
import { counted } from '../../shared/text.ts';
import { withFullStop } from '../format/sentences.ts';
import { formatDateTime } from '../format/time.ts';
import { Facts } from '../ui/card.tsx';
import { Notice } from '../ui/notice.tsx';

const HEADINGS: Record<CarriedChange, string> = {
  deleted: 'Deleted again',
  number_changed: 'Keep their new number',
  opted_out: 'Stay opted out',
  withdrawn: 'Stay withdrawn',
  completed: 'Stay completed',
  paused: 'Stay paused',
  pause_planned: 'Keep a planned pause',
  own_hours: 'Keep their quiet hours',
  safety_hold: 'Stay on a safety hold',
  taken_over: 'Stay taken over',
  leave_check: 'May want to leave, so still wait',
  schedule_ended: 'Schedule stays ended',
  outreach_ended: 'Outreach stays ended',
  step_removed: 'Stay out of the plan',
  pair_ended: 'Pair stays ended',
  relay_closed: 'Relay stays closed',
};

function staffInWords({ now, restored }: { now: string[]; restored: string[] }): string {
  const [is, was] = [now, restored].map((names) => names.join(', ') || 'nobody');
  return is === was
    ? `Notifications to ${is} will go to an earlier address or number.`
    : `Notifications will go to ${was}, in place of ${is}.`;
}

function GoingBack({ payments_lost, payments_returned, staff }: RestorePreview['going_back']): ReactNode {
  if (!staff && !payments_lost.length && !payments_returned.length) return null;
  return (
    <Notice tone="warning">
      <div className="stack tight">
        <strong>Note these down, and put them right afterwards.</strong>
        {staff && <p>{staffInWords(staff)}</p>}
        {payments_lost.length > 0 && <p>No longer marked as paid: {payments_lost.join('; ')}.</p>}
        {payments_returned.length > 0 && (
          <p>Marked as paid again, though taken back: {payments_returned.join('; ')}.</p>
        )}
      </div>
    </Notice>
  );
}

/** What a restore will change, by name. */
export function PreviewOfRestore({
  preview,
  isNewHere,
}: {
  preview: RestorePreview;
  isNewHere: boolean;
}): ReactNode {
  const { carried, lost, known_until, damaged_attachments, becomes_locked } = preview;
  const named = Object.entries(HEADINGS).map(([change, heading]) => [
    heading,
    carried
      .filter((each) => each.change === change)
      .map(({ name }) => name)
      .join(', '),
  ]);
  return (
    <>
      {carried.length + lost.length > 0 ? (
        <Facts facts={{ ...Object.fromEntries(named), 'Joined since, so enrol again': lost.join(', ') }} />
      ) : (
        <p>Nobody is known to have joined, left or been paused since.</p>
      )}
      <GoingBack {...preview.going_back} />
      {known_until && (
        <Notice tone="warning">
          The newest readable copy is from {withFullStop(formatDateTime(known_until))} Redo by hand any later
          STOP, deletion, pause or safety hold that is not listed here.
        </Notice>
      )}
      {damaged_attachments > 0 && (
        <Notice tone="warning">
          {counted(damaged_attachments, 'attachment is', 'attachments are')} damaged or missing, and will be
          left out.
        </Notice>
      )}
      <ul className="stack tight plain-list">
        {isNewHere ? (
          <li>
            <strong>Quit Studyline on the old computer first,</strong> or both will send. You may need to link
            the phone and enter the keys again.
          </li>
        ) : (
          <li>
            <strong>All else goes back:</strong> messages, answers, settings, the staff list and payments. The
            study as it is now is set aside for {SET_ASIDE_DAYS} days, and can be restored.
          </li>
        )}
        <li>
          <strong>Sending is held until you confirm,</strong> and nothing that was waiting goes out again.
        </li>
        {becomes_locked && <li>The study is locked here too, with the same passphrase and recovery key.</li>}
      </ul>
    </>
  );
}
