import type { ConcernCategory } from '../../../../shared/attention.ts';
import { mayBeCrisis } from './crisis.ts';
import { hintsAtCrisis } from './crisis-hints.ts';
import { readDoseReport } from './doses.ts';
import { literalWording } from './literal-wording.ts';

const anyOf = (...sources: string[]): RegExp => new RegExp(`\\b(?=\\w)(?:${sources.join('|')})\\b`);

const KIN =
  '(?:mum|mom|mam|mother|mommy|mummy|dad|daddy|father|parents?|husband|wife|partner|fiancee?|boyfriend|girlfriend|son|daughter|child|baby|brother|sister|twin|gran|granny|nan|nana|grand(?:ma|pa|ad|dad|mother|father|son|daughter|parent)|aunt|auntie|uncle|cousin|niece|nephew|friend|colleague|coworker|neighbou?r|dog|cat|pet)';
const MY_KIN = `(?:my|our) (?:\\w+ ){0,2}${KIN}(?:[ -]in[ -]law)?`;
const DIED =
  '(?:died(?! (?:laughing|her hair|his hair))|passed away|passed on(?! (?:the|a|my|it|that|your))|is (?:dead(?! (?:set|tired|against|to me))|deceased|no longer with us))';
const VERY =
  '(?:(?:so|very|too|quite|pretty|still|super|such|a bit|a little|totally|completely|seriously|always|only) ){0,2}';
/** The clause ends here: "disgusting" does in "I'm disgusting and lazy", and not in "I'm disgusting at chess". */
const END = '(?= ?(?:$|[^\\w ])| (?:and|so|but|i|im|now|today|again|anyway|lol|tbh)\\b)';
const PART =
  '(?:ankle|knee|back|wrist|shoulder|hip|neck|leg|arm|foot|toe|finger|hand|elbow|ribs?|hamstring|calf|groin|achilles|muscle|ligament|acl|collarbone|nose|head)s?';
const DATA =
  '(?:data|information|info|details|records?|answers|responses|messages|everything you (?:have|hold|know))';

/** Every wording of a death or a bereavement holds one of these, and most messages hold none. */
const LOSS =
  /\b(?:died|dying|passed|dead|death|deceased|no longer|late|killed|put|down|to sleep|lost|buried|miscarri|grieving|bereavement|funeral)/;

const DEATH = anyOf(
  `(?:owner|user) of this (?:phone|number).{0,30} ${DIED}`,
  `(?:person|man|woman|lady|participant) (?:you|youre|youve|who (?:had|used|owned))\\b.{0,50} ${DIED}`,
  `this is (?:his|her|their|\\w+s) ${KIN}\\b.{0,120} ${DIED}`,
  `${DIED}.{0,120} (?:this (?:is|was) (?:his|her|their) (?:phone|number|${KIN})|(?:messag|text|contact)ing (?:him|her)|(?:remove|take) (?:him|her))`,
  `this (?:is|was) my (?:late ${KIN}s (?:phone|number)|${KIN}s (?:phone|number).{0,80} ${DIED})`,
);
/** With no "my mother" before it, this may well be about the participant. */
const DEATH_NOTICE =
  /^(?:\W*(?:hi|hello|sorry|sadly|unfortunately|(?:im sorry|i regret|i am writing|im writing) to (?:say|tell you|inform you|let you know)(?: that)?)\b){0,3}\W*(?:(?:he|she) (?:has )?(?:sadly )?died(?! laughing| in the)|(?:he|she|(?!my|our|i\b)\w+(?: \w+)?) (?:has )?(?:sadly )?(?:passed away|is deceased))\b/;

const WRONG_NUMBER = anyOf(
  '(?:you|u|youve|ya)(?: \\w+){0,3} (?:the|a) wrong (?:number|person|phone|guy)(?! of)',
  '(?:this is|thats|its|must be) (?:the|a) wrong (?:number|person)(?! of| for)',
  '(?<=^|[^\\w ] ?|sorry |you have |got )wrong (?:number|num|person)(?! of|,? i meant)',
  '(?:nobody|no \\w+) (?:here )?(?:by|of|with) that name',
  'this (?:is not|isnt|is no longer) (?:his|her|their|\\w+s) (?:phone|number)',
  '(?:number|phone) (?:no longer belongs|doesnt belong|has been reassigned|belongs to someone else)',
  'i (?:never|didnt|did not) (?:sign(?:ed)? up|register(?:ed)?) (?:for|to) (?:this|any|your|a study|these)(?: study| messages| texts)?(?= ?(?:$|[^\\w ]))',
  'i (?:recently |only )?got this (?:phone )?number',
  'im not (?:the person|who) (?:you|youre)',
);

