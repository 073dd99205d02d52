import { plainText, wordsOf } from '../plain-text.ts';
import { namesOtherActivity } from './activities.ts';
import { containing } from './patterns.ts';
import { anyOf } from './times/words.ts';
import { yesOrNo } from './yes-no.ts';

const LONGEST = 600;
const CLAUSE_BREAK = /[,;\n]|[.!](?!\d)|(?<=\?)| [-–—] | (?:but|because|cos|so(?= i| did| no)|though) /;

const LEAD = `(?:${anyOf(`yes, yep, yeah?, yeh, ya, yup, no, nope, nah, ok, okay, sorry, oops, ah, oh, ugh, hi, hey, hello, and, so, but, well(?! done),
  actually, honestly, sadly, unfortunately, (?:im )?afraid, today, this morning, (?:i )?meant(?: to say)?, i mean, correction`)} )*`;
const SUBJECT = `(?:${anyOf('i, ive, we, weve, have, just, already, finally, still, actually, really, totally, completely, sure, definitely')} )*`;
const TAIL = `(?: ${anyOf(`today, already, now, just now, earlier, tonight, this (?:morning|afternoon|evening|time), again, twice, at all, after all, in the end,
  anyway, actually, finally, thanks, thank you, sorry, (?:im )?afraid, unfortunately, lol, haha, yay, tbh`)})*`;

/** The common habits. `namesOtherActivity` sets aside those that are not theirs. */
const ACTIVITY = anyOf(
  'walk, stroll, run, jog, swim, stretch, meditate, exercise, floss, journal, practi[cs]e, work ?out, cycle',
);
const ACTED = anyOf(
  'walked, wheeled, strolled, jogged, swam, stretched, meditated, exercised, flossed, journall?ed, practi[cs]ed, worked out, cycled',
);
const HABIT = `(?:(?:my|the|a|some|any|todays) )?(?:(?:daily|morning|evening|little|short|quick|long|\\w+ min(?:ute)?) )?${anyOf(`${ACTIVITY}s?, walking, running, stretch(?:es|ing), meditation,
  reading, journall?ing, breathing, yoga, steps, (?:push|sit|press) ?ups, squats, habit, task`)}`;
const IT = `(?:it|that|this|(?:that|this) one|${HABIT})`;
const COUNT = anyOf(
  '\\d+k?, a few, a couple of, an?, half an, one, two, three, four, five, ten, fifteen, twenty, thirty',
);
const AMOUNT = `(?:for )?(?:about )?(?:${COUNT} ?${anyOf('mins?, minutes?, hours?, seconds, steps, laps?, blocks?, miles?, km?, pages?, chapters?, reps, (?:push|sit|press) ?ups, squats, stretches, times')}|a (?:bit|little|while|lot))`;
/** When, where or how: "… while the kettle boiled". */
const CIRCUMSTANCE = `(?: ${anyOf(`after, before, during, while, whilst, when, as, at, on, in, with, without, for, a?round, along, first thing, right, straight, just,
  outside, indoors, early, later, and, even, despite, to (?:the|work|school), the dog, ${AMOUNT}`)}(?: \\S+)*)?`;

function clause(phrases: string, rest = TAIL): RegExp {
  return new RegExp(`^${LEAD}${SUBJECT}${anyOf(phrases)}${rest}$`);
}

const DID = [
  clause(
    `(?:did|done|finished|completed|managed|nailed|smashed|crushed|tried|did do) ${IT}, (?:managed|remembered) to (?:do ${IT}|${ACTIVITY}),
    (?:did|done|managed|ran|read) ${AMOUNT}, ${ACTED}, did ${ACTIVITY}, got ${IT} (?:done|in), (?:fit|fitted|squeezed) ${IT} in, gave it a (?:go|try),
    (?:went|been|got out)(?: out)? (?:for|on) ${HABIT}, went (?:walking|running|jogging|swimming), (?:had|took) (?!any)${HABIT}, drank (?:my|the|a glass of) water`,
    `${TAIL}${CIRCUMSTANCE}`,
  ),
  // With no object, more words change the sense: "done with this", "finished at work".
  clause(
    `(?:all |its |thats |${HABIT} (?:is )?)?(?:done+|dun|doen|completed?), finished, managed, ran, (?<=i )read, mission accomplished`,
    `${TAIL}(?: (?:and dusted|(?:after|before|during|at) (?:breakfast|lunch|dinner|work)|${AMOUNT}(?: ago)?|(?:and )?(?:it )?(?:felt|feels|was) (?:good|great|nice|easy)))?`,
  ),
];

