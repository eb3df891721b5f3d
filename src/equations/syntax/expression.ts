/** The index of XPPAUT's sum(1, 9)of(…). */
export const SUM_INDEX = "i'";

/** The built-in that takes the derivative of a formula by x. */
export const BY_X = '∂';

/** XPPAUT's mod, which is ours unless the divisor is negative. */
export const XPPAUT_MOD = 'mod_';

export type Operator = '+' | '-' | '*' | '/';

export type Expression =
  | { type: 'number'; value: number }
  | Reference
  // A call is of the user's own function. Comparisons and conditions are built in, too.
  | { type: 'call' | 'builtin'; name: string; at: number; operands: Expression[] }
  | { type: 'negation'; operand: Expression }
  | { type: 'power'; base: Expression; exponent: Expression }
  // Flat, so that a long sum is not a deep tree. The first link's operator is + or *.
  | { type: 'sum' | 'product'; links: Link[] };

export interface Reference {
  type: 'name';
  name: string;
  at: number;
  /** Why it cannot be read. That is said only if the equations need it. */
  fault?: string;
}

export interface Link {
  operator: Operator;
  operand: Expression;
}

/** A named formula, which is a function if it has parameters. */
export interface Definition {
  name: string;
  at: number;
  parameters: string[];
  body: Expression;
}

export function number(value: number): Expression {
  return { type: 'number', value };
}

export function combine(left: Expression, operator: Operator, right: Expression): Expression {
  const isSum = operator === '+' || operator === '-';
  const links: Link[] = [
    { operator: isSum ? '+' : '*', operand: left },
    { operator, operand: right },
  ];
  return { type: isSum ? 'sum' : 'product', links };
}

function partsOf(node: Expression): Expression[] {
  if ('operands' in node) return node.operands;
  if ('links' in node) return node.links.map((link) => link.operand);
  if (node.type === 'power') return [node.base, node.exponent];
  return node.type === 'negation' ? [node.operand] : [];
}

/** The names of the values that an expression reads, and of the user's functions that it calls. */
export function namesIn(node: Expression, names = new Set<string>()): Set<string> {
  if (node.type === 'name' || node.type === 'call') names.add(node.name);
  for (const part of partsOf(node)) namesIn(part, names);
  return names;
}

/** With a formula in the place of each name. */
export function substituted(
  node: Expression,
  formulaFor: (name: Reference) => Expression,
): Expression {
  const each = (part: Expression): Expression => substituted(part, formulaFor);
  if ('operands' in node) return { ...node, operands: node.operands.map(each) };
  if ('links' in node)
    return { ...node, links: node.links.map((link) => ({ ...link, operand: each(link.operand) })) };
  if (node.type === 'power')
    return { ...node, base: each(node.base), exponent: each(node.exponent) };
  if (node.type === 'negation') return { ...node, operand: each(node.operand) };
  return node.type === 'name' ? formulaFor(node) : node;
}

export function renamed(node: Expression, rename: (name: string) => string): Expression {
  return substituted(node, (reference) => ({ ...reference, name: rename(reference.name) }));
}
