import { z } from 'zod';
import type { ModelMessage } from '../../platform/model/model.ts';
import type { Context } from '../feature/context.ts';
import { languageInstruction } from '../language/tell-model.ts';
import { systemPrompt } from '../language/texts.ts';
import { settingsFor } from '../participants/people.ts';
import type { Person } from '../participants/tables.ts';
import { modelFor, type Subjects, unlessModelFails } from './gateway.ts';

interface Question<Shape> {
  /** The first names the call; any others are appended to it. */
  systemPrompts: [string, ...string[]];
  /** Data, or a JPEG. */
  facts: object;
  shape: z.ZodType<Shape>;
  signal?: AbortSignal;
  /** Part of the answer is sent to them, so the model is told their language. */
  writesToThem?: boolean;
}

/** Endpoints that do not enforce a schema tend to leave out whatever would be null or empty. */
function withGapsFilled(schema: z.ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodArray) return value ?? [];
  if (!(schema instanceof z.ZodObject) || typeof value !== 'object' || !value) return value ?? null;
  const given = new Map(Object.entries(value));
  return Object.fromEntries(
    Object.entries(schema.shape).map(([key, part]) => [key, withGapsFilled(part, given.get(key))]),
  );
}

const schemas = new WeakMap<z.ZodType, Record<string, unknown>>();

function schemaOf(shape: z.ZodType): Record<string, unknown> {
  const { $schema: _dialect, ...schema } = schemas.get(shape) ?? z.toJSONSchema(shape);
  schemas.set(shape, schema);
  return schema;
}

/** JSON, so that nothing a participant wrote can pass for an instruction. */
function userMessage(input: object): ModelMessage {
  if (Buffer.isBuffer(input)) return { role: 'user', content: '', jpeg: input };
  return { role: 'user', content: JSON.stringify(input) };
}

/** Null if there is no model or it failed; `nonsense` if it answered with something of another shape. */
export async function askForJson<Shape>(
  ctx: Context,
  about: Subjects<Person>,
  { systemPrompts, facts, shape, signal, writesToThem }: Question<Shape>,
): Promise<Shape | 'nonsense' | null> {
  const [name] = systemPrompts;
  const person = Array.isArray(about) ? about[0] : about;
  const model = modelFor(ctx, about, name);
  if (!model) return null;
  const instructions = systemPrompts.map((each) => systemPrompt(settingsFor(ctx, person), each));
  const language = writesToThem && languageInstruction(settingsFor(ctx, person), person);
  if (language) instructions.push(language);
  const completion = await unlessModelFails(
    model.complete({
      messages: [{ role: 'system', content: instructions.join('\n\n') }, userMessage(facts)],
      output: { name, schema: schemaOf(shape) },
      signal,
    }),
  );
  if (!completion) return null;
  try {
    return shape.parse(
      withGapsFilled(shape, JSON.parse(completion.text.trim().replace(/^```(?:json)?|```$/g, ''))),
    );
  } catch {
    return 'nonsense';
  }
}