const NOT = anyOf(
  'didnt, did not, couldnt, could not, havent, have not, never, wasnt able to, was unable to, failed to',
);
const DID_NOT = [
  clause(
    `(?:its )?not done(?: ${IT})?, (?:did|done|managed) (?:absolutely )?(?:nothing|none(?: of it)?|zero|nada|(?:sod|bugger) all), nothing done,
    ${NOT} (?:actually |really |even )?(?:(?:manage|get|remember) to )?(?:(?:do|did|done|manage|managed|try|tried)(?: ${IT}| anything)?|${ACTIVITY}|${ACTED}|(?:go|been|went) (?:for|on) ${HABIT}),
    ${NOT} (?:get|got) (?:a?round )?to (?:it|doing it), ${NOT} get a?round to, ${NOT} (?:fit|squeeze) ${IT} in, ${NOT} get ${IT} done,
    ${NOT} (?:have|had|get|got|find) (?:the |a )?(?:time|chance)(?: to(?: do it)?| for it)?, (?:it )?didnt happen,
    (?:forgot|forgotten)(?: (?:all )?about ${IT}| ${IT}| to(?: do ${IT}| ${ACTIVITY})?)?, (?:skipped|missed|had to skip)(?: ${IT})?, no ${HABIT} today`,
    `${TAIL}(?: (?:as|since|due to|it was|i was|i had|was too|too) .+)?`,
  ),
];

/** Only where the habit is medication. Any amount, as in "took two" or "took them all", is left unread. */
const MEDICINE = `(?:it|them|(?:all (?:of )?)?(?:my|the|todays) (?:(?:morning|evening|night|usual|daily) )?${anyOf('meds, medications?, medicines?, pills?, tablets?, dose, inhaler, insulin')})`;
const TAKEN = clause(
  `(?:its )?taken, (?:took|taken) ${MEDICINE}, had (?!it|them)${MEDICINE}`,
  `${TAIL}(?: (?:as prescribed|on time|(?:with|after|before|at) (?:breakfast|lunch|dinner|food|\\d[\\d ]*(?:[ap]m)?)))?${TAIL}`,
);
const NOT_TAKEN = clause(
  `not taken, (?:${NOT}|forgot to) (?:take|taken|had)(?: ${MEDICINE})?, (?:forgot|missed|skipped) (?:${MEDICINE}|a dose)`,
);
const IS_MEDICATION = containing(
  'meds, medications?, medicines?, pills?, tablets?, inhaler, insulin, vitamins?',
);

/** These lean on the question for their sense. To a coordinator's question, "I did" is about something else. */
const DID_IF_ASKED = clause(
  'did, (?:it |that )?(?:went|felt) (?:really |pretty )?(?:well|good|great|fine), i have',
);
const DID_NOT_IF_ASKED = clause(
  `didnt, did not, couldnt, could not, havent, have not, (?:maybe )?next time, not (?:today|this time), no time, ran out of time,
  (?:was )?too (?:busy|tired), (?:it )?slipped my mind`,
);
const CORRECTS = containing(
  'actually, meant, i mean, correction, after all, in the end, oops, whoops, my (?:mistake|bad), scratch that, wrong (?:button|one)',
);
/** Even after an "actually", these may turn down whatever was asked since. */
const DECLINES = containing('(?:this|next|no) time, too (?:busy|tired)');

