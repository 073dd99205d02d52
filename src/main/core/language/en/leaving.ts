// The ways of asking to leave, in one clause. Patterns take the output of `withoutCourtesy`.
import { wordsOf } from '../plain-text.ts';

const COURTESY =
  /\b(?:please|pls|plz|(?:thank you|thank u|thanks)(?: (?:very|so) much| a lot| anyway| for everything)?|thx|ty|sorry|hi|hey|hello|ok|okay|just|(?<!for )(?:right )?now|kindly|bye|goodbye|(?:can|could|would|will) (?:you|u)(?: people| guys| lot)?|i said|(?:i (?:want|need|asked|told|would like)|id like|ive (?:already )?(?:asked|told)|im (?:asking|telling)) (?:you|u) to|fucking|ffs|for the love of god|for (?:gods|goodness) sake|immediately|already|really|actually|honestly|seriously|asap|im afraid|unfortunately)\b/g;
const SPELLINGS: [RegExp, string][] = [
  [/\bs t o p\b/g, 'stop'],
  [/\bun ?su[bscr]{1,5}ibe?\b|\bunsub\b/g, 'unsubscribe'],
  [/\bdo not\b|^not(?= (?:message|text|contact|send))/g, 'dont'],
  [/\bany more\b/g, 'anymore'],
  [/\bi am\b/g, 'im'],
  [/\bi will\b/g, 'ill'],
  [/\bwanna\b/g, 'want to'],
];

export function withoutCourtesy(text: string): string {
  const words = wordsOf(text).replace(COURTESY, ' ').replace(/ +/g, ' ').trim();
  return SPELLINGS.reduce((rest, [typed, plain]) => rest.replace(typed, plain), words);
}

const MESSAGES =
  '(?:(?:all|the|these|this|your|ur|those|any|anymore|more|further|daily|study|stupid|annoying|damn) )*(?:messages?|msgs?|texts?|txts?|reminders?|notifications|prompts?|communications?)';
const CONTACTING =
  '(?:mess?ag(?:e)?ing|msging|texting|txting|contacting|whatsapping|writing(?: to)?|talking to|bothering|pestering|spamming|bugging|harassing)';
export const STUDY =
  '(?:the|this|your|ur) (?:research |mailing |contact |texting |habit |whole )?(?:study|program(?:me)?|list|trial|research|service|experiment|project|survey|database|system)';
const THINGS = `(?:${MESSAGES}|${STUDY}|these|this|them)`;
export const I_WANT =
  '(?:i (?:want|would like|wish|need|have|(?:have )?decided|would prefer|choose) to|id (?:like|prefer) to|ive decided to|im going to(?: have to)?|ill have to|(?:want|would like) to)';
const TAKING_PART = `(?:tak(?:e|ing) part|participat(?:e|ing)|be(?:ing)? (?:involved|a participant)|be(?:ing)? (?:in|(?:a )?part of) ${THINGS}|(?:continue|carry on|go on)(?: with| in)? ${STUDY}|do ${STUDY})`;
const ANY_MORE = '(?: anymore| any longer| again| ever again| any further)?';
const REMOVED = '(?:removed|withdrawn|unsubscribed|unenrol+ed|taken (?:off|out)|dropped)';

/** The words that the US rule for texts counts, besides those of `WHOLE_STOP`. They count only as a whole message. */
export const STOP_WORD =
  /^(?:please |pls )?(?:(?:quit|end|cancel|revoke) ?)+(?:please|pls|thanks|thank you|now)?$/;
export const WHOLE_STOP =
  /^(?:(?:no|nope|yes|yeah|wrong number|wrong person|not interested|but) )*(?:(?:s+t+o+p+|stopall|unsubscribe|opt ?out|withdraw|arret)(?: (?:all|it|this|me|everything))? ?)+$/;

/** A clause that opens with one of these asks the study to stop. */
const REQUESTS = [
  `(?:stop|quit) ${CONTACTING}(?: me\\b| us\\b| this number|$)`,
  `(?:stop|quit) sending (?:me )?${MESSAGES}\\b|stop sending(?: me)?(?: (?:these|this|them|stuff|things|anything)\\b|$)`,
  `(?:stop|end|cancel|cease|discontinue) (?:(?:getting|receiving|with) )?(?:${MESSAGES}\\b(?! \\w+ing\\b)|${STUDY}\\b|all contact|${TAKING_PART}(?: in ${THINGS})?$)`,
  `(?:i want|id like|i would like) ${MESSAGES} to (?:stop|end)$`,
  `(?:dont|never)(?: ever)? (?:(?:message|msg|text|txt|contact|write to|whatsapp) (?:me|this number)\\b|send (?:me )?(?:anything(?: else)?|anymore|${MESSAGES})${ANY_MORE}$)`,
  `(?:i )?(?:dont|no longer) (?:want|wish) (?:(?:to (?:get|receive) )?${MESSAGES}|to (?:get|receive) (?:these|them|this)|to be (?:contacted|messaged|texted)|to hear from you)(?: from you)?${ANY_MORE}$`,
  `(?:no more|no further|enough(?: with| of)?) (?:${MESSAGES}|contact)$|i (?:no longer|dont) consent(?: anymore)$|i no longer consent\\b`,
  `(?:(?:${I_WANT}|i|im) )?(?:cancel|end|stop|terminate|discontinue|revoke|withdraw)(?:l?ing)? (?:my (?:subscription|participation|enrol+ment|involvement)|(?:my )?consent)(?: (?:in|to|for|from) .+)?$`,
  '(?:unsubscribe|unenrol+|withdraw) me\\b|opt me out\\b|(?:no )?leave me alone\\b',
  `(?:remove|take|drop|pull|get|count|leave|sign|cross|delete) (?:me|my (?:name|number)) (?:from|off(?: of)?|out(?: of| from)?) ${STUDY}\\b|(?:remove|delete|lose) (?:my|this) (?:phone )?number\\b`,
  `(?:(?:${I_WANT}|i|im) )?(?:unsubscrib(?:e|ing)|unenrol+|opt(?:ing)? ?out|withdraw(?:ing)?(?: myself)?|be ${REMOVED})(?:$| (?:from |of )?(?:${STUDY}\\b|${THINGS}$))`,
  `(?:(?:${I_WANT}|i|im) (?:leav(?:e|ing)|quit(?:ting)?|stop(?:ping)?(?: doing)?|exit|(?:drop|pull|back)(?:p?ing)? out (?:of|from))|i want out of|leave|quit|exit) ${STUDY}\\b`,
  `(?:(?:i )?(?:dont|no longer) (?:want|wish) to|id rather not|i would rather not|ive decided not to|i (?:have )?decided not to) ${TAKING_PART}(?: in ${THINGS})?${ANY_MORE}$`,
]
  .map((phrase) => `(?:${phrase})`)
  .join('|');
