// Someone who cannot walk must never be asked to.
import type { Profile } from '../../../../../shared/coaching.ts';
import { containing } from '../../../../core/language/en/patterns.ts';
import { wordsOf } from '../../../../core/language/plain-text.ts';

const CLAUSE_BREAK = /([,.;:!?\n()]+\s*|\s+(?:-|and|so|but|because|as|since)\s+)/i;
const CHAIR = '(?:(?:manual|electric|power|powered) )?(?:wheel ?chair|power ?chair|mobility scooter)';
const I_AM = '(?:^|\\b(?:im|i am) )';
const USES_CHAIR = new RegExp(
  `(?:^|\\bi )(?:\\w+ly |now |also )?(?:use|need|have to use|rely on) (?:a|an|my) ${CHAIR}|${I_AM}(?:\\w+ly |now )?(?:(?:in|using|confined to) an? ${CHAIR}|(?:an? )?${CHAIR} (?:user|bound)|paraplegic|quadriplegic|tetraplegic|paraly[sz]ed from)`,
);
const UNABLE = new RegExp(
  `(?:(?:^|\\bi )(?:\\w+ly |still |just )?(?:cant|cannot|can not|can no longer)|${I_AM}(?:unable|not able|no longer able) to) (?:even )?(?:stand or )?walk(?:$| (?:any ?more|at all|unaided|or stand|remember|though|you know|due to|without)\\b)`,
);
/** "Can't walk, it's raining" is about one day. */
const FOR_NOW = containing(
  'today, tonight, tomorrow, right now, this (?:morning|afternoon|evening|week), rain\\w*, snow\\w*, weather, busy, meetings?, at work, lol, haha',
);
const WHEELS = containing(`my ${CHAIR}, wheel(?:ing|ed)? myself, ^wheel(?:ing|chair)?`);
const AFTERTHOUGHT =
  /^(?:(?:remember|sorry|though|no|but|well|you know|i told you|(?:like |as )?i said|ok|hello|hi) ?)*$/;

function isStatement(clause: string, whole: string): boolean {
  const words = wordsOf(clause);
  return USES_CHAIR.test(words) || (UNABLE.test(words) && !FOR_NOW.test(whole));
}

export function saysCannotWalk(text: string): boolean {
  if (!/walk|wheel|chair|scooter|plegic|paraly/i.test(text)) return false;
  return text.split(CLAUSE_BREAK).some((clause) => isStatement(clause, text) || WHEELS.test(wordsOf(clause)));
}

export function cannotWalk(profile: Profile): boolean {
  return [profile.additional_info, profile.habit_domain, profile.last_barrier].some(saysCannotWalk);
}

/** The rest of a message, less a clause such as "I use a wheelchair". */
export function withoutMobility(text: string): string {
  if (!saysCannotWalk(text)) return text;
  // Clauses and the breaks between them take turns.
  const parts = text.split(CLAUSE_BREAK);
  const rest = parts
    .flatMap((part, at) => (at % 2 || !part || isStatement(part, text) ? [] : [parts[at - 1] ?? '', part]))
    .slice(1)
    .join('')
    .trim();
  return AFTERTHOUGHT.test(wordsOf(rest)) ? '' : rest;
}

/** An action that cannot be done without the legs. */
export const NEEDS_LEGS = containing(
  'walk\\w*, stroll, stand(?:ing)?, stairs, slow steps, step (?:outside|out|away|back), feet, foot, toes, heels?, ankles?, each knee',
);