const STILL_TO_COME = containing(
  '(?<!and )yet, not (?:right )?now, (?:ill|will|gonna|going to|about to)(?! .*tomorrow), ^(?:maybe )?later, in a (?:bit|minute|sec)',
);
const OTHER_DAY = containing(
  'yesterday\\w*, last (?:night|week|time|month|year), the other day, (?:days?|weeks?|months?|years?) ago, (?:mon|tues|wednes|thurs|fri|satur|sun)days?, weekends?, when i was (?:young\\w*|a \\w+)',
);
const UNREAL = containing(
  'if, wish, almost, nearly, in my (?:head|dreams?|mind), (?:just )?kidding, jk, (?<!(?:did|have|could) )not$',
);

function readClause(text: string, isAsked: boolean, habit: string): boolean | null {
  const words = wordsOf(text);
  if (text.includes('?') || OTHER_DAY.test(words) || UNREAL.test(words)) return null;
  if (IS_MEDICATION.test(habit) && (TAKEN.test(words) || NOT_TAKEN.test(words))) return TAKEN.test(words);
  if (DID_NOT.some((pattern) => pattern.test(words)) || (isAsked && DID_NOT_IF_ASKED.test(words)))
    return false;
  return DID.some((pattern) => pattern.test(words)) || (isAsked && DID_IF_ASKED.test(words)) ? true : null;
}

/** "Yes, go on then" takes up the offer of a try, which is still to be done. */
const TAKES_OFFER = containing(
  'go (?:on|ahead|for it), lets, why not, please, pls, count me in, im in, (?:happy|glad|love) to, sounds \\w+',
);

function readYesOrNo(text: string, opening: string): boolean | null {
  if (/^(?:[✅✔☑👍💪]\p{Emoji_Modifier}?\s*)+$/u.test(text)) return true;
  if (/^(?:[❌✖👎]\p{Emoji_Modifier}?\s*)+$/u.test(text)) return false;
  if (yesOrNo(text) && TAKES_OFFER.test(wordsOf(text))) return null;
  // "Ok" only acknowledges the prompt.
  return /^(?:ok|okay|sure)\b/.test(wordsOf(text)) ? null : yesOrNo(opening);
}

/**
 * Whether a message says that they did their habit today. "Not yet", another day and a question are no
 * outcome. A bare yes, no or "I did" counts only if that is the last thing that was asked. What they
 * say of an activity other than `habit` is passed over.
 */
export function readDone(message: string, hasFloor: boolean, habit = ''): boolean | null {
  const text = plainText(message.slice(0, LONGEST));
  const clauses = text.split(CLAUSE_BREAK).filter((each) => wordsOf(each));
  const mentions = (pattern: RegExp): boolean => clauses.some((each) => pattern.test(wordsOf(each)));
  const isAsked = (each: string): boolean =>
    hasFloor || (mentions(CORRECTS) && !DECLINES.test(wordsOf(each)));
  const own = clauses.filter((each) => !namesOtherActivity(each, habit));
  const readings = own.map((each) => readClause(each, isAsked(each), habit));
  if (/\b(?:kidding|jk)\b/.test(text)) return null;

  // "Forgot at first, but did it at lunch" is done. "Did it. Well, no, I didn't" is unclear.
  const last = readings.findLast((reading) => reading !== null);
  const endsInDenial = /\b(?:didnt|did not|not today)$/.test(wordsOf(text));
  if (last && !endsInDenial) return true;
  if (readings.includes(true)) {
    const plain = own.map((each) => readClause(each, false, habit));
    // In "Done, no time to chat" and "Done, too tired", the rest is only a remark.
    return plain.includes(false) || endsInDenial ? null : true;
  }
  if (mentions(STILL_TO_COME)) return null;
  const bare =
    hasFloor && own[0] === clauses[0] && !mentions(OTHER_DAY) ? readYesOrNo(text, clauses[0] ?? '') : null;
  // "Yes, too tired to say more" is no plain no.
  return last === false ? (bare ? null : false) : bare;
}