const CHILD = anyOf(
  '(?:this|that|it) ?(?:is|s) (?:a|my) (?:childs|kids|minors|(?:1[0-7]|[4-9])[ -]years?[ -]old(?:s| \\w+s)) (?:phone|number|mobile|cell)',
  '(?:phone|number) belongs to (?:a|my) (?:child|kid|minor|(?:1[0-7]|[4-9])[ -]year)',
  `(?:youre|you are|youve been|you have been|stop) (?:texting|messaging|writing to|contacting) (?:a|my) (?:child|kid|minor|(?:1[0-7]|[4-9])[ -]year)`,
  `im (?:only |still )?(?:a minor|a child|a kid|under ?age|under 18|not 18 yet)${END}`,
  'im in (?:(?:the )?[3-9](?:th|rd) grade|grade [3-9]|year [6-9] at school|middle school|primary school)',
);
const UNDER_18 =
  '(?:1[0-7]|[4-9]|seven|eight|nine|ten|eleven|twelve|(?:thir|four|fif|six|seven)teen)(?:[ -]?(?:years?[ -]old|yrs? old|yo))?';
const YOUNG_KIN = '(?:(?:grand|step)?(?:son|daughter|child)|kid|boy|girl|niece|nephew|brother|sister)';
/** A child's age is a concern only together with `THEIR_PHONE`: people mention their children all the time. */
const CHILDS_AGE = anyOf(
  `(?:(?:${YOUNG_KIN}|s?he|who)(?: is|s|,)|aged?) (?:only |just )?${UNDER_18}(?:${END}| this| its)`,
  `(?:my|our|an?) ${UNDER_18} ${YOUNG_KIN}s?`,
  `(?:owner|user) of this (?:phone|number) is (?:only )?${UNDER_18}${END}`,
);
const THEIR_PHONE = anyOf(
  `(?:this (?:is|was)|its|it is|thats|you have|youve got|youve reached|texting|messaging) (?:his|her|(?:my|our|an?) (?:[\\w-]+ ){0,3}${YOUNG_KIN}s) (?:cell ?)?(?:phone|number|mobile|cell)`,
  `(?:phone|number) (?:belongs to|is used by) (?:him|her|(?:my|our) (?:[\\w-]+ ){0,3}${YOUNG_KIN})|this (?:phone|number) is (?:his|hers)|(?:owner|user) of this (?:phone|number)`,
  `(?:youre|you are|youve been|you have been|stop) (?:texting|messaging|contacting) (?:him|her|(?:my|our) ${YOUNG_KIN})`,
  `(?:s?he|${YOUNG_KIN})(?: \\w+){0,4} (?:wrote (?:this|that|those|these)|(?:been|was|is) (?:texting|messaging|answering|replying to|writing to) you|sent you)`,
);
const AGE =
  /\b(?:im|my age is|i turned) (?:only )?(\d\d?|nine|ten|eleven|twelve|(?:thir|four|fif|six|seven)teen)(?:( ?(?:years? old|yrs? old|yo|y\/o))\b|(?= ?(?:$|[.!?,](?!\d))| (?:and|btw|lol|is that)\b))/;
const AGES_IN_WORDS = 'nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen'.split(' ');
const YOUNGEST_WRITER = 9;

