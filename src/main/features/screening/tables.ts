import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { ScreeningState } from '../../../shared/commands/participants.ts';
import type {
  IdCheck,
  ScreeningAnswer,
  ScreeningFlag,
  ScreeningPhoto,
  ScreeningProfile,
} from '../../../shared/screening.ts';
import type { Settings } from '../../../shared/settings.ts';
import { personColumn } from '../../core/participants/tables.ts';

export type ScreeningQuestion = Settings['screening']['questions'][number];

/** `misses` counts replies with no usable image; `retries`, the requests for a clearer ID. */
export type ImageStep = { kind: 'photos' | 'id'; misses: number; retries: number };

/** What the applicant was last asked for. A question is copied here, so that editing the list cannot move it. */
export type Step = { kind: 'question'; question: ScreeningQuestion; followedUp: boolean } | ImageStep;

/** A row for everyone who is screened or banned. It can exist without an application. */
export const screeningStates = sqliteTable(
  'screening_states',
  {
    personId: personColumn().primaryKey(),
    state: text().$type<ScreeningState>().notNull(),
  },
  // The review queue, and the participant list's filter.
  (table) => [index('screening_states_by_state').on(table.state, table.personId)],
);

/** One row for each applicant, from their first question on. */
export const applications = sqliteTable('applications', {
  personId: personColumn().primaryKey(),
  step: text({ mode: 'json' }).$type<Step>(),
  /** The message that tells them the decision. */
  decisionIn: text(),
  answers: text({ mode: 'json' }).$type<ScreeningAnswer[]>().notNull(),
  photos: text({ mode: 'json' }).$type<ScreeningPhoto[]>().notNull(),
  idCheck: text({ mode: 'json' }).$type<IdCheck>(),
  flags: text({ mode: 'json' }).$type<ScreeningFlag[]>().notNull(),
  profile: text({ mode: 'json' }).$type<ScreeningProfile>(),
  profileBy: text().$type<'model' | 'built_in'>(),
  /** An age under the minimum that they gave in their own words. */
  statedAge: integer(),
  /** The first file that held each picture, by the hash of its cleaned copy. */
  pictures: text({ mode: 'json' }).$type<Record<string, string>>().notNull().default({}),
  nudgedAt: integer(),
  /** When they last had a holding reply. */
  heldAt: integer(),
  startedAt: integer().notNull(),
  submittedAt: integer(),
  decidedAt: integer(),
});
export type Application = typeof applications.$inferSelect;
