import { confirmChange } from '../effects/confirm-change.tsx';

/** Resolving the alert that a restore raised is what ends its hold. */
export function confirmSendingAfterRestore(alertId: string): void {
  void confirmChange(
    'alerts.resolve',
    { id: alertId },
    {
      title: 'Let sending go on?',
      body: (
        <>
          <p>
            Deletions, withdrawals, pauses and holds were carried forward as far as they could be read. First
            make sure that you have:
          </p>
          <ul>
            <li>redone any that the restore did not list</li>
            <li>enrolled again anyone who joined</li>
            <li>checked the staff to notify, and any other setting that you had changed</li>
            <li>marked again any payment made since the backup</li>
          </ul>
          <p>Prompts carry on from their next due time. Old ones are not sent.</p>
        </>
      ),
      submit: 'Let sending go on',
      done: 'Sending has resumed',
    },
  );
}