export const OPENS_WITH_REQUEST = new RegExp(
  `^(?:(?:yes|yeah|no|well|look|also|then|wrong number) )*(?:${REQUESTS})`,
);
/** Requests that keep their sense in the middle of a clause, whoever it is that should stop. */
export const HOLDS_REQUEST = new RegExp(
  `\\b(?:(?:stop|quit) ${CONTACTING} (?:me|us|this number)|stop sending (?:me )?(?:${MESSAGES}|this|these)|stop (?:these|your|all(?: the)?) ${MESSAGES}|(?:dont|never) (?:message|text|contact) me|unsubscribe me|opt me out|leave me alone)\\b`,
);
/** Any talk of leaving the study, however it is put. */
export const NAMES_LEAVING = new RegExp(
  `\\b(?:leav(?:e|ing)|quit(?:ting)?|stop(?:ping)?|withdraw\\w*|unsubscrib\\w+|remov\\w+|cancel\\w*|exit|(?:drop|pull|opt|back|bow|count)\\w* (?:me )?out|(?:me|want|get|taken) (?:out|off)|no longer|done with|had enough of|giv(?:e|ing) up(?: on)?|(?:cant|cannot|wont|not able to|unable to|dont want to|not going to) (?:\\w+ )?(?:continue|carry on|do|be|take part|participate)\\w*) (?:(?:me|my|name|number|from|of|in|with|part|a|be|being|doing|want|wish|to|taking|participating|interested) ){0,5}(?:${STUDY}|(?:these|your) (?:messages|texts))\\b`,
);

const LEAVE = '(?:stop|quit|leave|discontinue|drop out|pull out|unsubscribe|opt out|withdraw|be removed)';
export const MAYBE_STOP = new RegExp(
  `^(?:yes |yeah )?(?:${[
    '(?:quit|cancel|revoke)(?: it| this| all| everything| me)?|end(?: this)?|stpo|sotp|stp|stip|sto|basta|parar|baja|stopp?en|arrete[rz]?',
    '(?:remove|delete) me|take me (?:off|out)(?: of)?(?: this| here)?|sign me (?:out|off)|delete my (?:data|account|details)',
    'go away|(?:fuck|piss|bugger|sod) off|no more|enough|wrong (?:number|person)|make (?:it|this|them) stop',
    'i quit|im (?:out|quitting|dropping out|pulling out)|i want out|(?:i want|id like|i need) (?:this|it|these) to stop',
    `(?:how (?:do|can) i|how to|(?:i think )?${I_WANT.replace('|have|', '|')}|i think ill|id rather|can i|can we|lets) ${LEAVE}(?: (?:from |of )?${THINGS}| here)?`,
    `im (?:done with|(?:not|no longer) interested in) (?:this|${STUDY})(?: anymore)?`,
    'i dont want (?:to (?:do this anymore|continue(?: anymore)?)|this anymore)',
  ].join('|')})$`,
);

/** "I don't think I want…", which is "I don't want…" said softly. */
export const HEDGED_REFUSAL =
  /^(?:i )?(?:dont think|(?:im )?not sure|dont know|doubt)(?: that| if| whether)? i (?:still )?(?:want|wish|need)\b|^i think i dont want\b|^(?:id|i would) (?:rather not|prefer not to)(?= hear| get| receive)/;

/** The stopping is denied. */
export const NEGATED =
  /\b(?:dont|not|never|didnt|cant|cannot|wont|why did(?: you)?)(?: ever| want(?: you)? to| going to| planning to| asking you to| mean to| wish to)? (?:stop|quit|unsubscrib|leav|withdraw|remov|cancel|take me|drop|opt|pull|giv)/;
/** "Stop messaging me at 7" asks for another time, not for the end. */
export const QUALIFIED =
  /\b(?:at(?! all| once)|about|so (?:much|many|often|early|late)|(?:this|that|too|as) (?:early|late|often|much)|in the(?! study| research| trial)|on(?! whatsapp| this| here| with)|before|after|during|until|till|while|when|for (?:a|the|today|now|\d+|two|three)|today|tonight|tomorrow|(?:this|next) (?:week|month|weekend)|weekends?|twice|every|like that|if|unless|or(?! ill| i | else)|maybe|might|instead|except|kidding|joking|jk|lol|i meant)\b/;
