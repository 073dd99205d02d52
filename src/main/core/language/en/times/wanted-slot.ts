import { between, type Mention } from './mentions.ts';
import { fallsIn, findPartOfDay, isCoreOf, namesPartOfDay } from './part-of-day.ts';
import { completeSlot, DAYS_OF_NOTICE, type Setting, type Slot, unsaidMinutes } from './reading.ts';
import { resolveHour } from './resolve.ts';
import { isEveryday, NEGATION } from './stance.ts';
import { after, anyOf, before, blankOut } from './words.ts';

/** Words that start a new thought, so that a negation on their far side is about something else. */
const NEW_THOUGHT = new RegExp(
  `[.,!?;]| - |\\b${anyOf(`but, so, because, cause, cuz, since, as, if, (?:how|what) about, hows, why not, why dont we,
    (?:can|could|shall) (?:we|you|u|i), lets, maybe, perhaps, instead, please, try, (?<=(?:that|then|time|day|work) )(?:make|change|move) (?:it|that), (?<!think )(?:i|id) (?:want|need|prefer|would|like|rather|can)`)}\\b`,
);
const OPEN_ENDED_BEFORE =
  /\b(?:after|before|till|past|between|(?:later|earlier) than|any ?time from|last)(?: like| about| around)? $/;
const OPEN_ENDED_AFTER = /^ (?:onwards?|or (?:later|earlier|after|before)|at the (?:earliest|latest)|\+)/;
/** "I can't get there until 8" offers 8. */
const FREE_FROM =
  /\b(?:cant|cannot|wont|not)(?! (?:\w+ )*(?:stay|wait))(?: \w+){0,6} till (?:like |about |around )?$/;
const CORRECTION = /\b(?:no|wait|sorry|oops|actually|i meant?|make (?:it|that)|scratch that)\b|\*/;
const CHOICE = /\b(?:or|either|both|also|as well|otherwise|too(?! \w))\b|^(?:and|-|\/|to)$/;
const EARLIER = /\b(?:earlier|sooner|too late)\b/;
const LATER = /\b(?:later|too early)\b/;

/** Named under a negation that no rule could place, or only as a bound: "after 6". */
function isDoubtful(text: string, mention: Mention): boolean {
  const [lead, tail] = [before(text, mention), after(text, mention)];
  const ownLead = lead.split(NEW_THOUGHT).at(-1) ?? '';
  if (FREE_FROM.test(ownLead)) return false;
  const [ownTail = ''] = tail.split(NEW_THOUGHT);
  const negated = [ownLead, ownTail].some((words) =>
    NEGATION.test(
      words.replace(/\b(?:not|(?:cant|cannot) \w+)(?: on| at)? _+|_+ (?:doesnt|wont|isnt|is not)/g, ''),
    ),
  );
  return negated || OPEN_ENDED_BEFORE.test(lead) || OPEN_ENDED_AFTER.test(tail);
}

const OFFERING = new RegExp(
  `\\?|\\b${anyOf(`can, could, shall, should, lets, (?:how|what) about, hows, maybe, perhaps, instead, rather, prefer\\w*, better, best, ideal,
    easier, works?, suits?, good, great, fine, perfect, ok, okay, free, available, availability, possible, open, want\\w*, wanna, need\\w*, like, love,
    make, chang\\w+, mov\\w+, switch, shift, push, bump, put, set, try, go with, book\\w*, reserv\\w+, (?:re)?schedul\\w+, appointment, time, date,
    meant?, say, said, please, pls, plz, see (?:you|ya|u), meet, come, actually, find, update, modify, give me, is there, anything,
    thinking, hoping, till`)}\\b`,
);
const NOT_AN_OFFER =
  /\b(?:you|u) (?:mean|meant|say|said) |\b(?:is|was) it (?:at |on )?_|^(?:y\w+|ok\w*|sure)\b.*\b(?:leave|go|home|done|back|gone) (?:by|at) _/;

/** "I'm in Paris on Sunday" and "did you mean 8?" name a day or time without offering it. */
function isOffer(rest: string): boolean {
  if (NOT_AN_OFFER.test(rest)) return false;
  const naming = rest.split(/[.,!;]/).filter((clause) => clause.includes('_'));
  const terse =
    /\b(?:no+|nope|nah|not|cant|but|tho|though|sorry|u[mh]+|h+m+|ugh|later|earlier|morning|afternoon|evening|night|lunch|dinner)\b/g;
  return OFFERING.test(rest) || naming.some((clause) => isEveryday(clause.replace(terse, '')));
}

