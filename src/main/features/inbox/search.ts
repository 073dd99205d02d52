import { and, between, desc, eq, max, type SQL, sql } from 'drizzle-orm';
import type { SearchHit } from '../../../shared/commands/inbox.ts';
import type { ParsedInput } from '../../../shared/commands/index.ts';
import { iso } from '../../../shared/time.ts';
import type { Context } from '../../core/feature/context.ts';
import { NO_LIMIT } from '../../core/feature/queries.ts';
import { yieldToEventLoop } from '../../core/feature/yield.ts';
import { SAID } from '../../core/participants/message-commands.ts';
import { type Person, people } from '../../core/participants/tables.ts';
import { type Message, messages } from '../../platform/runtime/tables.ts';
import { startingWith } from '../../platform/store/search-words.ts';

const MESSAGES_PER_SLICE = 10_000;

type Found = Pick<Message, 'id' | 'personId' | 'body' | 'at' | 'sentAt'> & Pick<Person, 'name' | 'address'>;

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

const said = ({ store }: Context) => {
  const { id, personId, body, at, sentAt } = messages;
  return store.db
    .select({ id, personId, body, at, sentAt, name: people.name, address: people.address })
    .from(messages)
    .innerJoin(people, eq(people.id, personId));
};

/** Reads every message, latest first, with a pause after each slice so that a STOP never waits for it. */
async function scan(ctx: Context, fits: SQL | undefined, wanted: number): Promise<Found[]> {
  let found: Found[] = [];
  const last =
    ctx.store.db
      .select({ id: max(messages.id) })
      .from(messages)
      .get()?.id ?? 0;
  for (let to = last; to > 0 && found.length < wanted; to -= MESSAGES_PER_SLICE) {
    if (to < last) await yieldToEventLoop();
    const slice = between(messages.id, to - MESSAGES_PER_SLICE + 1, to);
    const room = Number.isFinite(wanted) ? wanted - found.length : NO_LIMIT;
    found = found.concat(said(ctx).where(and(slice, fits)).orderBy(desc(messages.id)).limit(room).all());
  }
  return found;
}

export async function searchChats(
  ctx: Context,
  { q, offset, limit }: ParsedInput<'inbox.search'>,
): Promise<SearchHit[]> {
  const terms = termsOf(q);
  if (!terms.length) return [];
  const indexed = terms.filter(({ text }) => /[\p{L}\p{N}]/u.test(text) && !UNSPACED.test(text));
  // Beside words, stray punctuation is passed over, as the index passes over it.
  const scanned = terms.filter(
    (term) => !indexed.includes(term) && (!indexed.length || /[\p{L}\p{So}]/u.test(term.text)),
  );
  if (indexed.length) indexLatest(ctx);
  // Each term is quoted, so nothing that is typed is read as the index's own syntax.
  const match = indexed
    .map(({ text, whole }) => (whole ? `"${text}"` : startingWith(ctx.store.sqlite, text)))
    .join(' AND ');
  const [first, ...others] = scanned.map(({ text }) => text);
  const holds = (text: unknown): SQL => sql`instr(lower(${messages.body}), lower(${text}))`;
  // The first term rules out most messages cheaply. The others may be too many for one expression.
  const holdsOthers = sql`NOT EXISTS (SELECT 1 FROM json_each(${JSON.stringify(others)}) AS term
    WHERE NOT ${holds(sql`term.value`)})`;
  const fits = first ? and(holds(first), holdsOthers, SAID) : SAID;

  // In the index's own order, the search stops at a full page, however common the word.
  const found = match
    ? said(ctx)
        .innerJoin(
          sql`message_search`,
          sql`message_search.rowid = ${messages.id} AND message_search MATCH ${match}`,
        )
        .where(fits)
        .orderBy(sql`message_search.rowid DESC`)
        .limit(limit ?? NO_LIMIT)
        .offset(offset)
        .all()
    : (await scan(ctx, fits, offset + (limit ?? Infinity))).slice(offset);
  return found.map((row) => ({
    participant_id: row.personId,
    name: row.name,
    phone_number: row.address,
    message_id: row.id,
    body: row.body,
    timestamp: iso(row.sentAt ?? row.at),
  }));
}
