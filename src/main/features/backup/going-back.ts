// What a restore undoes and the coordinator would not notice: someone could be paid twice, or a crisis told to nobody.
import type { RestorePreview } from '../../../shared/commands/backups.ts';
import { formatMoney } from '../../../shared/payment.ts';
import { DEFAULT_SETTINGS } from '../../../shared/settings.ts';
import { labelOf } from '../../core/participants/people.ts';
import type { Source } from './later-sources.ts';

type GoingBack = RestorePreview['going_back'];

/** The payments that one copy has and the other lacks, as "Ana: $5.00". */
function paymentsOnlyIn(copy: Source, other: Source, deleted: Set<string>): string[] {
  const [currency = DEFAULT_SETTINGS.payment.currency] = copy.currency.rows.keys();
  return [...copy.payments.rows.values()].flatMap(({ id, personId, cents }) => {
    const person = copy.people.rows.get(personId);
    if (!person || deleted.has(personId) || other.payments.rows.has(id)) return [];
    return `${labelOf(person)}: ${formatMoney(cents / 100, currency)}`;
  });
}

function staffChange(backup: Source, newest: Source): GoingBack['staff'] {
  const staffIn = ({ staff }: Source): { name: string; member: string }[] => [...staff.rows.values()];
  const [now, restored] = [staffIn(newest), staffIn(backup)];
  if (JSON.stringify(now) === JSON.stringify(restored)) return null;
  return { now: now.map(({ name }) => name), restored: restored.map(({ name }) => name) };
}

export function goingBack(backup: Source, sources: Source[], deleted: Set<string>): GoingBack {
  const paid = sources.find(({ payments }) => payments.whole) ?? backup;
  return {
    payments_lost: paymentsOnlyIn(paid, backup, deleted),
    payments_returned: paymentsOnlyIn(backup, paid, deleted),
    staff: staffChange(backup, sources.find(({ staff }) => staff.whole) ?? backup),
  };
}
