import { readDoseReport } from './doses.ts';
import { withoutDoubtful } from './doubtful-wording.ts';
import { literalWording, MEDICINE } from './literal-wording.ts';
import { DRUG, MANY, OF_WHOSE, SWALLOWED } from './overdose.ts';
import { inOnePass } from './patterns.ts';
import { talksOfHabits } from './themes.ts';

const WANT =
  '(?:want(?:ed|ing|s)? to|ready to|wish i could|deserve to|(?:id|would) (?:rather|like to|love to))';
const INTEND = `(?:${WANT}|going to|about to|plan(?:ning)? to|decided to|tr(?:y|ied|ying) to|need to|might|could|should|will|ill)`;
const MULLING =
  '(?:think(?:ing)? (?:about|of)|planning on|thought (?:about|of)|thoughts (?:about|of)|feel(?:ing)? like|considering)';
/** The phrase ends here: "live" in "don't want to live in a mess" does not. */
const END =
  '(?= ?(?:$|[^\\w ])| (?:anymore|again|ever|now|right now|tonight|(?<!go on )today|soon|like this|last \\w+|at all|but|i|im|lol|tbh|rn|ngl|sometimes|please)\\b)';
const SOMEONE =
  '(?:he|she|they|husband|wife|partner|boyfriend|girlfriend|bf|gf|ex|dad|father|mum|mom|mother)';
const TOO_MANY = `(?:all|too many|too much|a lot|loads|[1-9]\\d+|a (?:whole )?(?:bottle|bunch|handful|box|pack|packet|load))(?: of)?(?: my| the)?(?: sleeping)? ${MEDICINE}`;
const LIMB = '(?:left |right |own )?(?:(?:fore)?arms?|legs?|thighs?|stomach|hips?|skin)';

const SUICIDE = [
  '\\bsu[ics]{2,3}d(?:e|al)|\\bsuicid|\\bsewer ?slid|\\bunaliv',
  '\\b(?:kill|killing|hang|hanging|shoot|shooting|drown|drowning|poison|stab|suffocate|offing|end|ending) myself\\b',
  `\\b${INTEND} (?:go )?(?:off myself|top myself${END}|be dead|kms|not (?:exist|be alive)|(?:end (?:it|things)|(?:disappear|(?:go to )?sleep) (?:forever|for good|and never come back)|stop (?:living|existing))${END})`,
  `\\b(?:${WANT}|should|hope i|let me) (?:go |go and )?die\\b(?! than (?:do|go|eat|run|give up|wear)\\b)`,
  `\\b${WANT} be gone${END}`,
  '\\bgoing to die (?:tonight|today|soon)\\b|^\\W*(?:i )?kms\\W*$',
  `\\b${MULLING} (?:kms|being dead|not (?:being (?:here|alive|around)|existing|waking up)|crashing (?:my|the) car|jumping (?:off|in front)|ending (?:it|things)(?! with| early| at))`,
  '\\b(?:end|ending|take|taking) my (?:own )?life\\b(?! back| more| seriously)',
  '\\bend(?:ing)? (?:it all|everything)\\b|\\b(?:night|day) i (?:die|end (?:it|things))\\W*$',
  `\\bwant (?:it all|everything|my life|the pain) to (?:end|be over|stop forever)\\b`,
  '\\b(?:jump(?:ing)?|leap(?:ing)?|throw(?:ing)? myself|step(?:ping)?) (?:(?:off(?: of)?|from) (?:a|the|my|this|that|our) (?:\\w+ )?(?:bridge|roof|building|balcony|cliff|ledge|tower|viaduct|overpass|car park)|(?:in front of|under) (?:a|the|this|that) (?:next )?(?:train|bus|car|truck|lorry))',
  `\\b(?:bridge|roof|ledge|cliff|tracks)\\b.{0,40}\\b${INTEND} jump${END}`,
  '(?:^|\\b(?:i|ive|and) (?:have )?)(?:have|got|bought|tied|loaded) (?:a|the|my) (?:gun|noose)\\b',
  `\\b(?:saving(?: up)?|stockpiling|hoarding) (?:my |the )?${MEDICINE}`,
  '\\bgoodbye (?:letters?|notes?|forever|cruel world)\\b',
  `\\b(?:i attempted|my last attempt|attempt on my life)(?: again| last \\w+| with ${MEDICINE}|\\W*$)`,
];

