import { wordsOf } from '../plain-text.ts';
import { firstMatch, madeOf } from './patterns.ts';
import { anyOf } from './times/words.ts';
import { yesOrNo } from './yes-no.ts';

const HELLO = `h+i+, hey+, hel+o+, hiya, yo, howdy, hola, bonjour, greetings, good (?:morning|afternoon|evening|day)`;
const THANKS = 'thanks?(?: you| u)?(?: so much| very much| a lot)?, thx, ty, cheers';

const SMALL_TALK = {
  hello: madeOf(`(?:${anyOf(HELLO)})(?: there| coach| again)?, start`),
  same: madeOf(
    `(?:the )?same(?: as before| one| time| reason| moment)?, (?:no )?(?:keep|leave) (?:it|that)(?: the same| as it is| as is)?,
    no changes?, never ?mind, nvm, forget it, cancel`,
  ),
  no: madeOf(
    `no+, nope, nah, n, none, nothing?(?: else| much| in particular)?, not really, n a, nuthin, (?:i )?dont think so, no thanks?(?: you)?,
    (?:thats|that is) (?:all|it|everything), all good, (?:im|its|it is) (?:all )?(?:good|fine|ok), not that i can think of,
    not at the moment, not for now, not this time, nothing to add`,
  ),
  unsure: madeOf(
    `(?:i )?(?:really )?(?:dont|do not) (?:know|care)(?: yet)?, idk, dunno, (?:im |i am )?not (?:really |too )?sure(?: yet)?, (?:i have )?no (?:idea|clue),
    maybe, h+m+, um+, meh, lol, haha+, lmao, test, nothing,
    (?:i )?(?:cant|cannot) (?:think of (?:one|any|anything)|decide), (?:i )?dont (?:really )?have (?:one|any|a routine), (?:i )?already (?:told you|said)`,
  ),
  skip: madeOf(
    `skip(?: it| this| that)?, pass, next, whatever, whenever, any(?: ?time|thing)?(?: is fine| works)?, you (?:choose|pick|decide|tell me),
    up to you, surprise me, (?:id )?(?:rather|prefer) not(?: to)?(?: say)?, none of your business, no reason, just because, because,
    why not, (?:i )?dont (?:really )?have a reason, (?:i )?dont mind`,
  ),
  thanks: madeOf(`(?:(?:ok|okay|great|cool|perfect) )?${anyOf(THANKS)}, you too`),
  okay: madeOf(
    `ok+, okay, k+, sure, fine, good, great, cool, nice, perfect, alright, all right, got it, will do, sounds good, that works,
    (?:thats|that is) (?:fine|good|great|ok), bye, goodbye, see (?:you|ya)(?: tomorrow| later)?, good ?night, ready, lets go, ${THANKS},
    (?:(?:yes|yeah?|yep) )?go on(?: then)?, (?:ok|okay|sure|fine|alright|all right) (?:then|why not)`,
  ),
};

/** A message that carries no answer of its own. `wordless` is emoji or punctuation alone. */
export type SmallTalk = keyof typeof SMALL_TALK | 'yes' | 'wordless';

export function readSmallTalk(text: string): SmallTalk | undefined {
  const words = wordsOf(text);
  if (!words) return /[👍👌✅]/u.test(text) ? 'okay' : 'wordless';
  const answer = yesOrNo(words);
  return firstMatch(SMALL_TALK, words) ?? (answer === null ? undefined : answer ? 'yes' : 'no');
}

const OPENING = new RegExp(`^(?:${anyOf(HELLO)}(?: there)?(?![\\p{L}-])[\\s,.!]*)+`, 'iu');

export function withoutHello(text: string): string {
  return text.replace(OPENING, '');
}
