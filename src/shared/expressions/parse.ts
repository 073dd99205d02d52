import jsep from 'jsep';
import { DATE_UNITS, FUNCTIONS } from './operations.ts';
import type { Value } from './values.ts';

const LONGEST_EXPRESSION = 20_000;
const DEEPEST_NESTING = 100;
const MOST_IN_A_ROW = 2000;

/** `[name]`, or `[name(code)]` for one option of several. `at` is its offset in the source. */
export interface Reference {
  kind: 'field';
  name: string;
  code: string | null;
  at: number;
}

/** An operator is a call too: `+`, `and`, `<>`. */
export type Expression =
  { kind: 'value'; value: Value } | Reference | { kind: 'call'; name: string; inputs: Expression[] };

/** Its message says what is wrong and where. */
export class ExpressionError extends Error {
  constructor(problem: string, source: string, at: number) {
    const lines = source.slice(0, at).split('\n');
    const line = source.includes('\n') ? `line ${lines.length}, ` : '';
    super(`${problem} (${line}character ${(lines.at(-1)?.length ?? 0) + 1})`);
  }
}

const BY_PRECEDENCE = ['or ||', 'and &&', '= == <> !=', '< <= > >=', '+ -', '* /'];
const SPELLINGS: Record<string, string> = { '||': 'or', '&&': 'and', '==': '=', '!=': '<>' };

const QUOTED_OR_COMMENT = /"[^"]*"|'[^']*'|\[[^\][\n]*\]|(?:#|\/\/).*|\b(?:and|or)\b|\u00a0/gi;
const FIELD = /^\s*(\w+)\s*(?:\(\s*([^()]+?)\s*\))?(?::value)?\s*$/;

type Scope = jsep.HookScope;
type Node = jsep.Expression;

/** Carries a finished expression through jsep's tree. */
const finished = (expression: Expression): Node => ({ type: 'Finished', expression });
const call = (name: string, ...inputs: Expression[]): Expression => ({ kind: 'call', name, inputs });

let nesting = 0;

function failAt(scope: Scope, at: number, problem: string): never {
  scope.index = at;
  return scope.throwError(problem);
}

function readUpTo(scope: Scope, closer: string): string {
  const end = scope.expr.indexOf(closer, scope.index + 1);
  if (end < 0) scope.throwError(`this ${scope.char} is never closed`);
  const inside = scope.expr.slice(scope.index + 1, end);
  scope.index = end + 1;
  return inside;
}

function readField(scope: Scope): Expression {
  const at = scope.index;
  const inside = readUpTo(scope, ']');
  if (scope.char === '[')
    failAt(scope, at, `[${inside}][…] names a REDCap event or instance, which a chat has not`);
  if (inside === 'record-name') return { kind: 'field', name: 'record_id', code: null, at };
  const [, name, code = null] = FIELD.exec(inside) ?? [];
  if (name) return { kind: 'field', name: name.toLowerCase(), code, at };
  const isSmart = /^[a-z]+(?:-[a-z]+)+(?::|$)/.test(inside);
  return failAt(
    scope,
    at,
    `[${inside}] ${isSmart ? 'is a smart variable, which only REDCap knows' : 'is not a name'}`,
  );
}

function readWord(scope: Scope, word: string): Expression {
  const at = scope.index;
  const name = word.toLowerCase();
  scope.index += word.length;
  if (name === 'true' || name === 'false') return { kind: 'value', value: Number(name === 'true') };
  if (name === 'and' || name === 'or') failAt(scope, at, `something is missing before "${word}"`);
  scope.gobbleSpaces();
  if (scope.char !== '(')
    failAt(scope, at, `write [${word}] for an answer or a field, or "${word}" for text`);
  const operation = FUNCTIONS.get(name) ?? failAt(scope, at, `there is no function called ${word}`);
  scope.index++;
  const inputs = [scope.gobbleArguments(')'.charCodeAt(0)) ?? []].flat().map((node) => fromTree(node));
  const { fewest, most } = operation;
  if (inputs.length < fewest || inputs.length > most) {
    const count = fewest === most ? fewest : most === Infinity ? `${fewest} or more` : `${fewest} to ${most}`;
    failAt(scope, at, `${name} takes ${count} ${most === 1 ? 'value' : 'values'}, and has ${inputs.length}`);
  }
  const unit = inputs[2];
  if (name === 'datediff' && unit?.kind === 'value' && !DATE_UNITS.has(unit.value))
    failAt(scope, at, 'the unit of datediff is "y", "M", "d", "h", "m" or "s"');
  return call(name, ...inputs);
}

function readGroup(scope: Scope): Expression {
  const at = scope.index++;
  const inside = scope.gobbleExpression();
  if (!inside) scope.throwError('a value is missing');
  if (scope.char !== ')') failAt(scope, at, 'this ( is never closed');
  scope.index++;
  return fromTree(inside);
}

