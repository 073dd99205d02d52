import { containing, startingWith, wordCount } from '../../../../core/language/en/patterns.ts';
import { anyOf } from '../../../../core/language/en/times/words.ts';
import type { LanguagePack } from '../../../../core/language/pack.ts';
import type { RequiredField } from '../../state.ts';
import { hasClockCue } from './clock-cue.ts';
import { domainOf } from './topics.ts';

/** The stretch of a message that answers each question. */
export type Answers = Partial<Record<RequiredField, string>>;

const NOT_A_PURPOSE =
  '(?<!\\b(?:want|like|love|need|try|trying|how|learn|learning|going|have|able|is|be|hope|hoping|down|up|ready|start|time) )';
const REASON = containing(
  `because, becuase, cos, coz, cuz, bc, so that, so i(?= can| dont| don.t| feel| have| get| sleep|.m), in order to,
  ${NOT_A_PURPOSE}to (?:feel|have more|be (?:more|less|\\w+er)|get (?:fit\\w*|more|\\w+er)|lose|stay|improve|reduce|relax|unwind|clear my|sleep better|keep (?:fit|up)),
  for (?:my |more |better )?(?:health|energy|fitness|focus|mood|heart|wellbeing|mental health)`,
);
const MOMENT_WORDS =
  anyOf(`(?<!look |looking |up )after, before, when, whenever, while, during, as soon as, once i, first thing,
  (?:with|at|over) (?:my )?(?:morning )?(?:breakfast|lunch|lunchtime|dinner|coffee|tea|bedtime), on my (?:way|commute|lunch|break)`);
const MOMENT = new RegExp(
  `\\b(?:right |just |straight )?${MOMENT_WORDS}\\b(?! \\d| i can\\b| possible|(?: \\S+){1,3} (?:was|were|had|died|retired)\\b)`,
  'i',
);

const CORRECTION = startingWith(
  'actually, wait, oh wait, no wait, oops, (?:sorry,? )?i meant?, on second thoughts?, scratch that, make (?:it|that), (?:change|move|switch) (?:it|that|to)',
);
const REPLACEMENT =
  /\b(?:make (?:it|that)|(?:change|switch)(?: it| that| (?:my|the) habit)? to|i meant|i'?d rather(?: do)?|let'?s do|(?:i want to|can i) (?:do|try)) (.+)|^(?:actually,? )?(.+) instead\b/i;
const PROPOSAL =
  /^(?:(?:how|what) about|can (?:i|we) (?:do|try|say|pick)|could it be|can it be) (.+?)\??$|^(?:is|would) (.+?) (?:be )?(?:ok|okay|fine|alright|work|count)\??$/i;
const TIME_LEAD =
  /(?:^|[,.;\n]|\b(?:at|around|between|remind me|text me|message me))\s*(?:(?:and|at|around|about|between|maybe|say|please|remind me|text me|message me)\s+)*$/i;

/** In a longer message, a "when" or a "because" is more likely part of a story. */
const LONGEST_TO_SPLIT = 30;

export function trimmed(text: string): string {
  return text.replace(/^[\s,.;:!-]+|(?:[\s,.;:!?-]|\b(?:and|mainly|mostly)$)+$/gi, '').trim();
}

/** "How about walking?" is an answer, though it looks like a question. */
export function proposalIn(text: string): string | undefined {
  const match = PROPOSAL.exec(text.trim());
  return match?.[1] ?? match?.[2];
}

export function namesMoment(text: string): boolean {
  return MOMENT.test(text);
}

/** The daily moment that a text names, from its "after" or "when" to the end of the clause. */
export function momentIn(text: string): string | undefined {
  const at = text.search(MOMENT);
  return at < 0 ? undefined : trimmed(text.slice(at).split(/[,.;!?\n]| instead| please| would /i)[0] ?? '');
}

const PART_OF_DAY =
  /^(?:(?:in the|every|each|at) )?(?:morning|afternoon|evening|night|lunchtime|bedtime)s?\W*$/i;

/** The moment has ended, and more follows. */
const GOES_ON =
  /\S \S+ i\b(?<!soon as i)|\b(?:breakfast|lunch|dinner|coffee|tea|work|up|home|bed) (?!(?:break|time|is|in|at|from|and|each|every)\b)\w/i;

/** "After coffee" says when, and not what. "After coffee I want to stretch" says both. */
export function isOnlyMoment(text: string): boolean {
  const said = trimmed(text).replace(/^(?:maybe|probably|usually|ok|um+),? /i, '');
  if (PART_OF_DAY.test(said)) return true;
  if (momentIn(said) !== said || GOES_ON.test(said)) return false;
  return (
    domainOf(said.replace(/\b(?:to|in|into) (?:bed|sleep)$/i, '')) === 'general' ||
    /^\w+ (?:(?:my|the|a|i) (?:morning |evening )?)?\w+$/i.test(said)
  );
}

export function replacementIn(text: string): string | undefined {
  const match = REPLACEMENT.exec(text.replaceAll('’', "'"));
  return (match?.[1] ?? match?.[2])?.replace(/\s+(?:instead|please)\b.*/i, '');
}

