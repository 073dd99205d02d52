// The scripted coach cannot understand free text. These say when it is plain enough to praise, keep or say back.

import { containing, startingWith, wordCount } from '../../../../core/language/en/patterns.ts';
import { hasLink, wordsOf } from '../../../../core/language/plain-text.ts';
import { SAD_FACE } from '../../harmful-words.ts';
import { namesMoment } from './intake-answer.ts';
import { domainOf } from './topics.ts';

const EVERYDAY = new Set(
  `i im ive id we my me it its that thats this the a an and but so because cos as of to for with without on in at by up out off from after before during
  while when was were is am be been had have has having got get getting did do doing done didnt dont not no yes yeah yep ok okay just too very really bit little quite pretty
  much more all some again today tonight now already still even though finally actually sorry thanks thank you lol haha yay woohoo please first thing twice
  morning afternoon evening night day breakfast lunch dinner coffee tea kettle boiled work working home outside inside indoors outdoors park garden block round around bus dog
  friend friends partner husband wife kids family colleague together early late time times minute minutes min mins hour steps pages page glass one two three five ten few
  walk walked walking wheel wheeled wheeling went go going gone ran run running jog jogged swam stretch stretched stretches stretching read reading book meditated meditation exercised exercise yoga
  drank water flossed journaled practised practiced habit task prompt reminder message alarm routine shoes music podcast managed finished completed complete tried try smashed
  nailed crushed dusted remembered felt feel feels feeling good great nice lovely easy fine fun well better calm relaxed enjoyed loved liked helped helps help sun sunny
  sunshine weather fresh air busy tired sleepy lazy forgot forget hard tough meetings meeting rain raining rained cold hot snow snowing overslept rushed rush hectic cant couldnt next nothing none skipped missed chance
  havent wasnt able`.split(/\s+/),
);

/** Whether every word is one that belongs to an ordinary day, so that nothing in it can have been missed. */
export function isEveryday(text: string): boolean {
  const words = wordsOf(text).split(' ');
  return (
    !SAD_FACE.test(text) &&
    words.every((word) => !word || EVERYDAY.has(word) || /^\d+(?:k|km|am|pm)?$/.test(word))
  );
}

const UNKIND = containing(
  `hate\\w*, fat, ugly, disgust\\w*, gross, pig, worthless, useless, pathetic, loser, failure, stupid, idiot, lazy, slob, mess, ashamed, shame\\w*, guilt\\w*, deserve\\w*, punish\\w*,
  dead, death, die, died, dying, kill\\w*, funeral, grief, griev\\w*, passed away, cancer, divorc\\w*, left me, leave me, alone, lonely, nobody, no one, cry, crying, cried, scared, afraid,
  miserable, depress\\w*, hopeless, pointless, empty, numb, fear, panic\\w*, burden, starv\\w*, skinny, thin, thinner, calories, purg\\w*, laxatives?, skip\\w* meals, drunk, fired, sacked, evict\\w*, homeless, abus\\w*,
  f+u*c+k\\w*, shit\\w*, crap, piss\\w*, arse, ass, bitch, wank\\w*, sex\\w*, porn, your (?:mum|mom), yeah right, as if, obviously, duh, whatever, forced, made me`,
);

/** Words that would hurt, or sound absurd, if a machine said them back or cheered them on. */
export function isUnkind(text: string): boolean {
  return UNKIND.test(wordsOf(text)) || SAD_FACE.test(text) || hasLink(text);
}

const SENTENCE = containing(
  'i, im, ive, ill, you, your, youre, u, he, she, they, we, this, who, why, what, is, are, was, isnt, dont',
);
const WISH = containing(
  '(?:want|like|love|hope|hoping|trying|need|going|plan|have) to, wanna, id like, i (?:want|should|could|will|need), ill, maybe',
);
const ACTION = startingWith(
  `to, \\w{2,}ing, be, do, go, get, make, take, have, keep, stay, spend, start, stop, quit, cut, use, put, write, play, talk, call, cook, drink, eat, read, walk, wheel, roll, propel, run, learn, floss,
  brush, draw, paint, pray, save, sit, stand, wake, check, water, no, not, less, more, fewer, daily, a, an`,
);
const AUTO_REPLY = containing(
  'auto\\w* ?(?:reply|response|message), do not disturb, out of (?:the )?office, get back to you, (?:for|received) your message, for contacting, sent from my, (?:im|i am|currently) (?:driving|unavailable)',
);