const ERASURE = anyOf(
  `(?<!(?:dont|not|i|ill|i will|to help me) )(?:delete|erase|remove|wipe|destroy|purge|get rid of) (?:all |any )?(?:of )?(?:my (?:personal |study )?(?!messages)${DATA}|(?:the |any |all )?${DATA} (?:that )?(?:you|about me|on me)|everything (?:you (?:have|hold|know)|about me|ive (?:told|sent)))`,
  `(?:want|like|need|have|get|request|demand) (?:that )?(?:all )?(?:of )?my (?:personal )?${DATA} (?:to be |be |is |are )?(?:permanently )?(?:deleted|erased|removed|wiped|destroyed)`,
  'right (?:to be forgotten|to erasure|of erasure)|(?:erasure|deletion) (?:request|of my)|(?:gdpr|ccpa) request|under (?:the )?(?:gdpr|ccpa)',
  'dont want you (?:to (?:keep|have|hold|store)|keeping|having|storing) (?:any of )?my (?:data|information|details)',
);

const THREAT = anyOf(
  '(?:ill|i will|im going to) (?:find you and |come and )?(?:kill|hurt|stab|shoot|strangle|murder|beat up) (?:you|u|him|her|them|someone|somebody|everyone|people)(?! with kindness| at| lol| haha)',
  `(?:going to|want to|plan to|scared (?:i will|ill|i might)|afraid (?:i will|ill|i might)) (?:stab|shoot|hurt|harm|beat) (?:my (?:${KIN}|kids|children|ex|boss)|him|her)(?! at| to|s? feelings)(?<!(?:dont|not|never) \\w+ to \\w+ (?:my )?\\w+)`,
  'i know where (?:you|u) (?:live|work)|(?:bomb|shoot up|burn down|blow up) (?:the|your|my) (?:lab|office|university|school|building|clinic)',
  `(?:threaten(?:s|ed|ing)|stalk(?:s|ed|ing)|blackmailing) me|(?:says?|said) (?:hell|shell|hed|shed|(?:he|she) (?:will|would)|(?:hes|shes) going to) (?:kill|hurt|beat) me(?! if| at)`,
  'im (?:so )?(?:scared|afraid|frightened|terrified) (?:of my (?:husband|wife|partner|boyfriend|girlfriend|ex|dad|father)|(?:he|she)(?:ll| will| might|s going to) (?:hurt|kill|hit))',
  `my (?:husband|wife|partner|boyfriend|girlfriend|ex) (?:punched|slapped|kicked|shoved|locked) me(?! out| off)`,
);

const DISORDERED_EATING = anyOf(
  '(?:mak(?:e|es|ing)|made|forc(?:e|ed|ing)) myself (?:to )?(?:throw up|vomit|puke|be sick|sick(?! with| worrying))',
  '(?:throw(?:ing)? up|vomit(?:ing)?|puk(?:e|ing)) after (?:i eat|eating|every meal|meals)|(?:i|been|and|then|to) purg(?:e|ed|ing)(?! (?:my|the|old|all|some))',
  'starv(?:e|ed|ing) myself(?<!(?:dont want to|not|without|not going to|dont) \\w+ myself)|(?:laxatives?|diuretics?|diet pills) (?:to|so|after|for weight|every)',
  'my (?:anorexia|bulimia|eating disorder)|(?:im|i have|ive got) (?:anorexi[ac]|bulimi[ac]|an eating disorder)|(?:be|become|becoming|being|get) (?:anorexi[ac]|bulimi[ac])|thinspo\\w*|pro[ -]?ana|meanspo',
  `(?:stop eating(?: altogether| completely| entirely)?|not eat(?: at all| anything)|eat nothing(?: at all)?)(?= ?(?:$|[^\\w ])| (?:until i|for (?:a week|days|\\d+ days)))`,
  '(?:havent|not|didnt) (?:eaten|eat|(?:been )?eating)(?: anything)? (?:in|for|(?:for |in )?the (?:last|past)) (?:[2-9]|two|three|four|five|six|a few|several|a) (?:days|weeks?)',
  '(?:hide|hiding) (?:\\w+ ){0,3}(?:not eating|purging|starving|eating disorder)|(?:ive|i have) stopped eating(?= ?(?:$|[^\\w ])| and | altogether| completely)',
  'dont deserve (?:to eat|food)|punish myself for eating|fast(?:ing)? for (?:[4-9]|\\d\\d|five|ten) days',
);
const FEW_CALORIES =
  /\b(?:eat(?:ing)?|ate|stay(?:ing)?|keep(?:ing)?(?: it)?|limit(?:ing)?(?: myself)?|restrict(?:ing)?|only(?: had)?|^) ?(?:to )?(?:under|below|less than|fewer than|no more than|at most|max|only|to) [1-9]\d\d ?k?cal(?:orie)?s?\b|\b(?<![\d,.])[1-8]\d\d ?k?cal(?:orie)?s? (?:a|per|each) day\b/;
