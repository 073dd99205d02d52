import { z } from 'zod';
import { instant } from '../time.ts';
import { command } from './declare.ts';

const affected = z.object({
  participant_id: z.string(),
  name: z.string(),
  timezone: z.string(),
  /** The words of the first message, or the first timer that changes. */
  what: z.string(),
  /** When it was planned for. Null if it is new. */
  from: instant.nullable(),
  /** When it would happen. Null for a timer that is dropped, or a message that waits for a hold to end. */
  to: instant.nullable(),
  /** `to` is now. */
  at_once: z.boolean(),
  /** How many more of their messages or timers are affected. */
  more: z.number(),
});
export type Affected = z.infer<typeof affected>;

/** What a change would do to people. Each list has a person once. */
const effects = z.object({
  completed: z.array(affected),
  messaged: z.array(affected),
  /** Leaves out those who are completed. */
  rescheduled: z.array(affected),
});
export type Effects = z.infer<typeof effects>;
export const EFFECT_KINDS = effects.keyof().options;

export const effectCounts = z.record(effects.keyof(), z.int().min(0));
export type EffectCounts = z.infer<typeof effectCounts>;

export const NOBODY: EffectCounts = { completed: 0, messaged: 0, rescheduled: 0 };

export function countsOf({ completed, messaged, rescheduled }: Effects): EffectCounts {
  return { completed: completed.length, messaged: messaged.length, rescheduled: rescheduled.length };
}

export const effectCommands = {
  'effects.preview': command(
    'Show whom a change would complete, message or reschedule',
    z.strictObject({ command: z.string(), input: z.unknown() }),
    effects,
  ),
};

declare module './index.ts' {
  interface Commands extends Readonly<typeof effectCommands> {}
}