/** Whether everything that the mention says is true of the slot. */
export function describes({ day, time, shift }: Mention, slot: Slot): boolean {
  return !shift && (day === undefined || day === slot.day) && (!time || time.includes(slot.minutes));
}

/** Drops what was corrected ("8, no, 9") and what only recalls the proposal ("7 is my class, 8?"). */
function stillWanted(text: string, wanted: Mention[], { proposed }: Setting): Mention[] {
  return wanted.filter((mention, index) => {
    const next = wanted[index + 1];
    const sameKind =
      next && (mention.day === undefined || next.day !== undefined) && (!mention.time || next.time);
    return !(sameKind && (describes(mention, proposed) || CORRECTION.test(between(text, mention, next))));
  });
}

function offersChoice(text: string, wanted: Mention[]): boolean {
  return wanted.some((mention, index) => {
    const next = wanted[index + 1];
    if (!next) return false;
    const link = between(text, mention, next);
    const sameKind = 'day' in mention === 'day' in next;
    if (/^(?:and|-|to)$/.test(link))
      return sameKind && !/\b(?:change|move|switch)(?: the)? $/.test(before(text, mention));
    return (
      (sameKind ? CHOICE : /\b(?:or|otherwise)\b/).test(link) || (sameKind && CHOICE.test(after(text, next)))
    );
  });
}

function hourOf(readings: number[], rest: string, setting: Setting): number | null {
  const part = findPartOfDay(rest)?.part;
  const { minutes: proposed } = setting.proposed;
  const fitting = readings.filter((minutes) => {
    if (part) return fallsIn(part, minutes);
    return EARLIER.test(rest) ? minutes < proposed : !LATER.test(rest) || minutes > proposed;
  });
  return resolveHour(fitting.length > 0 ? fitting : readings, setting);
}

/** "Sunday morning" and "Sunday, but earlier" cannot keep an evening proposal's hour. */
function keepsHour(words: string, minutes: number): boolean {
  const rest = words.replace(
    /\b(?:earlier|later) (?:date|day)\b|\b(?:say|said|mentioned) (?:_+ )?earlier\b/g,
    '',
  );
  if (
    EARLIER.test(rest) ||
    LATER.test(rest) ||
    /\b(?:early|late|(?:different|another|other) time)\b/.test(rest)
  )
    return false;
  const part = findPartOfDay(rest)?.part;
  return part ? isCoreOf(part, minutes) : !namesPartOfDay(rest);
}

/** The one slot that the mentions ask for, or null if there is any doubt of it. */
export function wantedSlot(text: string, mentions: Mention[], setting: Setting): Slot | null {
  const named = mentions.filter(({ ruledOut }) => !ruledOut);
  const wanted = stillWanted(text, named, setting);
  const rest = blankOut(text, mentions);
  if (!isOffer(rest) || offersChoice(text, named) || wanted.some((mention) => isDoubtful(rest, mention)))
    return null;

  const cues = /\btonight\b/.test(text) ? `${rest} , tonight` : rest;
  const days = new Set(wanted.flatMap(({ day }) => (day === undefined ? [] : [day])));
  const hours = new Set(wanted.flatMap(({ time }) => (time ? [hourOf(time, cues, setting)] : [])));
  const shifts = wanted.flatMap(({ shift }) => (shift ? [shift] : []));
  const [[day], [minutes], [shift = 0]] = [days, hours, shifts];
  if (days.size > 1 || hours.size > 1 || shifts.length > 1 || day === null || minutes === null) return null;

  if (minutes !== undefined) {
    // "An hour later, so 8" says one thing twice.
    const agrees = shift === 0 || minutes === setting.proposed.minutes + shift;
    return agrees ? completeSlot({ day, minutes }, 0, setting) : null;
  }
  const tooSoonAtAnyHour =
    day !== undefined && day !== setting.proposed.day && day < setting.today + DAYS_OF_NOTICE;
  return shift !== 0 || tooSoonAtAnyHour || keepsHour(cues, unsaidMinutes(day, setting))
    ? completeSlot({ day }, shift, setting)
    : null;
}