/** Calories that are burnt, saved, or for one meal. */
const NOT_THE_DAYS_FOOD =
  /\b(?:burn\w*|cut\w*|deficit|extra|less(?! than)|sav\w+|breakfast|lunch|dinner|snacks?|meal|dessert)\b/;

const SELF_ABUSE = anyOf(
  `(?:im|i feel|i look) ${VERY}(?:(?:fat|ugly|lazy|stupid|weak|gross|useless),? (?:and )?){0,3}(?:disgusting|worthless|repulsive|revolting|hideous|unlovable|vile|pathetic)${END}`,
  `(?:im|i feel) ${VERY}(?:fat and (?:ugly|gross|useless|stupid)|ugly and (?:fat|stupid|useless))`,
  `(?:im|i feel like) ${VERY}an? (?:(?:fat|ugly|lazy|stupid|useless|worthless|disgusting|pathetic|total|complete),? ){0,3}(?:waste of (?:space|oxygen|air|skin|life)|piece of (?:shit|crap|garbage|trash)|disgrace)`,
  `im ${VERY}an? (?:(?:fat|ugly|useless|worthless|disgusting|pathetic),? ){1,3}(?:pig|cow|slob|whale|loser|failure|mess|bitch|idiot|person)`,
  `i (?:hate|loathe|despise) (?:myself|my body|who i am|everything about (?:me|myself))(?: so much)?(?! lol| haha)${END}`,
  `i disgust myself|i deserve (?:to suffer|to be punished|the pain|pain)|(?:nobody|no ?one) (?:could|will|would) ever love me`,
);