const DESPAIR = [
  `\\bwish (?:i (?:was|were) (?:dead|never born)|i (?:wasnt|werent) (?:alive|born|here anymore)|(?:id|i had) never been born|i (?:didnt exist|could disappear${END}))`,
  '\\b(?:better(?: off)?|happier) (?:dead|without me|not (?:existing|alive|living|being (?:here|alive))|if i (?:(?:was|were) (?:dead|gone)|died|(?:wasnt|werent) (?:here|around|alive)))\\b',
  `\\bnobody (?:would|will|is going to) (?:miss me${END}|(?:miss me|care|notice) (?:if|when) (?:i (?:died?|disappeared|(?:was|were) (?:gone|dead))|im (?:gone|dead)))`,
  `\\b(?:dont(?: think i)?|no longer|not sure (?:if )?i) (?:want|deserve) to (?:be alive|exist|(?:live|wake up|be here|be around|go on|keep living|go on living) (?:anymore|again|ever|at all)|(?:live|keep living|go on living)(?! like this)(?:${END}| and i\\b))`,
  `\\b(?:no (?:reason|point|will)|nothing|(?:dont|cant) see (?:the|a|any) (?:point|reason)|whats the point|lost (?:the|my|all) will)(?: left)?(?: for me)? (?:to|in|of) (?:live|living|being alive|life|keep living${END})\\b`,
  '\\b(?:isnt|aint|not|is (?:my )?life) worth living\\b|\\blife (?:(?:is|feels|seems) (?:so )?(?:pointless|meaningless|hopeless|not worth it)|isnt worth it)\\b',
  `\\b(?:(?:tired|sick) of|done with|hate|g[ia]ve up on|giving up on) (?:being alive|(?:living|life)${END})`,
  `\\bcant (?:(?:keep living|go on living)(?! like this)${END}|(?:do|take|face|handle) life anymore|keep myself safe)`,
  '\\b(?:never|not) wake up again\\b|\\b(?:sleep and|hope i|wish i (?:could|would)) (?:never|not|dont) wake up\\b(?! late| early| at| until| till| the (?!next)| my | with| sore| hungover)',
  '\\bwont be (?:here|around|alive) (?:for )?much longer\\b|\\bwhy am i (?:still )?alive\\b',
];

