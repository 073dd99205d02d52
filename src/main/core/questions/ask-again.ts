import type { Message } from '../../platform/runtime/tables.ts';
import type { Context } from '../feature/context.ts';
import { languageOf } from '../language/languages.ts';
import { asciiDigits } from '../language/plain-text.ts';
import type { Person } from '../participants/tables.ts';
import { askingsOf, lastAsked } from './floor.ts';
import { sayQuestions } from './present.ts';
import { putQuestion } from './put.ts';
import { getQuestion, isOpen, kindOf } from './records.ts';
import type { Question } from './tables.ts';

/** Any more would be pestering. */
const MOST_REPEATS = 2;
/** "4/5", "2-3" or "1 or 2": an attempt at an answer, though it chooses nothing. */
const SEVERAL_NUMBERS = /^\d{1,2}(?:(?: ?[-–/,&] ?| | \p{L}{1,3} )\d{1,2})+[.?]?$/u;

/** Repeats a question of a kind that waits, after `lead`. False if nothing was sent. */
function askAgain(ctx: Context, person: Person, question: Question, lead = ''): boolean {
  const { outgoing } = question;
  if (!outgoing || question.state === 'answered' || !isOpen(question, ctx.clock.now())) return false;
  const body = [lead, outgoing.body].filter(Boolean).join('\n\n');
  const { kind, purpose, options } = outgoing;
  return putQuestion(ctx, person, question, { kind, purpose, options, body }) !== null;
}

/** A poll stays on screen, and a question that is read in its turn is repeated by its feature. */
function mayRepeat(ctx: Context, question: Question): boolean {
  return (
    question.form !== 'poll' &&
    !kindOf(ctx, question).readInTurn &&
    askingsOf(ctx, question).length <= MOST_REPEATS
  );
}

/** Meets a greeting, a "later" or a number that fits no option, and asks again. False if it needs a turn. */
export function meetNonAnswer(ctx: Context, person: Person, question: Question, { body }: Message): boolean {
  const language = languageOf(ctx, person);
  const isNumeric = language.readNumber(body) !== null || SEVERAL_NUMBERS.test(asciiDigits(body).trim());
  const isMiss = (question.options.length > 0 || question.range !== null) && isNumeric;
  const what = isMiss ? 'no_such_option' : language.readDeflection(body);
  if (!what || what === 'question' || !mayRepeat(ctx, question)) return false;
  return askAgain(ctx, person, question, sayQuestions(ctx, person, what));
}

/** Once a turn has dealt with a question of theirs, ours is put again. */
export function askAgainAfterTurn(ctx: Context, person: Person, written: Message[]): void {
  const last = written.at(-1);
  const replyTo = last?.detail?.replyTo;
  if (!last || !replyTo || languageOf(ctx, person).readDeflection(last.body) !== 'question') return;
  const question = getQuestion(ctx, replyTo.id);
  const asked = lastAsked(ctx, person.id);
  const isQueuedAgain = asked?.question.id === question.id && asked.sentAt === null;
  if (!isQueuedAgain && mayRepeat(ctx, question)) askAgain(ctx, person, question);
}
