import type { Connection } from '../../platform/store/databases.ts';

/** The last message that asked each person something, of those that may have reached them. */
const LAST_ASKED = `
  SELECT asking.person_id, wire_id, max(message_id) FROM question_messages AS asking
  JOIN messages ON messages.id = message_id
  WHERE takes_floor AND (sent_at IS NOT NULL OR delivery = 'uncertain') GROUP BY asking.person_id`;

function lastAsked(database: Connection): Map<string, string> {
  return new Map(database.prepare<[], [string, string]>(LAST_ASKED).raw().all());
}

/**
 * Someone who was asked something after the backup is answering that, and not the question in the backup. So
 * none of their restored questions keeps the floor. A vote or a quote still answers one.
 */
export function clearOvertakenFloors(restored: Connection, current: Connection): void {
  const inBackup = lastAsked(restored);
  const clear = restored.prepare('UPDATE question_messages SET takes_floor = false WHERE person_id = ?');
  for (const [personId, wireId] of lastAsked(current))
    if (inBackup.get(personId) !== wireId) clear.run(personId);
}
