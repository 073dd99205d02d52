// All that Results needs of a decision point, packed into a few bytes that an index keeps up to date.
// Handing each row from SQLite to JavaScript takes several times as long as handing over a person's bytes.
import { sql } from 'drizzle-orm';

/** How far a prompt that was not dropped has come. */
const STAGES = ['queued', 'sent', 'delivered', 'read'];
/** Probabilities are kept as whole multiples of one over this, so to 14 decimal places. */
const CERTAIN = 2 ** 47;

/** Each is a whole number of so many bytes. One that can be null is kept as 0 for null, or else 1 higher. */
const FIELDS = [
  [2, 'unixepoch(local_date) / 86400'],
  [1, 'iif(unavailable_reason IS NULL, treated + 1, 0)'],
  [1, 'responded_at IS NOT NULL'],
  [1, 'done + 1'],
  [1, 'iif(read_at IS NOT NULL, 3, iif(delivered_at IS NOT NULL, 2, sent_at IS NOT NULL))'],
  [6, 'scheduled_at'],
  [6, 'max(sent_at - scheduled_at, 0) + 1'],
  [6, 'max(responded_at - sent_at + 1, 0)'],
  [6, `probability * ${CERTAIN}`],
  [1, 'length(hex(unsent_reason)) / 2'],
] as const;
const FIXED_BYTES = FIELDS.reduce((sum, [bytes]) => sum + bytes, 0);

const format = FIELDS.map(([bytes]) => `%0${2 * bytes}x`).join('');
// The mask keeps a value that is out of range from shifting those after it.
const values = FIELDS.map(([bytes, value]) => `(${value}) & ${256 ** bytes - 1}`).join(', ');

/** The fields, then the reason's own letters. Changing it needs a migration, since the index must repeat it exactly. */
export const DIGEST = sql.raw(`unhex(printf('${format}', ${values}) || hex(unsent_reason))`);

export interface Digest {
  /** Counted from 1970. A window that runs past midnight belongs to the day on which it starts. */
  date: number;
  /** Null if they were not available. */
  treated: number | null;
  responded: number;
  done: number | null;
  scheduledAt: number;
  lateness: number | null;
  replyTime: number | null;
  probability: number;
  /** Its stage, or why it was not sent. */
  delivery: string;
}

const orNull = (kept: number): number | null => (kept ? kept - 1 : null);
const sixBytes = (view: DataView, at: number): number =>
  view.getUint16(at) * 2 ** 32 + view.getUint32(at + 2);

/** Reads digests that lie end to end. */
export function eachDigest(bytes: Buffer, visit: (digest: Digest) => void): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0, end = 0; at < bytes.length; at = end) {
    const reasonAt = at + FIXED_BYTES;
    end = reasonAt + view.getUint8(reasonAt - 1);
    visit({
      date: view.getUint16(at),
      treated: orNull(view.getUint8(at + 2)),
      responded: view.getUint8(at + 3),
      done: orNull(view.getUint8(at + 4)),
      delivery:
        end > reasonAt ? bytes.toString('latin1', reasonAt, end) : (STAGES[view.getUint8(at + 5)] ?? ''),
      scheduledAt: sixBytes(view, at + 6),
      lateness: orNull(sixBytes(view, at + 12)),
      replyTime: orNull(sixBytes(view, at + 18)),
      probability: sixBytes(view, at + 24) / CERTAIN,
    });
  }
}
