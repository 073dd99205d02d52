DROP INDEX `outbox_due`;--> statement-breakpoint
DROP INDEX `outbox_live_by_person`;--> statement-breakpoint
DROP INDEX `outbox_expiring`;--> statement-breakpoint
CREATE INDEX `outbox_due` ON `outbox` (`priority`,`next_attempt_at`) WHERE (status = 'queued' OR status = 'sending' OR status = 'uncertain');--> statement-breakpoint
CREATE INDEX `outbox_live_by_person` ON `outbox` (`person_id`) WHERE (status = 'queued' OR status = 'sending' OR status = 'uncertain');--> statement-breakpoint
CREATE INDEX `outbox_expiring` ON `outbox` (`expires_at`) WHERE (status = 'queued' OR status = 'sending' OR status = 'uncertain') AND expires_at IS NOT NULL;--> statement-breakpoint
-- Indexing each message as it came made a third of a turn's writes. Now every 64th indexes all that wait, as a search does too.
-- The index lists its rows in `message_search_docsize`. It holds every message up to the newest of them, and none after.
CREATE VIEW `messages_to_index` AS
  SELECT id, body FROM `messages`
  WHERE id > (SELECT coalesce(max(id), 0) FROM `message_search_docsize`)
    AND direction <> 'event' AND kind NOT IN ('debug', 'edit', 'reaction')
  ORDER BY id;--> statement-breakpoint
DROP TRIGGER `message_search_insert`;--> statement-breakpoint
DROP TRIGGER `message_search_delete`;--> statement-breakpoint
DROP TRIGGER `message_search_update`;--> statement-breakpoint
CREATE TRIGGER `message_search_insert` AFTER INSERT ON `messages`
WHEN new.id % 64 = 0 BEGIN
  INSERT INTO `message_search` (rowid, body) SELECT id, body FROM `messages_to_index`;
END;--> statement-breakpoint
CREATE TRIGGER `message_search_delete` AFTER DELETE ON `messages`
WHEN EXISTS (SELECT 1 FROM `message_search_docsize` WHERE id = old.id) BEGIN
  INSERT INTO `message_search` (`message_search`, rowid, body) VALUES ('delete', old.id, old.body);
END;--> statement-breakpoint
CREATE TRIGGER `message_search_update` AFTER UPDATE OF body, kind ON `messages`
WHEN old.direction <> 'event' BEGIN
  INSERT INTO `message_search` (`message_search`, rowid, body)
    SELECT 'delete', old.id, old.body WHERE EXISTS (SELECT 1 FROM `message_search_docsize` WHERE id = old.id);
  INSERT INTO `message_search` (rowid, body)
    SELECT new.id, new.body
    WHERE new.kind NOT IN ('debug', 'edit', 'reaction') AND new.id < (SELECT max(id) FROM `message_search_docsize`);
END;