/** Cuts out a clock time that is offered as one. The "3pm" of "my 3pm coffee" is not. */
function cutTime(
  text: string,
  inOwnClause: boolean,
  language: LanguagePack,
): { rest: string; time?: string } {
  const read = language.readDailyTime(text);
  const at = read && read.kind !== 'vague' ? text.lastIndexOf(read.matched) : -1;
  if (!read || at < 0) return { rest: text };
  const lead = TIME_LEAD.exec(text.slice(0, at));
  const tail = text
    .slice(at + read.matched.length)
    .replace(/^\s*(?:please|pls|works|is (?:good|fine))\b/i, '');
  const endsClause =
    /^\s*(?:$|[,.;!\n]|on |every|week)/i.test(tail) ||
    [REASON, MOMENT].some((next) => tail.trim().search(next) === 0);
  if (!lead || !endsClause || (inOwnClause && lead.index > 0 && /^(?:at|around|between)/i.test(lead[0])))
    return { rest: text };
  // The 10 of "push-ups, 10" is no time.
  if (!hasClockCue(`${lead[0]}${read.matched}`)) return { rest: text };
  const days = /^\s*(?:on |every ?)?(?:week ?days?|week ?ends?|day)(?: only)?/i.exec(tail)?.[0] ?? '';
  return {
    rest: `${text.slice(0, lead.index)}\n${tail.slice(days.length)}`,
    time: `at ${/between\s*$/i.test(lead[0]) ? 'between ' : ''}${read.matched}${days}`,
  };
}

/** Splits a text at the words that open a reason or a moment. Whatever comes first answers the question. */
function splitAtMarkers(text: string, asked: RequiredField): Answers {
  const markers = [
    { field: 'prompt_anchor' as const, at: asked === 'habit_domain' ? text.search(MOMENT) : -1 },
    { field: 'motivational_frame' as const, at: text.search(REASON) },
  ]
    .filter(({ at }) => at > 0)
    .sort((a, b) => a.at - b.at);
  // In "because I'm stiff when I wake up", the "when" belongs to the reason.
  const [first, second] = markers;
  if (first?.field === 'motivational_frame' && second && !/[,.;\n]\s*$/.test(text.slice(0, second.at)))
    markers.pop();

  const answers: Answers = { [asked]: trimmed(text.slice(0, first?.at)) };
  for (const [index, { field, at }] of markers.entries()) {
    const part = text.slice(at, markers[index + 1]?.at);
    answers[field] = field === 'prompt_anchor' ? momentIn(part) : trimmed(part);
  }
  return answers;
}

/** "Walking, after breakfast, more energy": what follows the moment in a list is the reason. */
function listedReason(text: string, language: LanguagePack): string | undefined {
  const [, moment = '', reason = '', ...more] = text
    .split(/[,;\n]+/)
    .map(trimmed)
    .filter(Boolean);
  return moment.search(MOMENT) === 0 && !more.length && !language.readSmallTalk(reason) ? reason : undefined;
}

/** A change to an earlier answer, such as "actually make it evenings". */
export function readCorrection(
  text: string,
  language: LanguagePack,
  expectsTime: boolean,
): Answers | undefined {
  if (!CORRECTION.test(text) && !/^(?!to |so )(?:\S+ ){1,2}instead\W*$/i.test(text)) return undefined;
  const replacement = replacementIn(text);
  const read = language.readDailyTime(text);
  const time = expectsTime || read?.kind === 'vague' || hasClockCue(text) ? read : null;
  const moment =
    wordCount(text) <= 10 && !/\b(?:want|feel|because)\b/i.test(text)
      ? momentIn(cutTime(text, false, language).rest)
      : undefined;
  if (time && time.kind !== 'vague') return { preferred_time: text, prompt_anchor: moment };
  if (moment) return { prompt_anchor: moment };
  if (time && (replacement || /^\w+,? (?:in the )?\w+(?: instead| please)?\W*$/i.test(text)))
    return { preferred_time: text };
  return replacement && domainOf(replacement) !== 'general'
    ? { habit_domain: trimmed(replacement) }
    : undefined;
}

/** Reads the answer to one of the first three questions, and any later ones that come with it. */
export function readAnswers(
  text: string,
  asked: Exclude<RequiredField, 'preferred_time'>,
  language: LanguagePack,
): Answers {
  // In "bed at 10pm" or "awake at 3am" the time is part of the answer.
  const ownsTime =
    asked === 'motivational_frame' ||
    (asked === 'habit_domain' && /\b(?:bed|sleep|wak\w+|up|off) (?:at|by)\b/i.test(text));
  const { rest, time } = cutTime(text, ownsTime, language);
  const isWhole = asked === 'motivational_frame' || wordCount(rest) > LONGEST_TO_SPLIT;
  const answers: Answers = isWhole ? { [asked]: trimmed(rest) } : splitAtMarkers(rest, asked);
  if (asked === 'habit_domain') answers.motivational_frame ??= listedReason(rest, language);

  const own = answers[asked] ?? '';
  const isMomentOnly = /^(?:after|before)\b/i.test(own) && wordCount(own) <= 3 && language.readPartOfDay(own);
  if ((asked !== 'prompt_anchor' && isMomentOnly) || (asked === 'habit_domain' && isOnlyMoment(own)))
    return { ...answers, [asked]: undefined, prompt_anchor: own, preferred_time: time };
  if (language.readSmallTalk(own)) return { ...answers, [asked]: undefined, preferred_time: time };
  const isPlain = !time && Object.values(answers).filter(Boolean).length === 1;
  return isPlain ? { [asked]: text } : { ...answers, preferred_time: time };
}
