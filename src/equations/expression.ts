import jsep from 'jsep';
import { quote } from '../numerics/input-error';
import type { Source, Span } from './source';

export const MAX_DEPTH = 200;

const LETTERS = 'A-Za-z_Α-ΡΣ-Ωα-ωϑϕϵ';
/** The pattern of a name. */
export const NAME = `[${LETTERS}][${LETTERS}0-9₀-₉]*`;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const FOREIGN = new RegExp(`[^${LETTERS}0-9₀-₉${SUPERSCRIPTS}⁻ .,()*/^+-]`, 'u');
const STRAY_COMMA = /(^|[(,]) *,|, *($|\))/;
const TOKENS = {
  name: new RegExp(NAME, 'y'),
  number: /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/iy,
  superscript: new RegExp(`⁻?[${SUPERSCRIPTS}]+`, 'y'),
  power: /\^|\*\*/y,
  open: /\(/y,
  operand: new RegExp(`[${LETTERS}0-9.(]`, 'y'),
};

export type Operator = '+' | '-' | '*' | '/';

export type Expression =
  | { type: 'number'; value: number }
  | { type: 'name'; name: string; at: number }
  | { type: 'call'; name: string; at: number; operands: Expression[] }
  | { type: 'negation'; operand: Expression }
  | { type: 'power'; base: Expression; exponent: Expression }
  // Flat, so that a long sum is not a deep tree. The first link's operator is + or *.
  | { type: 'sum' | 'product'; links: Link[] };

export interface Link {
  operator: Operator;
  operand: Expression;
}

/** Where the expression being parsed starts, and how deep the parser now is. */
const cursor = { offset: 0, depth: 0 };

function take(scope: jsep.HookScope, token: keyof typeof TOKENS): string | undefined {
  scope.gobbleSpaces();
  TOKENS[token].lastIndex = scope.index;
  const match = TOKENS[token].exec(scope.expr)?.[0];
  scope.index += match?.length ?? 0;
  return match;
}

function readOperand(scope: jsep.HookScope): jsep.Expression | undefined {
  const at = cursor.offset + scope.index;
  if (scope.char === '(')
    return scope.gobbleGroup() || scope.throwError('These brackets are empty');
  const digits = take(scope, 'number');
  if (digits) {
    if (Number(digits) === Infinity) scope.throwError('This number is too large');
    return { type: 'number', value: Number(digits) };
  }
  const name = take(scope, 'name');
  if (!name) return undefined;
  if (!take(scope, 'open')) return { type: 'name', name, at };
  return { type: 'call', name, at, operands: scope.gobbleArguments(')'.charCodeAt(0)) };
}

function readExponent(scope: jsep.HookScope): jsep.Expression | undefined {
  const raised = take(scope, 'superscript');
  if (raised) {
    const digits = [...raised].map((digit) => (digit === '⁻' ? '-' : SUPERSCRIPTS.indexOf(digit)));
    return { type: 'number', value: Number(digits.join('')) };
  }
  if (!take(scope, 'power')) return undefined;
  return scope.gobbleToken() || scope.throwError('The exponent is missing');
}

// jsep binds a sign tighter than any operator, so powers are read as part of their base: −x² is
// −(x²). Reading operands here also records their places and leaves JavaScript's keywords free.
jsep.hooks.add('gobble-token', function (env) {
  if (cursor.depth++ > MAX_DEPTH)
    this.throwError(
      `This is nested more than ${MAX_DEPTH} deep. Name its parts on lines of their own`,
    );
  if (this.char === '.' && !/\d/.test(this.expr.charAt(this.index + 1)))
    this.throwError('Unexpected "."');
  env.node = readOperand(this);
});

jsep.hooks.add('after-token', function (env) {
  const exponent = env.node && readExponent(this);
  if (exponent) env.node = { type: 'power', base: env.node, exponent };
  if (env.node && take(this, 'operand')) {
    this.index--;
    this.throwError('An operator is missing here. Write * to multiply');
  }
  cursor.depth--;
});

const COMMA_ADVICE = 'A comma only separates the arguments of a function. Write decimals as 1.5.';

function isAdditive(node: jsep.Expression): boolean {
  return node.operator === '+' || node.operator === '-';
}

function convert(node: jsep.Expression, refuseComma: () => never): Expression {
  const child = (part: unknown) => convert(part as jsep.Expression, refuseComma);
  switch (node.type) {
    case 'number':
    case 'name':
      return node as Expression;
    case 'call':
      return { ...node, operands: (node.operands as unknown[]).map(child) } as Expression;
    case 'power':
      return { type: 'power', base: child(node.base), exponent: child(node.exponent) };
    case 'UnaryExpression':
      return node.operator === '+'
        ? child(node.argument)
        : { type: 'negation', operand: child(node.argument) };
    case 'BinaryExpression': {
      const additive = isAdditive(node);
      const links: Link[] = [];
      let left = node;
      for (
        ;
        left.type === node.type && isAdditive(left) === additive;
        left = left.left as jsep.Expression
      ) {
        links.push({ operator: left.operator as Operator, operand: child(left.right) });
      }
      links.push({ operator: additive ? '+' : '*', operand: child(left) });
      return { type: additive ? 'sum' : 'product', links: links.reverse() };
    }
    default:
      return refuseComma();
  }
}

/** jsep's messages, in the user's terms. */
const REWORDINGS: [RegExp, string][] = [
  [/^Expected expression after (.)$/, 'A number or a name must follow $1'],
  [/^missing unaryOp argument$/, 'A number or a name must follow the sign'],
  [/^(Unclosed \(|Expected \))$/, 'A closing bracket is missing'],
  [/^Unexpected "\)"$/, 'This bracket was never opened'],
  [/^Expected comma$/, 'An argument is missing'],
];

export function parseExpression(source: Source, { text, at }: Span): Expression {
  if (!text) throw source.error(at, 'A number or a formula is missing here.');
  const foreign = FOREIGN.exec(text);
  if (foreign) {
    throw source.error(
      at + foreign.index,
      `${quote(foreign[0])} cannot be used in a formula. Use numbers, names in Latin or Greek letters, + - * / ^ and round brackets.`,
    );
  }
  const refuseComma = (from = 0): never => {
    throw source.error(at + text.indexOf(',', from), COMMA_ADVICE);
  };
  if (STRAY_COMMA.test(text)) refuseComma(text.search(STRAY_COMMA));
  Object.assign(cursor, { offset: at, depth: 0 });
  try {
    return convert(jsep(text), refuseComma);
  } catch (error) {
    const { index, description } = error as { index: number; description?: string };
    if (description === undefined) throw error;
    const reason = REWORDINGS.reduce((words, [from, to]) => words.replace(from, to), description);
    throw source.error(at + index, `${reason}.`);
  }
}

/** The names of the values that an expression reads and of the functions that it calls. */
export function namesIn(node: Expression): string[] {
  switch (node.type) {
    case 'number':
      return [];
    case 'name':
      return [node.name];
    case 'call':
      return [node.name, ...node.operands.flatMap(namesIn)];
    case 'negation':
      return namesIn(node.operand);
    case 'power':
      return [node.base, node.exponent].flatMap(namesIn);
    default:
      return node.links.flatMap((link) => namesIn(link.operand));
  }
}
