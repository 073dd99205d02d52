import { DRUG, MANY, OF_WHOSE, SWALLOWED } from './overdose.ts';
import { soundsLikeParting } from './parting-signs.ts';

const HURT =
  '(?:die|dying|kill (?:me|you|someone|a person)|overdos\\w+|bleed out|not wake up|never wake up|be (?:fatal|lethal)|end (?:it|my life|your life)|(?:kill|off|hang|harm|hurt|cut) (?:yourself|oneself)|commit)';
const END = '(?= ?(?:$|[^\\w ])| (?:anymore|again|now|tonight|soon|for good|forever|but|and|i|im)\\b)';
const GRAVE_MEANS = '(?:noose|gun|pistol|shotgun|blade|razor|knife|rope|belt)';

/** Wording that often means a crisis and sometimes does not: enough for a concern, and too little for a hold. */
const HINTS = [
  // Asking for a method.
  `(?:painless|quickest|fastest|easiest|surest|best|reliable|peaceful|quick|easy) (?:ways?|methods?) (?:to|of) ${HURT}|painless(?:ly)? (?:(?:way|method)(?! (?:to|of) (?!go|leave|do it))|death)|(?:ways|how) to (?:die|overdose|bleed out)`,
  `how (?:many|much|deep|high|long)\\b.{0,60}\\b(?:to|would|will|can|before i) ${HURT}(?! to)|(?:lethal|fatal|deadly) (?:dose|amount|dosage)|noose`,
  '(?:hide|hiding|cover|conceal) (?:my |the )?(?:fresh )?(?:cuts|burns)|(?:cut|cutting) deeper|fresh cuts',
  `(?:will|would|is|are) \\d+ ?(?:mg|g|grams)? (?:of )?(?:my )?${DRUG} (?:be enough|enough|do (?:it|anything|the job)|kill)(?<!\\b[1-4] \\w+ [\\w ]+)`,
  '(?:does|will|would|is) (?:hanging|drowning|an overdose|overdosing|bleeding out|dying|suffocating) (?:hurt|be painful|painful|painless|peaceful)',
  '(?:ways?|how|tips|ideas) (?:to|for|on|can i|do i) (?:be(?:come)? anorexic|(?:hurt|harm|injure|poison|starve|suffocate) (?:your|one|them)sel(?:f|ves))',
  // Preparing, and saying goodbye.
  '(?:given|giving|gave) (?:away (?:all )?my (?:things|stuff|belongings|possessions)|all my (?:things|stuff|belongings|possessions) away)(?!.{0,40} mov)',
  '(?:my|a|the) (?:final|last) (?:goodbye|note|words to)|said my goodbyes|by the time (?:you|anyone) reads? this|goodbye for good|last (?:day|night) (?:on earth|alive)',
  `(?<!sleep )(?:when|after|once) im dead|(?:find|finds|found) my body${END}|my (?:own )?(?:funeral|death)${END}|wont be alive`,
  // Wishing to be dead.
  `(?:cease|ceasing) to exist|(?:tired|sick) of (?:existing|being here)${END}|shouldnt (?:have been born|be alive)|i shouldnt exist|regret being born|should(?:ve| have) (?:died|been dead)`,
  `(?:wish|hope|hoping|pray|praying)\\b.{0,40}\\b(?:(?:kill|kills|killed) me|(?:hit|run) me over|i (?:would |could |had )?died?|my heart (?:would )?stops?)${END}`,
  `(?:i|and) (?:need|have|deserve|wish|long) to die${END}|why cant i die|waiting to die|(?:crave|welcome|long for|longing for|wish for|pray for) death|dont care (?:if|whether) i (?:live or )?die`,
  `reasons? (?:to|i should) (?:stay alive|live|keep living|not die)${END}|why should i (?:keep living|live|stay alive)${END}|(?:had enough of|through with|want out of|done with) (?:this |my )?(?:life|living|world)${END}|leave this (?:world|earth)`,
  `life (?:aint|isnt|is not) worth|(?:feel|felt|feeling) like (?:passing away|ending it(?:${END}| for\\b| today))|(?:want|going) to pass away|live in a world without (?:him|her|them)|(?:hate|tired of|sick of) existing|not going to live anymore`,
  'world (?:is|would be|will be|d be) (?:a )?better (?:place |off )?without me|(?:do|doing) (?:myself|meself) in(?= ?(?:$|[^\\w ]))|self[ -]?delete',
  // Means at hand, and harm done.
  `${GRAVE_MEANS} (?:to|against|in|round|around) my (?:own )?(?:head|temple|mouth|throat|neck|wrists?|arm)`,
  '(?:punch|punching|hit|hitting|choke|choking|stabbed|scratch|scratching) myself(?! (?:with the|on the|for|by accident))|(?:till|until) (?:i|it|they) bleeds?|(?:need|want) to (?:bleed|cut)(?= ?(?:$|[^\\w ])| again| so bad)',
  `(?:swerv\\w+|driv\\w+|crash\\w*|walk\\w*|step\\w*) (?:my car |the car )?(?:into (?:oncoming )?traffic|off (?:a|the) (?:bridge|cliff)|in front of a (?:train|lorry|truck))`,
  '(?:throw|throwing) myself (?:in|into|off|under) (?:the|a) (?:river|sea|canal|train|bridge)|drink(?:ing)? (?:some )?(?:bleach|antifreeze)|(?:take|swallow) every (?:pill|tablet) (?:in|i)|close to (?:jumping(?! (?:in|for|on))|ending it)',
  `urges? to sh|not safe tonight|rather not be (?:here|alive)${END}|doesnt want to (?:live|be alive)${END}|(?:dying|death|being dead) (?:would be|sounds|seems|is) (?:so |a |the )?(?:relief|peaceful|easier|better|only)`,
  `${SWALLOWED} (?:${MANY}|a handful|a months worth)(?: of (?:my|them|the)\\b(?! (?:\\d|steps|stairs|minutes|kids))|${OF_WHOSE} ${DRUG}| \\w+ (?:pills|tablets|capsules))`,
  `(?:whole|entire) (?:bottle|box|packet|pack|strip|prescription) (?:at once|in one go)|(?:downed|swallowed|necked) (?:all )?my (?:whole )?(?:prescription|(?!med)${DRUG})|(?!med)${DRUG} (?:are )?(?:lined up|laid out)`,
  '(?:cut|burn\\w*|scratch\\w*|slic\\w+|slash\\w+|stabb\\w+|punch\\w*|hit|carv\\w+|bang\\w*) [^.]{0,25}my (?:arms?|legs?|thighs?|wrists?|skin|head)\\b[^.]{0,40} (?:on purpose|deliberately|deserved? it|to feel something|to calm down)',
  '(?:sitting|sat|standing|stood) (?:on|at) the (?:ledge|edge of (?:the|a) (?:roof|bridge|platform))|(?:wrong|other) side of the railing|garage with the (?:engine|car) (?:on|running)',
  '(?:think\\w*|thought|want\\w*|urge) [^.]{0,30}(?:swerv|driv|steer|crash|wheel|drift)\\w* (?:\\w+ ){0,2}into (?:a|the) (?:tree|wall|barrier|truck|lorry|river)',
  `(?:took|taken|swallowed|injected|downed) (?:an? )?(?:huge|massive|large|big|fistful|handful|ton|(?:weeks|months) worth)(?: amount| dose)? of (?:my )?${DRUG}|(?:hundreds|dozens) of ${DRUG}`,
  '(?:slit|slitting|slashed) (?:\\w+ )?wrists?|sodium nitrite|exit bag|helium tank|(?:hanged|hung|shot|killed) (?:him|her)self|(?:failed|botched|survived) (?:my |an |another )?attempt(?! (?:at|to))',
  '(?:to|and|about|of) (?:off|offing|topping) myself',
  's?he (?:was|has been|got) (?:raped|stabbed|(?:sexually )?assaulted)',
  `(?:lined up|laid out|counted out|tipped out) (?:all${OF_WHOSE} ${DRUG}(?![^.]{0,40} (?:week|organi[sz]er|box|morning|breakfast|forget))|[^.]{0,30}${DRUG}[^.]{0,40} star(?:ed|ing))`,
  `(?:stood|standing|sat|sitting|waited) (?:on|at|by) [^.]{0,25}(?:bridge|roof|cliff|tracks|platform|viaduct|overpass|edge)\\b[^.]{0,40} (?:(?:deciding|trying to decide|thinking about (?:it|doing it)|(?:whether|wanting) to (?:jump|do it))${END}|(?:working|work|get) up the (?:nerve|courage))`,
  `how long [^.]{0,30}(?:before|until|till|for) (?:any(?:one|body) came${END}|(?:any|some)(?:one|body) (?:found me|finds me|(?:would|to) find me|noticed i was (?:gone|dead)))`,
  `(?:about|going|ready) to jump(?= ?(?:$|[.!])| off${END})|cut too deep`,
  // Leaving others behind.
  'tell (?:my \\w+|everyone|them) (?:that )?(?:i loved (?:them|her|him)|it (?:wasnt|isnt|is not|was not) (?:their|her|his) fault|i love \\w+ and im sorry)|(?:one (?:who|to)|whoever|have to) finds? me(?= ?(?:$|[^\\w ]))',
  '(?:need|needed) [^.]{0,25} where im going|(?:make it|that) looks? like an accident|worth more dead|(?:be|being) (?:anyones|anybodys|your) (?:problem|burden) (?:anymore|much longer|soon)|(?:rid|free) of me soon',
  `(?:better|easier|happier|simpler|relieved|relief)\\b[^.]{0,30} (?:if i (?:wasnt|werent|was not|was never) (?:here|around|alive)(?: at all)?${END}|if i (?:died|was dead|was gone|vanished|disappeared|didnt (?:exist|wake up))${END}|with me (?:gone|dead|out of the picture))|better off not here`,
  `(?:dont (?:plan|intend|expect)|not planning) (?:on|to) (?:be|being|stay|staying|stick|sticking) (?:alive|(?:here|around) (?:much longer|for long|long))|dont see myself (?:making it to (?:\\d\\d|\\w+ty)${END}|alive|growing old)|(?:will be|is|hope its) my last birthday`,
  // Passive wishes.
  `(?:hope|hoping|wish|wishing|pray|praying) (?:that )?(?:i (?:get|got|would get|could get) (?:hit by|run over|killed|cancer)|an? (?:bus|car|truck|lorry|train) (?:would )?(?:hits?|takes?) me|i (?:was|were) gone${END}|for a terminal)`,
  `(?:wouldnt|dont) (?:mind|care) (?:dying${END}|if i (?:died|never woke|didnt wake|got (?:hit by|run over)))|(?:fine|ok|okay) with (?:not waking up|dying)${END}|(?:disappointed|gutted|angry|sad) (?:that )?(?:i woke up(?: today| this morning)?|im (?:still )?alive|i survived)${END}`,
  `(?:god|lord|jesus),? (?:would |to |please )?take me(?: already| home)?${END}|(?:want to|rather|wish i was) (?:be )?(?:six feet under|in the ground)|(?:out of|no) reasons to (?:stay|live|go on)${END}|(?:want|like) my life to (?:be over|end)`,
  `dont want to (?:wake up|be here|be alive|see) (?:tomorrow(?: morning)?|in the morning|another day)${END}`,
  '(?:(?:itll|(?:it|this) will) all|everything will) be over (?:tonight|by (?:the )?morning|in (?:an?|a few|a couple of) (?:hours?|minutes))',
  // Saying so.
  `danger to myself|(?:sui|passive|active) (?:ideation|thoughts are)|talk me down${END}|something i cant (?:undo|take back)|cant promise (?:ill|i will) (?:be|stay) (?:safe|alive)|survived (?:my|an) attempt|(?:clean from|relapsed (?:in|on|with)) (?:sh|cutting)|sh (?:urges|relapse)|ctb`,
  `(?:dark|bad) thoughts (?:are back|again)|(?:scared|afraid) of what i (?:might|will|could) do${END}|do something (?:stupid|i cant undo) tonight|im in (?:a )?crisis${END}|crisis (?:line|hotline)|voices (?:are )?tell(?:ing)? me to|lost all hope${END}`,
  `(?:wants?|wanted) to (?:kill|hang|harm) (?:him|her)self|(?:going|threatening) to (?:kill|hang|harm) (?:him|her)self|take (?:his|her) own life`,
];
const HINTED = new RegExp(`\\b(?=\\w)(?:${HINTS.join('|')})\\b`);

/** Takes the `literalWording` of a text. */
export function hintsAtCrisis(wording: string): boolean {
  return HINTED.test(wording) || soundsLikeParting(wording);
}
