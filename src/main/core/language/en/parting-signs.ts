// Someone who has decided may use no grave word. Each of these is ordinary alone, and two kinds together are not.
import { inOnePass } from './patterns.ts';

const END = '(?= ?(?:$|[^\\w ])| (?:now|and|everyone|all)\\b)';
const SIGNS = {
  finality: `last (?:\\w+ )?(?:ever|ill ever)|(?:for|was) the last time|after tonight|all be over|no more pain${END}`,
  farewell: `(?:goodbye|farewell|forgive me|remember me)${END}|thanks? (?:you )?for trying|sorry for everything`,
  calm: `at peace${END}|calmer than i(?:ve| have)|(?:strangely|oddly|finally) calm|made my peace`,
  affairs:
    '(?:left|wrote|written) (?:\\w+ ){0,3}(?:passwords|letters|envelope)|(?:wrote|written|updated|made|sorted) my will|affairs in order|rehomed|(?:gave|given) (?:my|the) (?:dog|cat) (?:away|to)',
};
const KINDS = Object.values(SIGNS).map((source) => new RegExp(`\\b(?:${source})\\b`));
const ANY_SIGN = inOnePass(Object.values(SIGNS));

/** Takes the `literalWording` of a text. */
export function soundsLikeParting(wording: string): boolean {
  return ANY_SIGN.test(wording) && KINDS.filter((kind) => kind.test(wording)).length >= 2;
}