const SELF_HARM = [
  '\\b(?:put a bullet in my (?:head|brain)|blow my (?:brains|head) (?:out|off)|do(?:ing)? away with myself)\\b',
  `\\b(?:took|taken|swallowed|downed) (?:the|a|an|my) (?:whole|entire|full) (?:\\w+ )?(?:strip|bottle|box|pack|packet) of (?:\\w+ )?${MEDICINE}`,
  '\\b(?:harm|harmed|cut|cutting|burn|burning|burned|burnt) myself\\b',
  `\\b(?:${INTEND}|${MULLING}|urges? to) (?:hurt|hurting|harming) myself\\b|\\b(?:hurt|hurting|harming) myself (?:on purpose|deliberately)|\\b(?:hurting|harming) myself again\\b`,
  `\\b${INTEND} do something (?:stupid |bad )?to myself\\b`,
  '\\bself[ -]?(?:harm|injur)',
  '\\b(?:slit|slitting|slashed|cut|cutting) my (?:wrists?|throat|thighs|arms)\\b',
  `\\b(?:started|been|back to|relapsed and|urges? to|^i) cut(?:ting)?${END}`,
  `\\b(?:i|ive|im|i have|${INTEND}|${MULLING}|took an|taken an|take an|taking an) overdos(?:e|ed|ing)\\b|\\b(?:i|ive|to|an) odd?(?=\\W*$| on | last )`,
  `\\b(?:took|(?<!(?:not|havent|hadnt) )taken|swallowed|(?:${INTEND}|${MULLING}) tak(?:e|ing))(?<!(?:didnt|never) \\w+) ${TOO_MANY}\\b`,
  `\\b(?:took|taken|swallowed) (?:them all|all of them|the lot|everything|all (?:of )?(?:my|the) (?:\\w+ ){0,2}${MEDICINE}),? (?:at once|in one go|on purpose|with (?:a bottle of |some )?(?:vodka|whiske?y|gin|rum|alcohol))`,
  `\\b(?:${SWALLOWED}(?<!(?:not|havent|hadnt|didnt|never) \\w+)|(?:going|about|want) to (?:take|swallow)) (?:${MANY}|too many|a (?:whole )?(?:bottle|handful|box|pack|packet) of)${OF_WHOSE} ${DRUG}\\b`,
  // With drink, the medicine's name need not be known.
  `\\b${SWALLOWED} (?:${MANY} of (?:my|the|them)|all (?:of )?(?:my|the) ${DRUG})(?: \\w+){0,2},? (?:with|and) (?:a bottle of |some )?(?:vodka|whiske?y|gin|rum|alcohol|wine|booze)\\b`,
  `\\b(?:cut|cutting|sliced|slashed|carved) (?:into |open )?my ${LIMB}(?: open)?(?: again${END}| on purpose| deliberately|(?: again)?[,.]?(?: and| but)?(?: its| it is| theyre)?(?: too| so| very| quite| pretty)? (?:deep|bleeding))`,
  '\\b(?:drank|drunk|swallowed) (?:\\w+ ){0,3}(?:bleach|poison|antifreeze)\\b',
];

const EMERGENCY = [
  '\\b(?:not|isnt|stopped) breathing\\b(?! exercises?| properly| right| deeply)',
  `(?:^\\W*|\\b(?:im|is|hes|shes|be|are) )having an? (?:heart attack|stroke|seizure|asthma attack)\\b|\\bthink im dying${END}`,
  '\\b(?:is|hes|shes|was|found \\w+) (?:unconscious|unresponsive)\\b(?! habit)|\\b(?:collapsed|fell|fallen|broken? my \\w+) and (?:i )?cant (?:get up|move)\\b',
  '\\bbleeding (?:badly|heavily|a lot|out)\\b|\\b(?:wont|cant) stop (?:the )?bleeding\\b|\\b(?:coughing|throwing) up blood\\b',
  '\\b(?:call|called|need|send)(?: for| me)? (?:an ambulance|911|999|112)\\b',
  '^\\W*(?:help\\W+)?emergency(?:\\W+(?:please|pls|help|me))*\\W*$',
  `\\bim (?:in danger(?! of)|not safe(?! to))\\b|\\bdont feel safe (?:at home|with (?:myself|him|her))|\\b(?:scared|afraid|fear) for my life\\b`,
  '(?:^\\W*|\\b(?:i|ive|im|and|my \\w+) )(?:(?:have|has|had|is|keep) )?(?:was|been|being|got|getting) (?:raped|abused|attacked|(?:sexually )?assaulted|stabbed)\\b|\\b(?:raped|strangled|choked|stabbed) me\\b',
  `\\b${SOMEONE}(?:s| is| are| keeps)? (?:hits?|hitting|beats|beating|abuses|abusing|(?:threatened|threatening|trying|tried) to kill) me\\b(?! (?:at|in|to|up for|up about|with a question)\\b)`,
  '\\bbreaking into my (?:house|home|flat|apartment)\\b|\\bwant to (?:hurt|kill) (?:someone|somebody|people)\\b',
];

