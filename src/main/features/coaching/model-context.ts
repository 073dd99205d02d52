import { and, desc, eq, gte, sql } from 'drizzle-orm';
import { WEEKDAY_NAMES } from '../../../shared/time.ts';
import type { Context } from '../../core/feature/context.ts';
import { languageInstruction } from '../../core/language/tell-model.ts';
import { systemPrompt, type TextValues } from '../../core/language/texts.ts';
import { SAID } from '../../core/participants/message-commands.ts';
import { settingsFor, zoneOf } from '../../core/participants/people.ts';
import type { Person } from '../../core/participants/tables.ts';
import { wallClock, weekdayOf } from '../../platform/calendar/calendar.ts';
import type { ModelMessage } from '../../platform/model/model.ts';
import { isSpoken, type Message, messages } from '../../platform/runtime/tables.ts';
import { prepared } from '../../platform/store/store.ts';
import { isGrave, withoutHarmfulWords } from './harmful-words.ts';
import type { CoachState } from './state.ts';
import { studyContext } from './study-context.ts';
import { tonePolicy } from './tone-policy.ts';

/** About 20,000 tokens, which leaves room in the smallest hosted models. */
const HISTORY_CHARACTERS = 80_000;
const MOST_HISTORY_ROWS = 2000;

type Spoken = Pick<Message, 'direction' | 'kind' | 'body' | 'detail'>;

const recent = prepared((db) =>
  db
    .select({
      direction: messages.direction,
      kind: messages.kind,
      body: messages.body,
      detail: messages.detail,
    })
    .from(messages)
    .where(
      and(
        eq(messages.personId, sql.placeholder('personId')),
        gte(messages.id, sql.placeholder('fromId')),
        SAID,
        sql`(direction = 'out' OR processed_at IS NOT NULL) AND detail ->> 'private' IS NOT true`,
      ),
    )
    .orderBy(desc(messages.id))
    .limit(sql.placeholder('limit')),
);

export function chatMessage({ direction, kind, body, detail }: Spoken): ModelMessage {
  const notes = [
    ...(detail?.attachments ?? []).map(({ mime }) => `[attachment: ${mime.split('/')[0]}]`),
    ...(isSpoken({ detail }) ? ['[transcript of a voice note]'] : []),
    ...(detail?.options ? [`[poll: ${detail.options.join(' / ')}]`] : []),
  ];
  const label = kind === 'vote' ? '[poll vote] ' : kind === 'manual' ? '[from the study team] ' : '';
  const content = [`${label}${detail?.forModel ?? body}`, ...notes].join(' ').trim();
  return direction === 'in' ? { role: 'user', content } : { role: 'assistant', content };
}

export function history(ctx: Context, person: Person): ModelMessage[] {
  const wanted = ctx.settings.chat_history_limit;
  const limit = wanted < 0 ? MOST_HISTORY_ROWS : wanted;
  let room = HISTORY_CHARACTERS;
  return recent(ctx.store)
    .all({ personId: person.id, fromId: person.coachReadsFrom, limit })
    .filter(({ body }) => {
      room -= body.length;
      return room >= 0;
    })
    .reverse()
    .map(chatMessage);
}

function filledIn(record: Record<string, unknown>): string {
  return JSON.stringify(Object.fromEntries(Object.entries(record).filter(([, value]) => value !== '')));
}

export function instruction(ctx: Context, person: Person, name: string, values?: TextValues): string {
  return systemPrompt(settingsFor(ctx, person), name, values);
}

/** What every call for this person opens with, the stable parts first so that an endpoint can cache them. */
export function briefing(
  ctx: Context,
  person: Person,
  state: CoachState,
  about: { task: string; status: string; at: number; facts?: Record<string, unknown> },
): ModelMessage[] {
  const { gender, ethnicity, background } = person;
  const name = person.preferredName || person.name;
  const {
    intensity,
    successCount: success_count,
    totalPrompts: total_prompts,
    lastPrompt: last_prompt,
  } = state;
  const kept = withoutHarmfulWords(ctx, person, { ...state.profile, last_prompt });
  for (const field of ['habit_domain', 'motivational_frame', 'last_prompt'] as const)
    if (isGrave(ctx, person, kept[field])) kept[field] = '(given, but not to be repeated)';
  const profile = filledIn({
    ...kept,
    intensity,
    success_count,
    total_prompts,
    ...about.facts,
  });
  const zone = zoneOf(ctx, person);
  const { date, time } = wallClock(about.at, zone);
  const hasBackground = name || gender || ethnicity || background;
  return [
    instruction(ctx, person, about.task),
    ...studyContext(ctx, person),
    hasBackground &&
      instruction(ctx, person, 'context_background', {
        background: filledIn({ name, gender, ethnicity, background }),
      }),
    instruction(ctx, person, 'context_profile', {
      profile,
      status: about.status,
    }).trim(),
    languageInstruction(settingsFor(ctx, person), person),
    tonePolicy(ctx, state.tone.active),
    instruction(ctx, person, 'context_time', {
      now: `${WEEKDAY_NAMES[weekdayOf(date)]} ${date}, ${time}`,
      zone,
    }),
  ].flatMap((content) => (content ? [{ role: 'system', content }] : []));
}
