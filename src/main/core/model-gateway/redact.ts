import type { ModelRequest, ToolDefinition } from '../../platform/model/model.ts';
import { isJsonObject } from '../../platform/model/tool-calls.ts';
import { findNumber, formsOf, mayHoldAnyOf } from './find-number.ts';

const PLACEHOLDER = '[phone number]';
const PLUS = /[+＋➕] ?$/u;
const CLOSES_A_BRACKET = /^\P{Ps}*\p{Pe}/u;
const LEAVES_A_BRACKET_OPEN = /\p{Ps}\P{Pe}*$/u;

/** Replaces each number together with its plus sign and its own brackets. */
export function redactText(text: string, forms: string[], placeholder = PLACEHOLDER): string {
  return findNumber(text, forms).reduceRight((rest, { start, end }) => {
    const number = rest.slice(start, end);
    let before = rest.slice(0, start).replace(PLUS, '');
    if (CLOSES_A_BRACKET.test(number)) before = before.replace(/\p{Ps} ?$/u, '').replace(PLUS, '');
    const after = LEAVES_A_BRACKET_OPEN.test(number)
      ? rest.slice(end).replace(/^ ?\p{Pe}/u, '')
      : rest.slice(end);
    return before + placeholder + after;
  }, text);
}

type Redact = (text: string) => string;

/** JSON is redacted value by value, so that it stays JSON. Without a number it stays exactly as written. */
function redactString(text: string, redact: Redact): string {
  if (!text.trimStart().startsWith('{') || !isJsonObject(text)) return redact(text);
  const parsed: unknown = JSON.parse(text);
  const redacted = JSON.stringify(redactValue(parsed, redact));
  return redacted === JSON.stringify(parsed) ? text : redacted;
}

function redactValue(value: unknown, redact: Redact): unknown {
  if (typeof value === 'string') return redactString(value, redact);
  if (typeof value === 'number') return redact(String(value)) === String(value) ? value : PLACEHOLDER;
  if (Array.isArray(value)) return value.map((each) => redactValue(each, redact));
  if (typeof value !== 'object' || !value || Buffer.isBuffer(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [redact(key), redactValue(each, redact)]),
  );
}

const toolsAsJson = new WeakMap<ToolDefinition, string>();

function asJson(tool: ToolDefinition): string {
  const json = toolsAsJson.get(tool) ?? JSON.stringify(tool);
  toolsAsJson.set(tool, json);
  return json;
}

/** The request without these phone numbers. It walks every field, so that a new one is covered too. */
export function redactRequest(
  { signal, ...sent }: ModelRequest,
  addresses: string[],
  hideCodes: Redact = (text) => text,
): ModelRequest {
  const mayHoldNumber = mayHoldAnyOf(addresses);
  let forms: string[] | undefined;
  const redact: Redact = (written) => {
    const text = hideCodes(written);
    if (!mayHoldNumber(text)) return text;
    forms ??= addresses.flatMap(formsOf).sort((one, other) => other.length - one.length);
    return redactText(text, forms);
  };
  // The tools are hundreds of short strings that nobody typed, so they are first read as one.
  const allTools = sent.tools?.map(asJson).join() ?? '';
  const { tools: _, ...withoutTools } = sent;
  const toWalk = redact(allTools) === allTools ? withoutTools : sent;
  return { ...sent, ...(redactValue(toWalk, redact) as typeof sent), signal };
}
