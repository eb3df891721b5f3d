import { quote } from '../../numerics/input-error';
import { combine, type Definition, type Expression, namesIn, number } from '../syntax/expression';
import type { Source } from '../syntax/source';
import type { Equation, Named } from '../syntax/statements';

const MAX_COUPLED = 8;

/** A row of a linear system: a coefficient for each unknown, then a term that has none. It sums to 0. */
type Row = Expression[];

function rowOf(source: Source, { left, right, at }: Equation, unknowns: string[]): Row {
  const holdsUnknown = (node: Expression): boolean => {
    const names = namesIn(node);
    return unknowns.some((name) => names.has(name));
  };
  /** The coefficient of an unknown, or with none the rest. Undefined stands for 0. */
  function partOf(node: Expression, unknown?: string): Expression | undefined {
    if (!holdsUnknown(node)) return unknown ? undefined : node;
    if (node.type === 'name') return node.name === unknown ? number(1) : undefined;
    if (node.type === 'negation') return partOf(combine(number(-1), '*', node.operand), unknown);
    if (node.type === 'sum') {
      const links = node.links.flatMap(({ operator, operand }) => {
        const part = partOf(operand, unknown);
        return part ? { operator, operand: part } : [];
      });
      return { type: 'sum', links: [{ operator: '+', operand: number(0) }, ...links] };
    }
    const factors = node.type === 'product' ? node.links : [];
    const [factor, second] = factors.filter(({ operand }) => holdsUnknown(operand));
    if (second || factor?.operator !== '*')
      throw source.error(
        at,
        `This is not linear in ${unknowns.join(' and ')}. Solve it for that yourself.`,
      );
    const operand = partOf(factor.operand, unknown);
    const links = factors.map((link) => (link === factor ? { ...link, operand: operand! } : link));
    return operand && { type: 'product', links };
  }
  const difference = combine(left, '-', right);
  return [...unknowns, undefined].map((unknown) => partOf(difference, unknown) ?? number(0));
}

/**
 * Gaussian elimination, written out as formulas. Rows cannot be swapped there, so each is added to
 * the pivot's with the sign that makes the pivot grow. `keep` names a result, so that it is computed once.
 */
function eliminate(rows: Row[], at: number, keep: (body: Expression) => Expression): Expression[] {
  const plus = (a: Row, factor: Expression, b: Row): Row =>
    a.map((entry, i) => keep(combine(entry, '+', combine(factor, '*', b[i]))));
  const negated = (node: Expression): Expression => ({ type: 'negation', operand: node });
  if (rows.length === 0) return [];
  const [first, ...others] = rows;
  const pivot = others.reduce((sum, row) => {
    const agrees: Expression = {
      type: 'builtin',
      name: 'heav',
      at,
      operands: [combine(sum[0], '*', row[0])],
    };
    return plus(sum, keep(combine(agrees, '-', number(0.5))), row);
  }, first);
  const later = eliminate(
    others.map((row) => plus(row, keep(negated(combine(row[0], '/', pivot[0]))), pivot).slice(1)),
    at,
    keep,
  );
  const rest = later.reduce(
    (sum, value, i) => combine(sum, '+', combine(pivot[i + 1], '*', value)),
    pivot.at(-1)!,
  );
  return [keep(negated(combine(rest, '/', pivot[0]))), ...later];
}

/** A definition of each state's highest derivative, and any that those need. */
export function solveForRates(
  source: Source,
  states: Named[],
  equations: Equation[],
): Definition[] {
  const isState = (name: string): boolean => states.some((state) => state.name === name);
  let unknowns = states.map(({ name }) => `${name}'`).filter((name) => !isState(name));
  const definitions: Definition[] = [];
  const pending = new Map(
    equations.map((equation) => [equation, namesIn(equation.left, namesIn(equation.right))]),
  );
  const unknownsOf = (equation: Equation): string[] =>
    unknowns.filter((name) => pending.get(equation)!.has(name));

  function solve(group: Equation[], names: string[]): void {
    const [{ left, right, at }] = group;
    const keep = (body: Expression, name = `#${definitions.length}`): Expression => {
      definitions.push({ name, at, parameters: [], body });
      return { type: 'name', name, at };
    };
    const isSolved =
      group.length === 1 &&
      left.type === 'name' &&
      left.name === names[0] &&
      !namesIn(right).has(names[0]);
    const rows = isSolved
      ? []
      : group.map((equation) => rowOf(source, equation, names).map((entry) => keep(entry)));
    (isSolved ? [right] : eliminate(rows, at, keep)).forEach((body, i) => keep(body, names[i]));
    for (const equation of group) pending.delete(equation);
    unknowns = unknowns.filter((name) => !names.includes(name));
  }

  for (
    let next;
    (next = [...pending.keys()].find((equation) => unknownsOf(equation).length < 2));
  ) {
    if (unknownsOf(next).length === 0) {
      const what = next.left.type === 'name' ? quote(next.left.name) : 'This derivative';
      throw source.error(next.at, `${what} is given twice. Remove one.`);
    }
    solve([next], unknownsOf(next));
  }
  if (unknowns.length === 0) return definitions;
  const coupled = [...pending.keys()];
  const { at } = coupled[0] ?? equations[0];
  if (coupled.length !== unknowns.length)
    throw source.error(
      at,
      `${unknowns.join(', ')} need ${unknowns.length} equations, not ${coupled.length}.`,
    );
  if (coupled.length > MAX_COUPLED)
    throw source.error(
      at,
      `At most ${MAX_COUPLED} equations can be solved together for their derivatives.`,
    );
  solve(coupled, unknowns);
  return definitions;
}
