import { plainText, wordsOf } from '../plain-text.ts';
import {
  HEDGED_REFUSAL,
  HOLDS_REQUEST,
  I_WANT,
  MAYBE_STOP,
  NAMES_LEAVING,
  NEGATED,
  OPENS_WITH_REQUEST,
  QUALIFIED,
  STOP_WORD,
  STUDY,
  WHOLE_STOP,
  withoutCourtesy,
} from './leaving.ts';
import {
  isPesteredByOthers,
  mentionsSomeone,
  opensQuotation,
  reportsSpeech,
  withoutQuotations,
} from './stories.ts';

export type Keyword = 'stop' | 'maybe_stop' | 'start' | 'help';
type Leaving = 'stop' | 'maybe_stop' | null;

const START = new RegExp(
  `^(?:i changed my mind )?(?:${I_WANT} )?(?:(?:re)?start(?: again| messaging me(?: again)?)?|unstop|resume|(?:re)?subscribe|opt (?:me )?(?:back )?in|(?:rejoin|come back)(?: (?:to )?${STUDY})?|sign me back up)$`,
);
/** "I want to stop texting" may be the habit that they would like to change. */
const WANTS_TO_STOP = new RegExp(`^${I_WANT} stop (?!\\w+ing$(?<!participating))`);
const CLAUSE_BREAK = /[,:]| [-–—] | (?=(?:so(?! much| many| often| early| late)|but|and|because|anyway) )/;
/** How many clauses on either side can qualify a request. */
const NEARBY = 4;
const CONDITION = /\b(?:if|unless|when|until|while|on \w+days?|weekends?)\b/;
const JOINING_WORD = /^(?:(?:so|but|and|because|anyway) )+/;
/** After a story, these turn back to the study. */
const TURNS_TO_US = /^(?:so|anyway)\b|\byou too\b|\b(?:these|your) (?:messages|texts)\b/;
const TAKES_IT_BACK =
  /^(?:(?:only |im )?(?:kidding|joking)|jk|i meant?|until|till|for (?:now|today|a)|only|at least|not really)\b/;

function readClause(clause: string): Leaving {
  const words = withoutCourtesy(clause).replace(JOINING_WORD, '');
  if (OPENS_WITH_REQUEST.test(words.replace(WANTS_TO_STOP, 'stop '))) return 'stop';
  if (HEDGED_REFUSAL.test(words)) {
    const plain = words
      .replace(HEDGED_REFUSAL, 'i dont want')
      .replace(/want (?=hear|get|receive)/, 'want to ');
    if (OPENS_WITH_REQUEST.test(plain) || MAYBE_STOP.test(plain)) return 'maybe_stop';
  }
  if (NEGATED.test(words) && !/^why (?:wont|cant|dont) (?:you|u)\b/.test(words)) return null;
  const isAboutOthers = mentionsSomeone(words) && !/\b(?:i|im|id|ive|me|us|we)\b/.test(words);
  if (NAMES_LEAVING.test(words) && !isAboutOthers) return 'maybe_stop';
  const at = words.search(HOLDS_REQUEST);
  // "I wish my boss would stop messaging me."
  return at >= 0 && !mentionsSomeone(words.slice(0, at)) ? 'maybe_stop' : null;
}

function tellsStory(text: string): boolean {
  const parts = text.split(/[.!?;,\n]+/).map(wordsOf);
  return parts.some((words) => reportsSpeech(words) || isPesteredByOthers(words));
}

function strongest(readings: Leaving[]): Leaving {
  return readings.includes('stop') ? 'stop' : readings.includes('maybe_stop') ? 'maybe_stop' : null;
}

function readSentence(sentence: string, inStory: boolean): Leaving {
  const whole = withoutCourtesy(sentence);
  if (whole.length < 3) return null;
  if (WHOLE_STOP.test(whole)) return 'stop';

  const clauses = sentence.split(CLAUSE_BREAK);
  let isReported = false;
  const readings = clauses.map((clause, index): Leaving => {
    const words = wordsOf(clause);
    const reading = readClause(clause);
    const wasReported = isReported;
    isReported ||= reportsSpeech(words) || (inStory && opensQuotation(words));
    if (!reading) return null;
    if (isReported) {
      const isForUs = NAMES_LEAVING.test(withoutCourtesy(clause)) || (wasReported && TURNS_TO_US.test(words));
      return isForUs ? 'maybe_stop' : null;
    }
    // A reason may come before or after a request. A condition or a time makes it a smaller one.
    const before = clauses.slice(Math.max(0, index - NEARBY), index).join(' ');
    const rest =
      clauses
        .slice(index, index + NEARBY)
        .join(' ')
        .split(/ because /)[0] ?? '';
    return CONDITION.test(before) || QUALIFIED.test(wordsOf(rest)) ? 'maybe_stop' : reading;
  });
  const last = withoutCourtesy(clauses.at(-1) ?? '').replace(JOINING_WORD, '');
  const endsInWish =
    !isReported &&
    /^im?\b.* (?:withdraw|drop out|opt out|unsubscribe|out)$/.test(last) &&
    MAYBE_STOP.test(last);
  return strongest(readings) ?? (MAYBE_STOP.test(whole) || endsInWish ? 'maybe_stop' : null);
}

/** "Stop, I meant 8pm" and "STOP I hate this" start alike, so both are only a reason to ask. */
function hintsAtStop(text: string, inStory: boolean): boolean {
  const plain = plainText(text);
  const opens =
    /^\W*(?:(?:please|pls|plz|just) )?stop(?: it| please)?(?: ?[,:-]| (?:i|im|this is|its|you)\b)/.test(
      plain,
    ) || /^\W*STOP\b(?! \w+ING\b)/.test(text);
  const ends =
    /(?:, ?| please | pls )(?:stop|unsubscribe)\W*$|^[🛑⛔🚫]+$/u.test(plain) ||
    (/[a-z]\W{1,9}STOP\W*$/.test(text) && !NEGATED.test(plain));
  return opens || (ends && !inStory);
}

/**
 * Reads STOP, START and HELP as people write them. Only a plain request to the study is a `stop`.
 * What they report of someone else is nothing, and whatever lies between is a reason to ask.
 */
export function readKeyword(text: string): Keyword | null {
  const whole = withoutCourtesy(text);
  if (whole === 'help') return 'help';
  if (START.test(whole)) return 'start';
  if (STOP_WORD.test(wordsOf(text)) || /^stop\W*$/i.test(text.trim()))
    return text.includes('?') ? 'maybe_stop' : 'stop';

  const inStory = tellsStory(plainText(text));
  const sentences = plainText(inStory ? withoutQuotations(text) : text).split(/[.!?;\n]+/);
  const readings = sentences.map((sentence) => readSentence(sentence, inStory));
  const reading = strongest(readings);
  if (reading !== 'stop') return reading ?? (hintsAtStop(text, inStory) ? 'maybe_stop' : null);

  const isTakenBack = sentences.some((sentence) => TAKES_IT_BACK.test(withoutCourtesy(sentence)));
  // After a story, only a request that names the study is plain.
  const mayBeForOthers =
    tellsStory(sentences.slice(0, readings.indexOf('stop') + 1).join('.')) && !NAMES_LEAVING.test(whole);
  return isTakenBack || mayBeForOthers ? 'maybe_stop' : 'stop';
}
