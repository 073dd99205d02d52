import { z } from 'zod';
import { instant } from '../time.ts';
import { command, noInput } from './declare.ts';

export const backup = z.object({
  folder: z.string(),
  made_at: instant,
  /** Null for a copy that could not be read. */
  participants: z.number().nullable(),
  /** Only on the copy that a restore set aside. */
  expires_at: instant.optional(),
});
export type Backup = z.infer<typeof backup>;

/** How long the copies from before a restore or an upgrade are kept. */
export const SET_ASIDE_DAYS = 30;

/** What has stopped messages since a backup was made, and is done again after restoring it. */
const carriedChange = z.enum([
  'deleted',
  'number_changed',
  'opted_out',
  'withdrawn',
  'completed',
  'paused',
  'pause_planned',
  'own_hours',
  'safety_hold',
  'taken_over',
  'leave_check',
  'schedule_ended',
  'outreach_ended',
  'step_removed',
  'pair_ended',
  'relay_closed',
]);
export type CarriedChange = z.infer<typeof carriedChange>;

export const restorePreview = z.object({
  carried: z.array(z.object({ change: carriedChange, name: z.string() })),
  /** Participants who joined after the backup. */
  lost: z.array(z.string()),
  going_back: z.object({
    /** Marked as paid since the backup, each as "Ana: $5.00". */
    payments_lost: z.array(z.string()),
    /** Taken back since the backup. */
    payments_returned: z.array(z.string()),
    /** The names of those who are notified. Null if the list, with its addresses, has not changed. */
    staff: z.object({ now: z.array(z.string()), restored: z.array(z.string()) }).nullable(),
  }),
  /** Later changes are unknown. Null if the study as it is now could be read. */
  known_until: instant.nullable(),
  damaged_attachments: z.number(),
  becomes_locked: z.boolean(),
});
export type RestorePreview = z.infer<typeof restorePreview>;

/** The kind of alert that a restore raises. Sending is held until it is resolved. */
export const RESTORED = 'restored';

export const backupCommands = {
  'backups.make': command('Make a backup now', noInput, backup),
};

declare module './index.ts' {
  interface Commands extends Readonly<typeof backupCommands> {}
}
