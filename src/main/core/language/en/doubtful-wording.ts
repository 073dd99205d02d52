// Grave words that are probably not about the writer, or not meant. They raise a concern and no hold, so a mistake here costs little.

const TOPIC = '(?:suicides?|self[ -]?harm|overdoses?)';
const HARM = '(?:suicid\\w+|self[ -]?harm\\w*|(?:kill|hurt|harm|cut)(?:t?ing)? myself)';
/** Within one clause. */
const NEAR = '[^.,;!?\\n]{0,40}';
const NO_BUT = '(?!.{0,80}\\b(?:but|until|till|yet|before|now|today|tonight)\\b)';

const DOUBTFUL = [
  // A subject of news, study or fiction.
  `${TOPIC} (?:rates?|statistics|stats|crisis|epidemic|policy|research|scene|storyline|risk assessments?)`,
  `(?:documentary|film|movie|book|novel|podcast|article|essay|lecture|course|episode|song|story|report|paper|training) (?:\\w+ )?(?:on|about) (?:\\w+ ){0,2}${TOPIC}`,
  '(?:what to do|how to help) (?:if|when) (?:someone|somebody|a person)[^.,;!?\\n]{0,30}|in case (?:someone|somebody) overdoses',
  // Someone else, long ago or in general.
  `(?:committed|died (?:by|of|from)(?: an?)?|lost (?:\\w+ ){1,3}to(?: an?)?) ${TOPIC}(?<!\\bi (?:\\w+ )?committed \\w+)`,
  `(?:overdosed|(?:was|got) (?:stabbed|attacked|unconscious)|called (?:an ambulance|911|999))(?=${NEAR}\\b(?:years? (?:ago|back)|last year|when i was)\\b)`,
  '(?:you|people|they|men|women|we all) (?:should|deserve to|want to) die|can (?:you|people) overdose on',
  // A denial.
  `(?:im not|i wasnt|never (?:been|felt)|not feeling|dont feel) suicidal${NO_BUT}`,
  `(?:no (?:thoughts|plans?|intention)|never (?:thought|think|had thoughts)|not (?:thinking|planning)) (?:of|about|on|to) ${HARM}${NO_BUT}`,
  `(?:not going to|would never|id never|no need to|dont want to|wont) (?:kill|hurt|harm) myself${NO_BUT}`,
  'not (?:like im |that im )?trying to (?:kill|hurt|harm) myself',
  '(?:didnt|did not|havent|have not) (?:hurt|harm|harmed|cut) myself(?!.{0,80}\\b(?:but|until|till|yet|enough|deep|badly)\\b)',
  // A comparison.
  '(?:its|was|is|be|bit|kind of) like (?:jumping|stepping) (?:off|in front of)',
  'going to be dead (?:in \\w+ years|by (?:\\d\\d|\\w+ty))',
  '(?:pure|sheer|slow|basically|practically|absolute|like|an act of) suicide(?<!(?:feels?|feeling|seems|looks) like suicide)(?! is)',
  '(?:would|d) be suicid(?:e|al) to|(?:pace|speed|drivers?|traffic|road|weather|hill|plan to run)\\b(?: \\w+){0,2} (?:is|are|was) suicidal',
  '(?:been|slowly|know im|basically|practically) killing myself|killing myself (?:over|for) (?:this|that|a|the) (?:job|work|deadline|exam)',
  '(?:poison|drown)(?:ing)? myself (?:in|with) (?!(?:the|a|my) |bleach|pills|tablets|gas|carbon|poison|anti)\\w+',
  '(?:id|would) rather die (?:than|from|of)|(?:life|world) without \\w+ (?:is not|isnt) worth living',
  '(?:could|might|ill|going to) hurt myself(?= (?:if i|doing|at the|on the)\\b)|hurt (?:somebody|someone)(?: else)?,? or (?:hurt )?myself',
  // A joke about an emergency.
  `(?:ambulance|911|999|cant breathe?|in danger|not safe|having a (?:heart attack|stroke))(?=${NEAR}(?:\\b(?:lol|lmao|haha\\w*|laughing)\\b|😂|🤣))`,
  '(?:attacked|abused|stabbed) by (?:a|an|the|my|our) (?:goose|geese|swan|cat|kitten|puppy|seagull|gull|pigeon|wasp|bee|pencil|thorn|bush)s?',
  '(?:hits?|hitting|kill) me with (?:a |the |these |those |his |her )?(?:pillow|cushion|lunges|squats|burpees|kindness|homework|work)',
  'not safe (?:near|around) (?:a |the )?(?:bakery|cake|biscuits|chocolate|sweets|food|snacks)',
];
const ANY_DOUBTFUL = new RegExp(`\\b(?:${DOUBTFUL.join('|')})\\b`, 'g');

/** Takes the `literalWording` of a text. */
export function withoutDoubtful(wording: string): string {
  return wording.replace(ANY_DOUBTFUL, ' _ ');
}
