import { and, gt, lte, max, type SQL } from 'drizzle-orm';
import { MINUTE } from '../../../../shared/time.ts';
import type { Context } from '../../../core/feature/context.ts';
import { yieldToEventLoop } from '../../../core/feature/yield.ts';
import type { modelCalls } from '../../../core/model-gateway/tables.ts';
import type { feedback } from '../../coaching/index.ts';

/** Every zone's day starts on a quarter hour. */
export const QUARTER_HOUR = 15 * MINUTE;

const ROWS_PER_SLICE = 5000;

/** Conditions that cover a growing table in turn, with a pause after each so that a STOP never waits for a chart. */
export async function* slicesOf(
  { store }: Context,
  table: typeof feedback | typeof modelCalls,
): AsyncGenerator<SQL | undefined> {
  const last =
    store.db
      .select({ id: max(table.id) })
      .from(table)
      .get()?.id ?? 0;
  for (let after = 0; after < last; after += ROWS_PER_SLICE) {
    yield and(gt(table.id, after), lte(table.id, after + ROWS_PER_SLICE));
    await yieldToEventLoop();
  }
}
