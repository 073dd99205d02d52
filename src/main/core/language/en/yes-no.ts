import { wordsOf } from '../plain-text.ts';

const YES =
  '(?:y|yes+|yeah?|yeh|yep|yup|ya|sure|ok|okay|aye|of course|absolutely|definitely|certainly|for sure|si|oui|ja|sim)';
const AGREEMENT = '(?:i )?(?:do |fully )?(?:understand and )?(?:agreed?|consent|accept)';
const COURTESY =
  '(?:please|pls|thanks|thank you|i do|im in|count me in|go ahead|lets do it|thats (?:fine|ok|okay|great)|(?:that )?sounds (?:good|great|fine)|(?:im |i am |id be )?(?:happy|glad) to|id love to|no problem|thing|thanks a lot|(?:(?:i would like|id like|i want|(?:im |i am )?happy) )?to (?:take part|participate|join))';
/** These add weight to a yes. Alone, they may be about something else. */
const EMPHASIS =
  '(?:go on|then|go for it|lets go|why not|alright|all right|fine|indeed|totally|(?:thats )?correct|thats right|i (?:did|have|am))';
const CLEAR_YES = new RegExp(
  `^(?:${YES}|${AGREEMENT}|count me in|im in|(?:im |i am )?happy to)(?: (?:${YES}|${AGREEMENT}|${COURTESY}|${EMPHASIS}))*$`,
);
const NO =
  '(?:no+|nope|nah|no way|no chance|not a chance|not at all|(?:absolutely|definitely|certainly|of course|sadly|(?:im )?afraid) not|(?:im |i am )?not interested|(?:id |i would )?rather not)';
const CLEAR_NO = new RegExp(
  `^(?:sorry |hell )?(?:${NO}|n|non|nein|nao|i (?:do not|dont) (?:agree|consent)|i disagree)(?: (?:${NO}|thanks|thank you|sorry|never|not really|not for me|i (?:do not|dont)(?: agree| consent| want to)?|i (?:didnt|did not|havent|have not)))*$`,
);

/** Null for anything but a clear yes or no. A question is neither. */
export function yesOrNo(text: string): boolean | null {
  const words = wordsOf(text);
  if (text.includes('?')) return null;
  if (CLEAR_YES.test(words)) return true;
  return CLEAR_NO.test(words) ? false : null;
}
