import { max } from 'drizzle-orm';
import { type ImportSource, ROSTER_TASK } from '../../../shared/commands/roster.ts';
import { counted, formatNumber } from '../../../shared/text.ts';
import { raiseAlert } from '../../core/alerts/alerts.ts';
import { recordAudit } from '../../core/audit/audit.ts';
import type { Context } from '../../core/feature/context.ts';
import { newId } from '../../core/feature/ids.ts';
import { inSlices } from '../../core/feature/yield.ts';
import { whyNotEnrol } from '../../core/participants/enrol.ts';
import { personAt } from '../../core/participants/people.ts';
import type { Person } from '../../core/participants/tables.ts';
import { messages } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import { type Import, importedPeople, imports } from './tables.ts';

export const IMPORT_STOPPED = 'import_stopped';

const newestMessage = prepared((db) => db.select({ id: max(messages.id) }).from(messages));

interface ImportPlan<Item> {
  source: ImportSource;
  actor: string;
  items: Item[];
  addressOf(item: Item): string;
  refused(item: Item, reason: string): void;
  accepted(item: Item): void;
  /** Null only judges. `position` counts the people enrolled so far. */
  admit: ((item: Item, position: number) => Person) | null;
}

function reportStopped(ctx: Context, { id, source, actor, total, enrolled }: Import): void {
  ctx.store.update(imports, { id }, { state: 'interrupted' });
  recordAudit(ctx, {
    actor,
    action: `${source}.import`,
    after: { import_id: id, interrupted: true, enrolled, total },
  });
  raiseAlert(ctx, {
    kind: IMPORT_STOPPED,
    cause: id,
    message: `An import stopped after enrolling ${formatNumber(enrolled)} of ${counted(total, 'person', 'people')}. Import the same file again to finish it, or undo it under Participants, Import.`,
  });
  ctx.changes.touch('roster');
}

/** At start-up, whatever is still under way was cut off with the process. */
export function reportUnfinished(ctx: Context): void {
  for (const stopped of ctx.store.all(imports, { state: 'running' })) reportStopped(ctx, stopped);
  for (const { id } of ctx.store.all(imports, { state: 'undoing' })) {
    const message =
      'Undoing an import stopped part-way. Its people are sent nothing. Undo it again under Participants, Import.';
    raiseAlert(ctx, { kind: IMPORT_STOPPED, cause: id, message });
  }
}

/** Enrols a slice at a time, each in one transaction with the record of whom it enrolled. */
export async function runImport<Item>(ctx: Context, plan: ImportPlan<Item>): Promise<void> {
  const { store } = ctx;
  const { source, actor, items, admit } = plan;
  const [id, total, startedAt] = [newId('import'), items.length, ctx.clock.now()];
  const newestMessageId = (): number => newestMessage(store).get()?.id ?? 0;
  let [done, enrolled] = [0, 0];

  function take(item: Item): void {
    done += 1;
    const address = plan.addressOf(item);
    const refusal = whyNotEnrol(ctx, address);
    if (refusal) {
      plan.refused(item, refusal);
      return;
    }
    plan.accepted(item);
    if (!admit) return;
    const [before, afterMessageId] = [personAt(ctx, address), newestMessageId()];
    const personId = admit(item, enrolled++).id;
    // An upsert would set the id too, at which SQLite checks every row that refers to it.
    if (!store.update(imports, { id }, { enrolled }))
      store.insert(imports, { id, source, actor, state: 'running', total, enrolled, startedAt });
    const lastMessageId = newestMessageId();
    store.upsert(importedPeople, { personId, importId: id, before, afterMessageId, lastMessageId });
  }
  function commit(slice: () => void): void {
    store.transaction(slice);
    ctx.changes.emit({ type: 'progress', task: ROSTER_TASK, done, total });
  }

  try {
    await inSlices(items, take, admit ? commit : undefined);
  } catch (error) {
    // If the database cannot be written to now, the next start reports it.
    const stopped = store.sqlite.open && !store.fault && store.one(imports, { id });
    if (stopped) store.transaction(() => reportStopped(ctx, stopped));
    throw error;
  }
  if (!enrolled) return;
  store.transaction(() => store.update(imports, { id }, { state: 'finished' }));
  ctx.changes.touch('roster');
}
