import { z } from 'zod';
import { invalid } from './errors.ts';

export const MOST_FIELDS = 200;
const MOST_FIELD_CHARACTERS = 2000;

/** What any text can use beside the study's own fields. */
export const BUILT_IN_FIELDS = ['first_name', 'name', 'record_id'] as const;
/** The consent text alone can hold this too. */
export const STUDY_LENGTH = 'study_length';

/** A participant has these already, so a field of the same name would be a second place for one fact. */
const TAKEN: readonly string[] = [
  ...BUILT_IN_FIELDS,
  ...'participant_id phone_number gender ethnicity background timezone notes status arm'.split(' '),
];

export const fieldName = z
  .string()
  .regex(/^[a-z][a-z0-9_]{0,59}$/, {
    error: 'must be up to 60 lower-case letters, digits and underscores, starting with a letter',
  })
  .refine((name) => !TAKEN.includes(name) && !(name in Object.prototype), {
    error: (issue) => `"${issue.input}" is a name that Studyline uses itself`,
  });

export const fieldType = z.enum(['text', 'number', 'date']);
export type FieldType = z.infer<typeof fieldType>;

const fieldDefinition = z.strictObject({
  name: fieldName,
  type: fieldType,
  label: z.string().trim().max(120).optional(),
  /** A column of the participant list. */
  in_list: z.boolean().optional(),
});
export type FieldDefinition = z.infer<typeof fieldDefinition>;

export const fieldDefinitions = z
  .array(fieldDefinition)
  .max(MOST_FIELDS, `a study can have at most ${MOST_FIELDS} fields`)
  .superRefine((fields, check) => {
    for (const [index, { name }] of fields.entries())
      if (fields.findIndex((field) => field.name === name) < index)
        check.addIssue({ code: 'custom', path: [index, 'name'], message: `two fields are named "${name}"` });
  });

/** A date is YYYY-MM-DD. A field with no value is left out. */
export const fieldValues = z.record(z.string(), z.union([z.string(), z.number()]));
export type FieldValues = z.infer<typeof fieldValues>;

/** Null or an empty text clears a field, and one that is left out stays as it is. */
export const fieldChanges = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.null()], 'must be text, a number or null'),
);
export type FieldChanges = z.infer<typeof fieldChanges>;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;
const isoDate = z.iso.date();

export function isDate(text: string): boolean {
  return isoDate.safeParse(text).success;
}

/** Why a trimmed value that is not empty does not fit its type, or null if it does. */
export function whyNotFit(type: FieldType, value: string): string | null {
  if (value.length > MOST_FIELD_CHARACTERS) return `is longer than ${MOST_FIELD_CHARACTERS} characters`;
  if (type === 'number' && !DECIMAL.test(value)) return 'must be a number such as 12 or 7.5';
  return type === 'date' && !isDate(value) ? 'must be a date such as 2026-03-08' : null;
}

export function fieldLabel({ name, label }: FieldDefinition): string {
  return label || name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
}

/** Anything in double braces, so that a misspelt name is caught too. */
export const BRACES = /\{\{([^{}]*)\}\}/g;

export function placeholdersIn(text: string): string[] {
  return [...new Set([...text.matchAll(BRACES)].map(([, name = '']) => name.trim()))];
}

/** Refuses a text that could reach someone with its braces on. `available` is usually `fieldNames`. */
export function checkPlaceholders(text: string, available: string[], place: string): void {
  const unknown = placeholdersIn(text).find((name) => !available.includes(name));
  if (unknown !== undefined)
    throw invalid(place, `{{${unknown}}} cannot be filled in (available: ${available.join(', ')})`);
  if (/\{\{|\}\}/.test(text.replace(BRACES, '')))
    throw invalid(place, 'has double braces that are not a pair. Write a field as {{first_name}}');
}
