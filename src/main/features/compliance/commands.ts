import { sql } from 'drizzle-orm';
import type { Compliance, Payment } from '../../../shared/commands/compliance.ts';
import { StudyError } from '../../../shared/errors.ts';
import { toCents } from '../../../shared/payment.ts';
import { iso } from '../../../shared/time.ts';
import type { Context } from '../../core/feature/context.ts';
import type { HandlersOf } from '../../core/feature/handlers.ts';
import { newId } from '../../core/feature/ids.ts';
import { inSlices } from '../../core/feature/yield.ts';
import { participantsWhere } from '../../core/participants/listing.ts';
import { getParticipant } from '../../core/participants/people.ts';
import { people } from '../../core/participants/tables.ts';
import { payments } from './tables.ts';
import { complianceOf, complianceOfAll, shareOf, sum } from './tally.ts';

const PEOPLE_PER_READ = 25;

const ORDERS: Record<string, (a: Compliance, b: Compliance) => number> = {
  // Lowest first, with those who have had nothing yet at the end.
  share: (a, b) => (a.share ?? 2) - (b.share ?? 2),
  owed: (a, b) => b.owed - a.owed,
};

function paymentView({ id, personId, cents, note, paidAt }: typeof payments.$inferSelect): Payment {
  return { id, participant_id: personId, amount: cents / 100, note, paid_at: iso(paidAt) };
}

function show(ctx: Context, { participant_id }: { participant_id: string }): Compliance {
  return complianceOf(ctx, getParticipant(ctx, participant_id));
}

function balance(ctx: Context, input: { participant_id: string }): unknown {
  const { paid, owed } = show(ctx, input);
  return { paid, owed };
}

export const complianceHandlers: HandlersOf<'compliance'> = {
  'compliance.list': {
    async read(ctx, { search, owed, sort, offset, limit }) {
      const { id, status, optedOutFrom, recordId, timezone, name, preferredName, address } = people;
      const matching = ctx.store.db
        .select({ id, status, optedOutFrom, recordId, timezone, name, preferredName, address })
        .from(people)
        .where(participantsWhere(ctx, { search }))
        .orderBy(sql`rowid`)
        .all();
      const everyone: Compliance[] = [];
      const batches = Map.groupBy(matching, (_, index) => Math.floor(index / PEOPLE_PER_READ));
      await inSlices([...batches.values()], (batch) => everyone.push(...complianceOfAll(ctx, batch)));
      const rows = everyone.filter((row) => !owed || row.owed > 0).sort(ORDERS[sort] ?? (() => 0));
      return {
        participants: rows.slice(offset, limit && offset + limit),
        total: rows.length,
        share: shareOf(rows.flatMap(({ prompts, runs }) => [prompts, runs])),
        paid: sum(rows.map((row) => toCents(row.paid))) / 100,
        // What one person was paid in advance does not lessen what another is owed.
        owed: sum(rows.map((row) => Math.max(0, toCents(row.owed)))) / 100,
      };
    },
  },
  'compliance.get': { read: show },
  'compliance.payments': {
    read: (ctx, { participant_id }) =>
      ctx.store.all(payments, { personId: getParticipant(ctx, participant_id).id }).map(paymentView),
  },
  'compliance.pay': {
    snapshot: balance,
    write(ctx, { participant_id: personId, amount, note }) {
      const cents = toCents(amount ?? show(ctx, { participant_id: personId }).owed);
      if (cents <= 0)
        throw new StudyError('conflict', 'amount: is needed, since they are owed nothing', 'amount');
      const payment = { id: newId('pay'), personId, cents, note, paidAt: ctx.clock.now() };
      ctx.store.insert(payments, payment);
      ctx.changes.touch('compliance', personId);
      return paymentView(payment);
    },
  },
  'compliance.undoPayment': {
    snapshot: balance,
    write(ctx, { participant_id: personId, payment_id: id }) {
      if (!ctx.store.remove(payments, { id, personId }))
        throw new StudyError('not_found', 'Payment not found');
      ctx.changes.touch('compliance', personId);
    },
  },
};
