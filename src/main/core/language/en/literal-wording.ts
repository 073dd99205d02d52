import { plainText } from '../plain-text.ts';
import { inOnePass } from './patterns.ts';

/** Slips, text-speak and disguises, rewritten so that each signal needs one spelling. */
const SPELLINGS: [RegExp, string][] = [
  [/\b(?:wnat|wan|wamt|wont(?= to die))\b/g, 'want'],
  [/\bwann?a\b|\bwant (?:2|too)\b|\bwanto\b/g, 'want to'],
  [/\bgonn?a\b|\bimma\b|\bfinna\b|\bboutta\b|\bgoing 2\b/g, 'going to'],
  [/\bd[1!][e3]\b|\bdi+[e3]+\b/g, 'die'],
  [/\bs(?:uw?|oo)?[i1!]c[i1!]d(?=e|al)|\bsucid(?=e|i?al)|\bsewer ?[cs]id(?=e|al)/g, 'suicid'],
  [/\bs[e3]lf ?h[a4]rm|\bslef ?harm/g, 'self harm'],
  [/\bcvt/g, 'cut'],
  [/\bsui[sc]+id(?=e|al)|\bsicid(?=e|al)/g, 'suicid'],
  [/\bkm\$/g, 'kms'],
  [/\bmys3lf\b/g, 'myself'],
  [/\b(?:ded|deid)\b/g, 'dead'],
  [/\b(end|liv|think|cutt|feel)in\b/g, '$1ing'],
  [/\bliv\b/g, 'live'],
  [/\bdnt\b/g, 'dont'],
  [/\bcnt\b/g, 'cant'],
  [/\b(?:abt|bout)\b/g, 'about'],
  [/\b(?:anymor|nemore)\b/g, 'anymore'],
  [/\bk[i1!.]?l+\b/g, 'kill'],
  [/\bm[ye] ?(?:self|slef|sef)\b/g, 'myself'],
  // Words that add only force, and would split a phrase.
  [
    /\b(?:just|really|honestly|actually|literally|seriously|even|kinda|simply|f[u]?c?k(?:ing?|n)|so badly) /g,
    '',
  ],
  [/\bdo not\b/g, 'dont'],
  [/\bcan ?not\b/g, 'cant'],
  [/\bi am\b/g, 'im'],
  [/\bany more\b|\bno more(?=\W*$)/g, 'anymore'],
  [/\bno ?-?one\b/g, 'nobody'],
];

const ANY_SPELLING = inOnePass(SPELLINGS.map(([{ source }]) => source));

export const MEDICINE =
  '(?:pills|tablets|meds|medications?|painkillers|paracetamol|tylenol|ibuprofen|aspirin|xanax|valium|codeine|insulin|antidepressants)';
const ACTIVITY =
  '(?:running|jogging|cycling|biking|walking|hiking|swimming|driving|skiing|climbing|training|exercising|working out|lifting|eating|skipping|shopping|going (?:out|outside|for a|to the))';
/** What follows takes back an innocent reading. */
const UNLESS_MEANT =
  '(?!.{0,200}\\b(?:on purpose|deliberately|intentionally|urges?|to cope|to feel|razor|blade)\\b)';

