import { type ErrorShape, messageOf, StudyError } from '../../shared/errors.ts';
import { READS_ON } from '../../shared/input-problems.ts';
import { capitalised, inWords } from '../../shared/text.ts';
import { inSystemFormat } from '../format/sentences.ts';
import { wordsFor } from '../settings/elsewhere.ts';

export function problemOf(error: unknown): ErrorShape {
  return error instanceof StudyError ? error : { code: 'internal', message: messageOf(error) };
}

function withoutField({ message, field }: ErrorShape): string {
  return inSystemFormat(
    field && message.startsWith(`${field}: `) ? message.slice(field.length + 2) : message,
  );
}

/** `plan.steps.0.name` as "Plan › Steps 1 › Name". */
function fieldInWords(field: string): string {
  const counted = field.replace(/\.(\d+)(?=\.|$)/g, (_, index: string) => ` ${Number(index) + 1}`);
  return (
    wordsFor(field)?.label ?? (field === 'body' ? 'Message' : counted.split('.').map(inWords).join(' › '))
  );
}

/** A whole sentence, for showing beside the field that it is about. */
export function fieldMessage(error: ErrorShape): string {
  const problem = withoutField(error);
  if (problem === 'is required') return 'This cannot be left empty';
  return READS_ON.test(problem) ? `This ${problem}` : capitalised(problem);
}

/** The message with its field's name in words, for showing away from that field. */
export function fullMessage(error: ErrorShape): string {
  const { message, field } = error;
  const problem = withoutField(error).replace(/^is required$/, 'cannot be left empty');
  if (!field || !message.startsWith(`${field}: `))
    return READS_ON.test(problem) ? `This ${problem}` : capitalised(problem);
  return READS_ON.test(problem)
    ? `“${fieldInWords(field)}” ${problem}`
    : `${fieldInWords(field)}: ${problem}`;
}
