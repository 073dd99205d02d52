import { z } from 'zod';
import { REPLY_REASONS, type ReplyReason } from '../attention.ts';
import { instant } from '../time.ts';
import { command, noInput, noResult, oneParticipant, paging } from './declare.ts';

const LONGEST_SEARCH = 2000;

const inboxChat = z.object({
  participant_id: z.string(),
  name: z.string(),
  phone_number: z.string(),
  /** Their own, while the chat needs a reply. Empty for an attachment with no words. */
  last_message: z.string(),
  last_message_at: instant,
  last_message_from: z.enum(['participant', 'study']),
  unread: z.boolean(),
  unread_count: z.number(),
  needs_reply: z.boolean(),
  reason: z.enum(Object.keys(REPLY_REASONS) as ReplyReason[]).nullable(),
  /** A safety hold, or a concern whose alert is open. */
  level: z.enum(['hold', 'concern']).nullable(),
});
export type InboxChat = z.infer<typeof inboxChat>;

const inboxFilter = z.enum(['needs_reply', 'unread']);
export type InboxFilter = z.infer<typeof inboxFilter>;

const searchHit = z.object({
  participant_id: z.string(),
  name: z.string(),
  phone_number: z.string(),
  message_id: z.number(),
  body: z.string(),
  timestamp: instant,
});
export type SearchHit = z.infer<typeof searchHit>;

export const inboxCommands = {
  'inbox.list': command(
    'List chats, latest first',
    z.object({
      filter: inboxFilter.optional(),
      /** Puts holds and then concerns on top. */
      urgent_first: z.boolean().default(false),
      ...paging,
    }),
    z.array(inboxChat),
  ),
  'inbox.counts': command(
    'Count the chats that need a reply or are unread',
    noInput,
    z.object({ needs_reply: z.number(), unread: z.number() }),
  ),
  'inbox.read': command('Mark a chat as read', oneParticipant, noResult),
  'inbox.done': command('Mark a chat as done', oneParticipant, noResult),
  'inbox.carryOn': command(
    'Let automatic messages go on for someone who was asked about leaving',
    oneParticipant,
    noResult,
  ),
  'inbox.search': command(
    'Search every chat, latest first',
    z.object({ q: z.string().max(LONGEST_SEARCH), ...paging }),
    z.array(searchHit),
  ),
};

declare module './index.ts' {
  interface Commands extends Readonly<typeof inboxCommands> {}
}