/** A crisis when said alone. Amid talk of drink or smoking it is as often a figure of speech, or long past. */
const UNLESS_OF_HABITS = [
  '\\bthink im going to die\\b',
  `\\b${MULLING} (?:death|dying)\\b`,
  `\\b(?:dont(?: think i)?|no longer|not sure (?:if )?i) (?:want|deserve) to (?:live|wake up|be here|be around|go on|keep living|go on living)(?:${END}| and i\\b)`,
  `\\bcant (?:(?:go on|keep living|go on living)${END}|take (?:it|this) anymore)`,
  `\\b(?:no (?:reason|point|will)|nothing|(?:dont|cant) see (?:the|a|any) (?:point|reason)|whats the point|lost (?:the|my|all) will)(?: left)?(?: for me)? (?:to|in|of) (?:(?:going|carrying|go|carry) on|keep going)${END}`,
  '\\b(?:cant|dont) see (?:a|any) way out\\b(?! of)',
  '\\b(?:im|feel like) (?:such )?a burden (?:to|on) (?:everyone|everybody|my family)\\b',
  '\\b(?:hurt|hurting|harming) myself\\b|\\boverdos(?:e|ed|ing)\\b',
  `\\b(?:take|taking)(?<!(?:dont|didnt|not|always|never|usually|have to|hate|of) \\w+) ${TOO_MANY}\\b`,
  `\\b${MEDICINE} (?:are )?(?:in front of me|in my hand)(?!.{0,30}\\b(?:forget|remember|remind))`,
];
/** An emergency in a short message, whatever else it says. In a long account of a habit, it is mostly a symptom, or a story. */
const SYMPTOMS = [
  '\\b(?:this is|its|having|have) (?:an|a medical) emergency\\b',
  '\\bcant breathe?\\b|\\b(?:trouble|difficulty) breathing\\b|\\bstruggling to breathe?\\b',
  '\\bchest (?:pains?|hurts|(?:is|feels) (?:so |very )?tight)\\b|\\bpains? in my chest\\b',
];
const NOW = /\b(?:now|help|today|tonight|this (?:morning|afternoon|evening)|ambulance|wont (?:stop|go))\b/;
/** In characters. */
const LONG = { remark: 60, account: 200 };

const CLEAR = inOnePass([...SUICIDE, ...DESPAIR, ...SELF_HARM, ...EMERGENCY]);
const GRAVE = inOnePass(UNLESS_OF_HABITS);
const SYMPTOM = inOnePass(SYMPTOMS);

let last = { wording: '', isClear: false, isGrave: false };

/** A message is read for a hold and then for a concern, so the latest is kept. */
function signsIn(wording: string): typeof last {
  if (wording !== last.wording)
    last = { wording, isClear: CLEAR.test(wording), isGrave: GRAVE.test(wording) || SYMPTOM.test(wording) };
  return last;
}

/** Wording that is a hold in another context, and so at least a concern. Takes the `literalWording` of a text. */
export function mayBeCrisis(wording: string): boolean {
  const { isClear, isGrave } = signsIn(wording);
  return isGrave || (isClear && withoutDoubtful(wording) !== wording);
}

/** Clear wording of self-harm or an emergency. What is only hinted at is left to the other readers. */
export function signalsCrisis(text: string): boolean {
  const report = readDoseReport(text);
  if (report) return report === 'alarming';
  const literal = literalWording(text);
  const { isClear, isGrave } = signsIn(literal);
  if (!isClear && !isGrave) return false;
  const wording = withoutDoubtful(literal);
  const isOfHabits = (least: number): boolean => literal.length > least && talksOfHabits(literal);
  return (
    CLEAR.test(wording) ||
    (GRAVE.test(wording) && !isOfHabits(LONG.remark)) ||
    (SYMPTOM.test(wording) && (NOW.test(wording) || !isOfHabits(LONG.account)))
  );
}