function isShortPhrase(words: string, most: number): boolean {
  return wordCount(words) <= most && !SENTENCE.test(words) && /\p{L}{2}/u.test(words);
}

/** Whether a reply could be the answer to "which habit?" or "which moment?". Any reply could be a reason. */
export function couldAnswer(field: string, text: string): boolean {
  const words = wordsOf(text);
  if (AUTO_REPLY.test(words)) return false;
  if (field !== 'habit_domain' && field !== 'prompt_anchor') return true;
  if (isUnkind(text) && wordCount(words) <= 12) return false;
  if (field === 'prompt_anchor')
    return (
      namesMoment(text) ||
      isShortPhrase(words, 6) ||
      /\b(?:morning|afternoon|evening|night|every ?day|(?:on|in|at) (?:the|my)|wake|brush|get (?:up|home))/.test(
        words,
      )
    );
  const isAboutOthers = /\b(?:this is|he|she|they)\b/.test(words);
  return (
    (domainOf(text) !== 'general' && !isAboutOthers) ||
    WISH.test(words) ||
    ACTION.test(words) ||
    isShortPhrase(words, 6)
  );
}

/** Takes the habit as the coach would say it, which must be an activity and no sentence. */
export function fitsAsHabit(echo: string): boolean {
  const words = wordsOf(echo);
  return (
    !isUnkind(echo) &&
    !/^(?:you|youre|youve|youd|youll|it|its|this|that|he|she|they)\b/.test(words) &&
    (ACTION.test(words) || isShortPhrase(words.replace(/\byour\b/g, ''), 6))
  );
}

const AIM = startingWith(
  `to, so, for, in order to, (?:you )?(?:really |just )?(?:want|need|hope|would like|like|love|enjoy), youd like, you (?:sit|spend), it (?:helps|calms|relaxes|clears|gives|keeps|is good|makes you (?:feel )?(?:good|happy|better|calm)),
  its good, feel, be, get, stay, keep, have, sleep, lose, improve, set, more, less, better`,
);
const GOOD_THING = containing(
  'health\\w*, energy, fitness, fit, calm\\w*, focus, mood, sleep, heart, strength, peace, well ?being, fun, joy, happiness, confidence, kids, (?:grand)?children, grandkids, family, mobility, flexibility, relax\\w*',
);

/** Takes the reason as the coach would say it. Only an aim or a good thing is worth a daily reminder. */
export function fitsAsReason(echo: string): boolean {
  const words = wordsOf(echo);
  if (isUnkind(echo) || /\b(?:stops?|wont|doesnt|shuts?|paid|money|voucher|credits?)\b/.test(words))
    return false;
  return AIM.test(words) || (GOOD_THING.test(words) && isShortPhrase(words.replace(/\byour\b/g, ''), 4));
}

const OWN_IDEA = startingWith(
  'do(?:ing)? it, (?:put|keep|leave|set|lay|use|ask|bring|go)\\w*, with, indoors, outdoors, outside, inside',
);

/** A change that they can make themselves, unlike one that they want from the coach. */
export function isOwnIdea(text: string): boolean {
  return OWN_IDEA.test(text) && !/\b(?:me|you) (?:alone|be)\b|\baway\b|\bto hell\b/i.test(text);
}

/** Whether an account of what helped or got in the way can go without a person reading it. */
export function isPlainStory(text: string, wasAsked: boolean): boolean {
  return isEveryday(text) || (wasAsked && !isUnkind(text) && wordCount(text) <= 5);
}
