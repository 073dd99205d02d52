import { and, desc, eq, sql } from 'drizzle-orm';
import type { SearchHit } from '../../../shared/commands/inbox.ts';
import type { ParsedInput } from '../../../shared/commands/index.ts';
import { iso } from '../../../shared/time.ts';
import type { Context } from '../../core/feature/context.ts';
import { NO_LIMIT } from '../../core/feature/queries.ts';
import { SAID } from '../../core/participants/message-commands.ts';
import { people } from '../../core/participants/tables.ts';
import { messages } from '../../platform/runtime/tables.ts';

/** The index splits text at spaces and punctuation, so it cannot find a word in these scripts. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** A phrase in double quotes is matched whole. Any other word also matches a longer one that it begins. */
function termsOf(query: string): { text: string; whole: boolean }[] {
  const typed = query.replace(/[“”]/g, '"').replace(/\p{Cc}/gu, ' ');
  return [...typed.matchAll(/"([^"]+)"|[^\s"]+/g)]
    .map(([word, phrase]) => ({ text: (phrase ?? word).trim(), whole: phrase !== undefined }))
    .filter(({ text }) => text);
}

/** The index takes messages in batches, so the last few may be missing from it. On a full disk they stay so. */
function indexLatest({ store }: Context): void {
  if (store.fault) return;
  store.transaction(() =>
    store.db.run(sql`INSERT INTO message_search (rowid, body) SELECT id, body FROM messages_to_index`),
  );
}

export function searchChats(ctx: Context, { q, offset, limit }: ParsedInput<'inbox.search'>): SearchHit[] {
  const terms = termsOf(q);
  if (!terms.length) return [];
  const indexed = terms.filter(({ text }) => /[\p{L}\p{N}]/u.test(text) && !UNSPACED.test(text));
  // Beside words, stray punctuation is passed over, as the index passes over it.
  const scanned = terms.filter(
    (term) => !indexed.includes(term) && (!indexed.length || /[\p{L}\p{So}]/u.test(term.text)),
  );
  // Each term is quoted, so nothing that is typed is read as the index's own syntax.
  const match = indexed.map(({ text, whole }) => `"${text}"${whole ? '' : '*'}`).join(' ');
  const holdsAll = sql`NOT EXISTS (SELECT 1 FROM json_each(${JSON.stringify(scanned.map(({ text }) => text))}) AS term
    WHERE instr(lower(${messages.body}), lower(term.value)) = 0)`;

  if (match) indexLatest(ctx);

  const { id, personId, body, at, sentAt } = messages;
  const said = ctx.store.db
    .select({ id, personId, body, at, sentAt, name: people.name, address: people.address })
    .from(messages)
    .innerJoin(people, eq(people.id, personId))
    .$dynamic();
  // In the index's own order, the search stops at a full page, however common the word.
  const latestFirst = match
    ? said
        .innerJoin(sql`message_search`, sql`message_search.rowid = ${id} AND message_search MATCH ${match}`)
        .orderBy(sql`message_search.rowid DESC`)
    : said.orderBy(desc(id));
  return latestFirst
    .where(and(SAID, scanned.length ? holdsAll : undefined))
    .limit(limit ?? NO_LIMIT)
    .offset(offset)
    .all()
    .map((row) => ({
      participant_id: row.personId,
      name: row.name,
      phone_number: row.address,
      message_id: row.id,
      body: row.body,
      timestamp: iso(row.sentAt ?? row.at),
    }));
}
