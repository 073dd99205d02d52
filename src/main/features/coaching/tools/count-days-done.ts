import { z } from 'zod';
import { prompts } from '../../../core/decisions/tables.ts';
import type { Draft } from '../draft.ts';
import { defineTool } from './tool.ts';

/** A day on which they were paused or could not be reached counts only if they did it anyway. */
function daysDone({ ctx, turn }: Draft): { done: number; days: number } {
  const rows = ctx.store.all(prompts, { personId: turn.person.id });
  const count = (some: typeof rows): number => new Set(some.map(({ localDate }) => localDate)).size;
  return {
    done: count(rows.filter(({ done }) => done)),
    days: count(rows.filter(({ done, unavailableReason }) => done || unavailableReason === null)),
  };
}

export const countDaysDone = defineTool({
  name: 'count_days_done',
  description: 'Counts the days recorded as done, and their days in the study so far. Never guess these.',
  input: z.object({}),
  run: daysDone,
});
