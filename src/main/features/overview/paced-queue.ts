/** A message that the study expects to start. */
export interface Expected {
  dueAt: number;
  /** It is dropped once it has waited this long. */
  limitMs: number;
  /** The chance that it is sent at all, which a randomised study makes less than 1. */
  chance: number;
}

export type Queued<Message> = Message & { lateMs: number; missed: boolean };

/** Plays the sender's pacing: first due, first sent, one in each gap. A missed message takes no gap. */
export function playQueue<Message extends Expected>(messages: Message[], gapMs: number): Queued<Message>[] {
  let freeAt = -Infinity;
  return messages
    .toSorted((one, other) => one.dueAt - other.dueAt)
    .map((message) => {
      const lateMs = Math.max(0, freeAt - message.dueAt);
      const missed = lateMs >= message.limitMs;
      if (!missed) freeAt = message.dueAt + lateMs + gapMs * message.chance;
      // Marked in place, since copying tens of thousands takes longer than all the rest.
      return Object.assign(message, { lateMs, missed });
    });
}
