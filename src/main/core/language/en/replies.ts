import { asciiDigits, plainText, wordsOf } from '../plain-text.ts';
import { madeOf } from './patterns.ts';
import { readSmallTalk } from './small-talk.ts';

const COURTESY = /\b(?:please|pls|thanks|thank you|thx|i think|i guess|id say|probably)\b/g;
const UNITS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const BEFORE_NUMBER =
  /^(?:(?:its|it was|about|around|roughly|approx(?:imately)?|maybe|perhaps|like|just|only|definitely|honestly|u+m+|h+m+|(?:lets )?say|(?:id |ill |i would )?(?:give it|rate it|go with)|an? (?:solid|strong|firm|definite)(?! one\b)|an?|option|choice|number|answer|nr)[,.]* |no\.(?= ?\d) ?|[#(] ?)+/;
const AFTER_NUMBER = /(?:[ -]?ish|,? (?:or so|maybe|for me|overall|tbh))$/;

export function withoutCourtesy(text: string): string {
  return plainText(text).replace(COURTESY, ' ').replace(/\s+/g, ' ').trim();
}

function spelledNumber(words: string): number | null {
  const [first = '', second, ...more] = words.split(/[ -]/);
  if (second === undefined && UNITS.includes(first)) return UNITS.indexOf(first);
  const unit = second === undefined ? 0 : UNITS.slice(0, 10).indexOf(second);
  return TENS.includes(first) && unit >= 0 && !more.length ? (TENS.indexOf(first) + 2) * 10 + unit : null;
}

/** A message that is one number and nothing more: "2", "2.", "option two", "a solid 8", "7,5", "10,000". */
export function readNumber(text: string): number | null {
  if (text.length > 60) return null;
  const bare = asciiDigits(withoutCourtesy(text))
    .replace(/[−–]/g, '-')
    .replace(/^[\s,]+/, '')
    .replace(BEFORE_NUMBER, '')
    .replace(/[\s.,!)\p{Extended_Pictographic}\p{Emoji_Modifier}]+$/u, '')
    .replace(AFTER_NUMBER, '');
  if (/^[1-9]\d{0,2}(?:,\d{3})+$/.test(bare)) return Number(bare.replaceAll(',', ''));
  return /^[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)$/.test(bare) ? Number(bare.replace(',', '.')) : spelledNumber(bare);
}

export function splitOutOf(text: string): string[] {
  return text.split(/\/|\b(?:out of|outta|of|on|over)\b/i);
}

export function splitList(text: string): string[] {
  return withoutCourtesy(text)
    .split(/[,;&+/\n]|\band\b/)
    .map((part) => part.trim())
    .filter((part) => /[^\s.!]/.test(part));
}

export function isNegative(words: string): boolean {
  return /\b(?:no|not|never|none|nothing|neither|nor|without|cannot|(?:do|did|does|is|was|ca|wo|have|could|would)nt)\b/.test(
    words,
  );
}

/** Words that many labels hold, and that choose none of them. */
export function isFiller(words: string): boolean {
  return /^(?:(?:i|im|the|a|an|and|but|or|of|to|for|with|it|its|is|was|you|my|this|that|at|in|on|have|had|very|not|time|all)\b ?)+$/.test(
    words,
  );
}

const APOLOGY =
  '(?:(?:oh|ah|oops|whoops|sorry|no|wait|hang on|my bad|my mistake|typo|wrong (?:one|button|number))\\b\\W*)';
const EXPLICIT = new RegExp(
  `^${APOLOGY}*(?:actually\\W+)?(?:(?:i )?meant(?: to (?:say|put|type|press|pick|tap))?|i mean|correction|(?:that|it) should (?:be|have been)|(?:please )?change (?:that|my (?:last )?answer) to|make that)\\b[\\s,:]*(.+)$`,
  's',
);
const IMPLIED = new RegExp(
  `^${APOLOGY}*(?:actually|oops|whoops|wait|scratch that|my mistake|my bad|wrong button)\\b[\\s,.:!]*(.+)$|^(.+?)[\\s,]+(?:actually|after all|in the end)\\W*$`,
  's',
);
const LONGEST_CORRECTION = 200;

export interface Correction {
  /** What they now say. */
  rest: string;
  /** "I meant" is. "Actually" also opens ordinary answers. */
  explicit: boolean;
}

export function readCorrection(text: string): Correction | null {
  if (text.length > LONGEST_CORRECTION) return null;
  const plain = plainText(text);
  const meant = EXPLICIT.exec(plain)?.[1];
  const [, after, before] = IMPLIED.exec(plain) ?? [];
  const rest = meant ?? after ?? before;
  return rest ? { rest: rest.replace(/(?<=\S)[\s,]+not \S+$/, ''), explicit: meant !== undefined } : null;
}

const LATER = madeOf(
  `(?:maybe )?later(?: on| today| tonight)?, not (?:right |just )?now, not yet(?: today)?, (?:im |i am )?(?:a bit )?(?:busy|driving|at work|in a meeting)(?: right now| now| rn| atm| at the moment)?,
  (?:can|could) (?:we|i|you) (?:do|finish|continue|answer|ask|talk|carry on)(?: me| this| it| that)? (?:later|tomorrow|another time),
  (?:ill|i will|will|lets|let me) (?:do|finish|continue|answer|reply|get back to you|come back to)(?: this| it| that)? (?:later|tonight|tomorrow|in a bit),
  ask me (?:again )?(?:later|tomorrow), in a (?:bit|minute|while), (?:one|just a|give me a) (?:sec|second|min|minute|moment), hold on, hang on, brb`,
);
/** With no "I'm" or "right now", these also answer "How do you get there?" or "Where were you?". */
const BARE_CIRCUMSTANCE = madeOf('driving, at work, in a meeting');
const QUESTION_BACK =
  /^(?:sorry |but |um |wait )*(?:what (?:do|does|is|are|for|kind)|whats|why (?:do|are|is)|who (?:is|are)|whos|how (?:do|does|come)|(?:can|could) you|do you mean|i dont (?:understand|get (?:it|(?:the|this|that|your) question))|wdym|wym|not sure what (?:you|u) mean|come again$|huh|what$|why$)\b/;
const LONGEST_QUESTION_BACK = 160;

/** What people write in place of an answer. */
export type Deflection = 'greeting' | 'later' | 'question';

export function readDeflection(text: string, isFreeText = false): Deflection | null {
  if (text.length > LONGEST_QUESTION_BACK) return null;
  const words = wordsOf(text);
  if (LATER.test(words))
    return isFreeText && BARE_CIRCUMSTANCE.test(words) && !/\bsorry\b/.test(words) ? null : 'later';
  if (readSmallTalk(text) === 'hello') return 'greeting';
  // "Walking, I guess?" is an answer, so a question mark alone does not make a question.
  const opensAsQuestion =
    /^(?:what|why|who|how|where|when|which|is|are|do|does|did|can|could|will|would|should)\b|^$/;
  return QUESTION_BACK.test(words) || (text.trim().endsWith('?') && opensAsQuestion.test(words))
    ? 'question'
    : null;
}

const ASKS_FOR_TIME =
  /\b(?:(?:what|which) (?:\w+ )?(?:time|hour)|when (?:should|shall|would|can|do you want)|am or pm|(?:a|another|different|better|new|preferred|best) time)\b/;

/** Whether the last question in a message asks for a time of day. */
export function asksForTime(text: string): boolean {
  const question = text.split(/(?<=[.!?\n])/).findLast((sentence) => sentence.endsWith('?'));
  return ASKS_FOR_TIME.test(wordsOf(question ?? ''));
}