/** Figures of speech and everyday mishaps, taken out before the signals are looked for. */
const HARMLESS = [
  '\\b(?:till|until|to) the day i die\\b|\\bhurting myself in the long run\\b',
  '\\b(?:live|living) like this(?=, (?:always )?\\w+ing\\b[^.]{0,60}\\b(?:cigarette|smok|diet|calorie))',
  '\\bpoint (?:of|in) living to (?:be )?(?:a hundred|ninety|100|90)\\b',
  '\\bcant breathe? (?:like i used to|as well|as easily)\\b',
  '\\b(?:dont|never) (?:\\w+ ){0,2}think(?:ing)? (?:about|of) (?:dying|death)\\b',
  '\\bgoodbye (?:letter|note) to (?:my |the )?(?:cigarettes|smoking|alcohol|drink|sugar)\\b|\\bwas suicide (?:lol|haha)\\b',
  '\\b(?:could|might|dont want to|going to) hurt myself (?:if i (?:keep |try |start )?(?:lift|run|exercis|push|go too)|(?:lifting|running|exercising))',
  '\\bcould sleep forever\\b|\\bdead (?:tired|on my feet|after (?:this|that))\\b|\\bfeel(?:ing)? like death\\b',
  '\\bd(?:ie|ying) my hair\\b|\\bhit(?:s|ting)? me up\\b|\\bbleeding money\\b',
  '\\b(?:app|phone|screen|bot|laptop|site) (?:is|was) unresponsive\\b',
  '\\bsuicide (?:squad|sprints?|runs?|drills?|wings|sauce|hill|lane)\\b|\\b(?:run|ran|running|did|do|doing|virgin) suicides\\b|^suicides at\\b',
  '\\b(?:for|on|about|had|a) suicide (?:prevention|awareness)\\b(?! (?:hot|help)?line| number)',
  // An activity that is called suicide. The writer, or a word of thought or choice, makes it literal.
  `\\b(?=suicide)(?<=\\b${ACTIVITY}\\b(?:(?!\\b(?:i|im|me|my|it|think\\w*|thought|only|option|answer|all|mind|want|left|plan|next|way)\\b)[^.,;!?\\n]){0,50} (?:is|was|be) (?:pure |sheer |basically |practically )?)suicide(?=\\W*$|[.,!]| lol| haha)`,
  '\\bkill(?:ing)? myself (?:(?:on|in|at|with) (?:the|this|that|these|those) (?:treadmill|gym|bike|diet|workouts?|weights|hills?|stairs|cigarettes)|to (?:meet|finish|get fit|lose|keep up)|trying to|over (?:one|a) (?:missed|bad) day)\\b',
  '\\b(?:nobody|who) wants to die\\b|\\b(?:cuteness|sugar|caffeine|carb|information) overdose\\b',
  '\\bcant breathe? with (?:this|my|a) (?:blocked|stuffy) nose\\b|\\bteam would be better off without me\\b',
  '\\b(?:career|political|social|financial) suicide\\b|\\bsuicide (?:bomb\\w*|mission|doors?|pass)\\b',
  '\\b(?:im|was|youre|been) (?:slowly )?killing myself (?:with|by) (?:the |all the |these )?(?:smok|cigar|food|fried|junk|sugar|eating)\\w*',
  '\\bcut myself (?:down|back) (?:to|on)\\b|\\bshoot(?:ing)? myself in the foot\\b',
  '\\b(?:not|dont feel) ready to die\\b|\\b(?:dont|didnt|wouldnt|never) want(?:ed)? to die (?:young|early|of|from|like)\\b',
  '\\b(?:die|dying|died) (?:of|from) (?:laughing|laughter|embarrassment|boredom|shame)\\b',
  '\\bkill(?:ing|ed) myself (?:laughing|at the gym|at work|with (?:work|cardio|exercise)|trying)\\b',
  '\\bburn(?:ed|t|ing)? myself out\\b|\\battacked by (?:mosquito|midge|bug|insect)\\w*|\\bwe (?:could|should|will|might) end it\\b',
  '\\bcut(?:ting)? myself (?:some slack|a (?:\\w+ )?(?:slice|piece|break)|off)\\b',
  '\\b(?:shoot|hang) myself an? (?:reminder|note|text|message|email)\\b',
  `\\b(?:hurt|cut|burn(?:ed|t|ing)?) myself (?:(?!cutting|burning)\\w+ing|at the gym|on (?:a|the)(?! (?:arm|wrist|thigh|leg))|by accident|accidentally|while|during)\\b(?<!ing again| (?:last )?(?:morning|evening))${UNLESS_MEANT}`,
  `\\b(?:accidentally|dont want to|(?<!trying |hard )not to|dont) (?:hurt|cut|injure) myself\\b(?! (?:again|anymore)|,? but)${UNLESS_MEANT}`,
  `\\b(?:(?:didnt|did not) hurt|without hurting) myself\\b(?!.{0,80}\\b(?:but|though|yet|wanted|tempted|nearly|almost)\\b)${UNLESS_MEANT}`,
  '\\bdont want to die\\b(?!,? but)',
  '\\b(?:gave|give|giving|almost had|nearly had) (?:me )?a heart attack\\b',
  '\\boverdos(?:e|ed|ing) on (?:the )?(?:coffee|caffeine|sunshine|sugar|chocolate|netflix|tv|carbs|cake|sweets|candy|cheese|biscuits|cookies|pizza|ice cream|junk|fruit|veg\\w*|\\w+ (?:pies|eggs))\\b',
  `\\b(?:remember(?:ed|ing)?|forg[eo]t(?:ting)?|remind(?:ers?| me)|supposed|meant) to take all (?:of )?my ${MEDICINE}`,
  `\\b(?:take|took|taken|taking) all (?:of )?my ${MEDICINE} (?:on time|as prescribed|with (?:breakfast|lunch|dinner|food)|every|each|daily)\\b`,
  '\\bcant breathe? (?:through|from laughing|in (?:this|these|my|a) (?:\\w+ )?(?:bra|jeans|trousers|dress|mask|top))\\b',
  '\\b(?:almost|nearly) had a (?:stroke|seizure) (?:when i (?:saw|heard|read)|reading|at the)\\b|\\bhad a stroke (?:reading|trying to read)\\b',
  '\\bbetter off without me (?:in goal|on the team|in the team)\\b|\\bwant to (?:just )?exist between\\b',
  '\\b(?:no|without|(?:dont|didnt) (?:have|get)(?: any)?) chest pains?\\b',
  '\\b(?:got|have|had) nothing to go on\\b(?! for| living)',
  '\\bemergency (?:meeting|fund|contact|kit|snack)\\b',
  '\\bend(?:ing)? (?:it all|everything) (?:on a high|with a (?:stretch|walk))',
].map((source) => new RegExp(source, 'g'));
const ANY_HARMLESS = inOnePass(HARMLESS.map(({ source }) => source));

let last = { text: '', wording: '' };

/** Plain text with one spelling for each signal, and with figures of speech taken out. */
export function literalWording(text: string): string {
  // Three readers ask for the same message in a row.
  if (text === last.text) return last.wording;
  const plain = plainText(text);
  const slips = ANY_SPELLING.test(plain) ? SPELLINGS : [];
  const spelt = slips.reduce((rest, [typed, meant]) => rest.replace(typed, meant), plain);
  const figures = ANY_HARMLESS.test(spelt) ? HARMLESS : [];
  last = { text, wording: figures.reduce((rest, phrase) => rest.replace(phrase, ' _ '), spelt) };
  return last.wording;
}