function readNumeral(scope: Scope): Expression {
  const at = scope.index;
  const value = Number(scope.gobbleNumericLiteral()?.value);
  if (!Number.isFinite(value)) failAt(scope, at, 'this number is too large, or is no number');
  return { kind: 'value', value };
}

function readPlainOperand(scope: Scope): Expression | undefined {
  const { char } = scope;
  if (char === '[') return readField(scope);
  if (char === '(') return readGroup(scope);
  if (char === '"' || char === "'") return { kind: 'value', value: readUpTo(scope, char) };
  if (/[\d.]/.test(char)) return readNumeral(scope);
  const [word] = /^[a-z_]\w*/i.exec(scope.expr.slice(scope.index, scope.index + 100)) ?? [];
  return word ? readWord(scope, word) : undefined;
}

/** An operand with its sign and its power, which are read here so that -2^2 is -4. */
function readOperand(scope: Scope): Expression {
  scope.gobbleSpaces();
  if (++nesting > DEEPEST_NESTING) scope.throwError(`it is nested more than ${DEEPEST_NESTING} deep`);
  const sign = scope.char;
  let operand: Expression;
  if (sign === '-' || sign === '+' || sign === '!') {
    scope.index++;
    const rest = readOperand(scope);
    operand = sign === '!' ? call('not', rest) : call(sign, { kind: 'value', value: 0 }, rest);
  } else {
    operand =
      readPlainOperand(scope) ??
      scope.throwError(sign ? `a value is missing before ${sign}` : 'a value is missing');
    scope.gobbleSpaces();
    if (scope.char === '^') {
      scope.index++;
      operand = call('^', operand, readOperand(scope));
    }
  }
  nesting--;
  return operand;
}

function fromTree(node: Node, depth = 0): Expression {
  if (node.type === 'Finished') return node.expression as Expression;
  if (depth > MOST_IN_A_ROW) throw new Error(`it joins more than ${MOST_IN_A_ROW} terms`);
  const { operator, left, right } = node as jsep.BinaryExpression;
  return call(SPELLINGS[operator] ?? operator, fromTree(left, depth + 1), fromTree(right, depth + 1));
}

jsep.removeAllBinaryOps();
for (const [index, operators] of BY_PRECEDENCE.entries())
  for (const operator of operators.split(' ')) jsep.addBinaryOp(operator, index + 1);
jsep.hooks.add('gobble-token', function (found) {
  found.node = finished(readOperand(this));
});
// Left alone, jsep reads "1 2" and "1, 2" as lists, and knows JavaScript's "a ? b : c".
jsep.hooks.add(
  'after-expression',
  function () {
    if (!this.char || (nesting > 0 && ',)'.includes(this.char))) return;
    const rest = this.expr.slice(this.index, this.index + 20).trim();
    if (this.char === ')') this.throwError('this ) closes nothing');
    this.throwError(
      /^(?:and|or)$/.test(rest)
        ? `a value is missing after "${rest}"`
        : `an operator is missing before ${rest}`,
    );
  },
  true,
);

/** The source less its comments, with every character where it was. */
function withoutComments(source: string): string {
  return source.replace(QUOTED_OR_COMMENT, (part) => {
    if (/^["'[]/.test(part)) return part;
    return /^[ao]/i.test(part) ? part.toLowerCase() : ' '.repeat(part.length);
  });
}

/** True if it holds only comments, or nothing. */
export function isEmptyExpression(source: string): boolean {
  return !withoutComments(source).trim();
}

/** Reads an expression in REDCap's syntax, or throws an `ExpressionError`. */
export function parseExpression(source: string): Expression {
  if (source.length > LONGEST_EXPRESSION)
    throw new ExpressionError(
      `it is longer than ${LONGEST_EXPRESSION} characters`,
      source,
      LONGEST_EXPRESSION,
    );
  const text = withoutComments(source);
  const start = text.search(/\S/);
  if (start < 0 || /[,;]/.test(text.charAt(start)))
    throw new ExpressionError('a value is missing', source, Math.max(start, 0));
  nesting = 0;
  try {
    return fromTree(jsep(text));
  } catch (error) {
    const {
      message,
      description = message,
      index = 0,
    } = error as Error & { description?: string; index?: number };
    const problem =
      description === 'Expected )'
        ? 'a ) is missing'
        : description.replace(/^[A-Z]/, (first) => first.toLowerCase());
    throw new ExpressionError(problem, source, index);
  }
}

export function referencesIn(expression: Expression, found: Reference[] = []): Reference[] {
  if (expression.kind === 'field') found.push(expression);
  if (expression.kind === 'call') for (const input of expression.inputs) referencesIn(input, found);
  return found;
}
