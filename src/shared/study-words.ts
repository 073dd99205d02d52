import { z } from 'zod';
import { byLanguage } from './languages.ts';
import { type Wording, wordingOf } from './wording.ts';

const text = (max: number) => z.string().trim().max(max);
const topics = z.array(text(120).regex(/[\p{L}\p{N}]/u, 'each needs a letter or a digit')).max(50);

/** What the coach prompts. */
export const focus = z.enum(['habit', 'sleep', 'medication']);
export type Focus = z.infer<typeof focus>;

/** These are sent as they are written. */
const said = (max: number) =>
  wordingOf(text(max).regex(/^(?!.*(?:\{\{|\}\}))/s, 'cannot hold a participant field or double braces'));

export const fixedHabit = said(100);
export const aboutStudy = z.strictObject({ summary: said(600), keep_to: topics, avoid: topics });

const ways = z
  .array(text(200))
  .overwrite((each) => each.filter(Boolean))
  .max(40, 'can have at most 40 ways of asking');

export const commonQuestion = z.strictObject({
  /** Ways of asking it: a list, or one for each language. */
  questions: z
    .union(
      [ways, byLanguage(ways)],
      'must be a list of up to 40 ways of asking, each of up to 200 characters',
    )
    .refine((given) => Object.values(given).flat().length > 0, 'needs a question')
    .refine(
      (given) =>
        Object.values(given)
          .flat()
          .every((way) => /\p{L}/u.test(way)),
      'each way of asking needs a word',
    ),
  answer: said(1000).refine(Boolean, 'needs an answer'),
});
export type CommonQuestion = z.infer<typeof commonQuestion>;

/** In any language, since people do not always write in the one that they read. */
export function waysOfAsking({ questions }: CommonQuestion): string[] {
  return Object.values(questions).flat();
}

/** The ways of asking as a wording, one a line. */
export function waysByLanguage({ questions }: CommonQuestion): Wording {
  if (Array.isArray(questions)) return questions.join('\n');
  return Object.fromEntries(Object.entries(questions).map(([code, each]) => [code, each.join('\n')]));
}

export function waysFrom(wording: Wording): CommonQuestion['questions'] {
  if (typeof wording === 'string') return wording.split('\n');
  return Object.fromEntries(Object.entries(wording).map(([code, lines]) => [code, lines.split('\n')]));
}

export interface StudyFocus {
  focus: Focus;
  fixed_habit: Wording;
}

/** The files of prompts/messages whose texts stand in for others: `sleep.scripted.hello` for `scripted.hello`. */
const STAND_IN_FILES = ['medication', 'sleep', 'fixed_habit'] as const;
type StandInFile = (typeof STAND_IN_FILES)[number];

/** Those that apply to a study, the most specific first. None where each person chooses a habit. */
export function standInFiles({ focus, fixed_habit }: StudyFocus): StandInFile[] {
  if (focus === 'medication') return ['medication'];
  if (focus === 'sleep') return ['sleep', 'fixed_habit'];
  return fixed_habit ? ['fixed_habit'] : [];
}

/** The text that this study sends where a habit study sends `key`. */
export function keyInUse(study: StudyFocus, key: string, texts: { has(key: string): boolean }): string {
  return (
    standInFiles(study)
      .map((file) => `${file}.${key}`)
      .find((each) => texts.has(each)) ?? key
  );
}

/** The key that a stand-in stands in for. Any other key is returned as it is. */
export function usualKey(key: string): string {
  const [file, ...rest] = key.split('.');
  return rest.length > 1 && STAND_IN_FILES.some((each) => each === file) ? rest.join('.') : key;
}

/** Nobody is asked whether they want more or less of their medication, whatever the timings say. */
export function intensityPollFor<Often>(
  study: StudyFocus & { timings: { intensity_poll: Often } },
): Often | 'off' {
  return study.focus === 'medication' ? 'off' : study.timings.intensity_poll;
}