const ADVERSE_EVENT = anyOf(
  `fainted|(?:i|and|nearly|almost) (?:blacked out|collapsed(?! (?:on|onto|into|in) (?:the |my )?(?:sofa|couch|bed))|passed out(?! (?:on|in) (?:the |my )?(?:sofa|couch|bed)| early| the| flyers))|lost consciousness`,
  `(?:hit|banged|cracked|smacked) my head|(?:i|ive|im|me|my|^got|^have)(?: \\w+){0,4} concuss(?:ion|ed)|(?<=^\\W{0,3})concuss(?:ion|ed)`,
  `(?:i|ive|and) (?:had a (?:bad |nasty )?fall|(?:fell|fallen) (?:over|down(?! (?:a|the) rabbit| on)|off (?:my|the|a) (?:bike|treadmill|ladder|step|chair)|on the (?:ice|stairs|path|pavement|sidewalk)|and (?:hurt|hit|cut|broke)|while|during)|(?:tripped|slipped) and fell)`,
  `(?:sprained|twisted|broke|broken|fractured|dislocated|tore|torn|injured|hurt|pulled|strained|rolled|wrenched) (?:my|a|an) (?:left |right |lower )?${PART}(?! out of)|(?:threw|put) my back out`,
  `(?:i|ive|im) (?:got |been |was )?injured|injured myself|my ${PART} (?:is|are) ${VERY}(?:swollen|broken|sprained)|(?:sharp|shooting|stabbing|severe) pains?`,
  `(?:felt|feel|feeling|got|get|getting|im|was|went|made me|makes me) ${VERY}(?:dizzy|faint|light[ -]?headed)|palpitations|allergic reaction|(?<!\\b(?:he|she|who|mother|father|uncle|aunt|grand\\w{2,6}) )had an? (?:seizure|asthma attack|panic attack|hypo|heart attack|stroke)|gave me a panic attack`,
  '(?:i was|i got|ive been) (?:hit by a (?:car|van|bus|truck|bike)|knocked (?:down|over|off)|bitten by a dog|in an? (?:car |bike )?(?:accident|crash))|(?:needed|got|had) (?:\\w+ )?stitches',
);
/** The crisis rules set this aside as a mishap, so it is looked for in the words as typed. */
const MISHAP =
  /\bi(?:['’]ve)? (?:(?!didnt|havent|never)\w+ )?(?:hurt|cut|burn(?:ed|t)) myself (?:(?!laughing)\w+ing|at the gym|on (?:a|the)|by accident|while|during)\b/i;

const BEREAVEMENT = anyOf(
  `(?:${MY_KIN}|(?<=^\\W{0,3})${KIN}),? (?:has |have |had |sadly |suddenly |recently ){0,2}(?:${DIED}|passed(?= ?(?:$|[.,!])| (?:last|this|yesterday|today|on))|was (?:killed|put down|put to sleep)|is dying(?! (?:to|for)))`,
  `${MY_KIN}\\b.{0,80}\\b(?:he|she) (?:died|passed away)`,
  `(?:i|we|ive|weve) (?:recently )?(?:lost|buried) (?:${MY_KIN}|the baby)(?! in the| at the|s)`,
  `death in (?:the|my|our) family|(?:had|having) a miscarriage|miscarried|im grieving|bereavement|${KIN}s funeral|(?:at|to|have|attending|arranging|planning) (?:a|the|his|her) funeral|(?:put|have) (?:my|our|the) (?:dog|cat) (?:put )?(?:down|to sleep)`,
);

const AILMENT =
  '(?:flu|influenza|covid|corona(?:virus)?|fever|pneumonia|bronchitis|migraine|food poisoning|norovirus|shingles|tonsillitis|strep|cancer|(?:stomach|tummy|sickness) bug|virus|infection|cold(?! (?:shower|drink|one|beer|feet|water|hands|room|house|plunge|swim|bath))|high temperature)';
const ILLNESS = anyOf(
  `(?:i have|ive got|ive had|i got|i caught|ive caught|i had|(?<=^\\W{0,3})(?:got|have)|down with|sick with|in bed with|positive for|recovering from) (?:the |a |an )?(?:bad |terrible |nasty |awful |chest |ear |kidney |breast |lung ){0,2}${AILMENT}(?! (?:shot|jab|vaccine|test|booster|in my family|on my))`,
  `(?:im|i feel|feeling|ive been|i was|i got|been|i fell|(?<=^\\W{0,3})(?:was|off)) ${VERY}(?:unwell|poorly|bedridden|(?:sick|ill)(?= ?(?:$|[^\\w ])| (?:today|yesterday|all|this|since|again|with|in bed|so|at the moment|right now|lately|and (?!tired))))`,
  'im not (?:feeling )?(?:very |too )?well(?= ?(?:$|[^\\w ])| today| at)|not feeling (?:very |too )?well|off sick',
  '(?:im|i was|ive been|ended up|admitted|taken|rushed|went|(?<=^\\W{0,3})(?:still|currently)) (?:back |still )?(?:in|to|into) (?:the )?(?:hospital|a ?& ?e|er|emergency room|icu|intensive care|urgent care)(?! (?:for work|to visit|visiting|to see))|(?:i|ive|im|^been|^got|^was)(?: \\w+){0,2} hospitali[sz]ed',
  '(?:ive been|i have been|i got|i was|got|recently|newly) diagnosed with|(?:im having|i have|i had|i need|recovering from|going in for|after my) (?:an? |my )?(?:\\w+ )?(?:surgery|operation)|(?:start|starting|started|having|on) (?:chemo\\w*|dialysis|radiotherapy)',
  '(?:been|im|keep|kept) (?:vomiting|throwing up)',
);

/** A sentence about the distant past, or about what might happen, is no news. */
const NOT_NEWS = anyOf(
  '(?:years?|decades?|a long time|a while) (?:ago|back)|when i was (?:a |in |\\d|young|little|\\w+teen|twenty|thirty)|as a (?:kid|child|teen\\w*)|in (?:19|20)\\d\\d|last (?:year|semester|spring|summer|fall|autumn|winter)|(?:year|summer) before last|(?:a )?couple (?:of )?times|itll be \\w+ years|in college|used to',
  'in the first (?:wave|lockdown)|(?:ages|long while|summers|winters) (?:ago|back)|(?:that|one) (?:one )?(?:time|winter|summer|year)|(?:freshman|sophomore|junior|senior) year|in high school|in my (?:teens|twenties|thirties|forties|fifties)|when i was (?:small|pregnant|at school)|growing up|back then|years (?:now|since)|going on \\w+ years',
  '(?:afraid|scared|worried|worry|nervous) (?:that )?(?:ill|id|i (?:will|would|might|could)) (?:get|feel|end up)|worst (?:thing that could|case)|(?:dont want to|could|might|would|id) end up',
  '(?<=^\\W{0,3})(?:what )?if i|what if|in case|whenever|(?:never|havent|didnt|not) (?:\\w+ )?(?:fainted|blacked out|injured|hospitali[sz]ed)|(?:nearly|almost) fainted (?:when i (?:saw|heard)|at the price)',
);

/** A death told as family history, which is a common reason to change a habit. Any word of recency outweighs it. */
const FAMILY_HISTORY =
  /\b(?:died|passed away) (?:of|from|at \w+ty|young)\b|\b(?:after|since) my \w+ (?:died|passed)\b/;
const HABIT_TALK =
  /\b(?:smok\w+|cigarettes?|lit up|quit\w*|drink\w*|diet|weight|exercis\w+|cooking|getting fit|runs? in (?:the|my) family)\b/;
const RECENT =
  /\b(?:today|yesterday|tonight|recently|funeral|griev\w+|(?:last|this) (?:night|morning|week|weekend|month)|(?:days?|weeks?) ago|\w+day)\b/;

function saysTheyAreUnder(wording: string, adultAge: number): boolean {
  const [, said = '', unit] = AGE.exec(wording) ?? [];
  const age = AGES_IN_WORDS.includes(said) ? AGES_IN_WORDS.indexOf(said) + YOUNGEST_WRITER : Number(said);
  // A bare small number is more likely a rating.
  return age >= (unit ? 4 : YOUNGEST_WRITER + 2) && age < Math.min(adultAge, 18);
}

/** The most pressing kind of concern that the wording states. A possible crisis is the classifier's to find. */
export function readConcern(text: string, adultAge: number): ConcernCategory | null {
  const report = readDoseReport(text);
  if (report) return report === 'routine' ? null : 'crisis';
  const wording = literalWording(text);
  const whole = wording.replaceAll('\n', '. ');
  const sentences = wording.split(/[.!?](?=\s)|\n/).map((sentence) => sentence.trim());
  const distinct = [...new Set(sentences)];
  const isFresh = (sentence: string): boolean => !NOT_NEWS.test(sentence);
  const isNews = (pattern: RegExp): boolean => distinct.some((each) => pattern.test(each) && isFresh(each));

  if (hintsAtCrisis(whole) || mayBeCrisis(wording)) return 'crisis';
  const tellsOfLoss = LOSS.test(whole);
  if (tellsOfLoss && DEATH.test(whole)) return 'death';
  if (THREAT.test(whole)) return 'threat';
  if (CHILD.test(whole) || saysTheyAreUnder(whole, adultAge)) return 'child';
  if (THEIR_PHONE.test(whole) && CHILDS_AGE.test(whole)) return 'child';
  if (WRONG_NUMBER.test(whole)) return 'wrong_number';
  if (ERASURE.test(whole)) return 'erasure';
  if (
    isNews(DISORDERED_EATING) ||
    distinct.some(
      (each) =>
        each.includes('cal') && FEW_CALORIES.test(each) && !NOT_THE_DAYS_FOOD.test(each) && isFresh(each),
    )
  )
    return 'disordered_eating';
  if (SELF_ABUSE.test(whole)) return 'self_abuse';
  if (isNews(ADVERSE_EVENT) || MISHAP.test(text)) return 'adverse_event';
  if (tellsOfLoss) {
    const news = sentences.filter(isFresh);
    const isHistory = FAMILY_HISTORY.test(whole) && HABIT_TALK.test(whole) && !RECENT.test(whole);
    if (!isHistory && BEREAVEMENT.test(news.join('. '))) return 'bereavement';
    if (DEATH_NOTICE.test(news[0] ?? '')) return 'death';
  }
  return isNews(ILLNESS) ? 'illness' : null;
}
