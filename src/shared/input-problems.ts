import type { z } from 'zod';
import { counted, formatNumber } from './text.ts';

/** The study words most faults to read on from a field's name: "body: is required". */
export const READS_ON = /^(is|must|needs|can|cannot|has|takes|lists)\b/;

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object of named values',
  record: 'an object of named values',
};

const FORMATS: Record<string, string> = {
  email: 'must be a mail address such as name@example.org',
  url: 'must be a web address',
  date: 'must be a date such as 2026-03-08',
  datetime: 'must be a time such as 2026-03-08T09:00:00Z',
};

const anyOf = new Intl.ListFormat('en-GB', { type: 'disjunction' });

function amount(origin: string, limit: number | bigint): string {
  if (origin === 'string') return counted(Number(limit), 'character');
  return origin === 'array' ? counted(Number(limit), 'entry', 'entries') : formatNumber(Number(limit));
}

/** Words for each fault that a schema does not word itself. They read on from the field's name. */
export const plainProblem: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined) return 'is required';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'too_small': {
      const hasLength = issue.origin === 'string' || issue.origin === 'array';
      if (hasLength && issue.minimum === 1) return 'cannot be empty';
      const least = amount(issue.origin, issue.minimum);
      return hasLength
        ? `needs at least ${least}`
        : `must be ${issue.inclusive ? 'at least' : 'above'} ${least}`;
    }
    case 'too_big':
      if (issue.inclusive === false) return `must be below ${amount(issue.origin, issue.maximum)}`;
      return `can ${issue.origin === 'array' ? 'have' : 'be'} at most ${amount(issue.origin, issue.maximum)}`;
    case 'invalid_value':
      return `must be ${anyOf.format(issue.values.map(String))}`;
    case 'invalid_format':
      return FORMATS[issue.format] ?? 'is not written as it should be';
    case 'unrecognized_keys':
      return `has nothing called ${anyOf.format(issue.keys.map((key) => `"${key}"`))}`;
    case 'invalid_union':
      return 'is not one of the values that it can take';
    default:
      return undefined;
  }
};
