import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../../../../shared/settings.ts';

const CONTACTS = { study_contact: 'study contact', crisis_contact: 'crisis contact' } as const;

/**
 * What another lab's file, a rehearsal or an early version would take away from this study.
 * Each is one row in a long list of differences, and too costly to miss there.
 */
export function overwrittenBy(next: Settings, now: Settings): string[] {
  const contacts = Object.entries(CONTACTS).map(([name, words]) => {
    const key = name as keyof typeof CONTACTS;
    if (!now[key] || isDeepStrictEqual(now[key], next[key])) return false;
    return `It ${next[key] ? 'replaces' : 'removes'} the ${words}. Check it afterwards, under Study in Settings.`;
  });
  return [
    ...contacts,
    now.consent.enabled && !next.consent.enabled && 'It stops asking new participants for consent.',
    now.setup_done &&
      now.timezone !== next.timezone &&
      `It moves the study from ${now.timezone} time to ${next.timezone}, with everyone who has no zone of their own.`,
  ].filter((warning) => warning !== false);
}
