import {
  BY_X,
  type Expression,
  type Link,
  number,
  renamed,
  SUM_INDEX,
  XPPAUT_MOD,
} from './syntax/expression';
import { underived } from './syntax/names';
import type { Equation } from './syntax/statements';
import type { Condition } from './pde/ends';
import type { Equations } from './parse-equations';

const GREEK =
  /^(alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|[tT]heta|iota|kappa|[lL]ambda|mu|nu|[xX]i|[pP]i|rho|[sS]igma|tau|upsilon|[pP]hi|chi|[pP]si|[oO]mega)$/;

// prettier-ignore
const RELATIONS: Record<string, string> = {
  '<': '<', '>': '>', '<=': '\\le', '>=': '\\ge', '==': '=', '!=': '\\ne', '&': '\\land', '|': '\\lor',
};

// Names hold only letters, digits and underscores, so the underscore is all there is to escape.
function word(text: string): string {
  if (GREEK.test(text)) return `{\\${text}}`;
  return /^([^_]|\d+)$/.test(text) ? text : `\\mathrm{${text.replaceAll('_', '\\_')}}`;
}

/** Typesets k1, k₁ and k_on with subscripts, and x' and x'' with dots. A word keeps its primes. */
function nameTex(primed: string): string {
  const [name, order] = underived(primed);
  if (order > 2) return `{${nameTex(name)}^{(${order})}}`;
  const accent = ['', '\\dot', '\\ddot'][order];
  const plain = name.replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC'));
  const [, stem = plain, tail, digits] = /^([^_\d]+)(?:_(.+)|(\d+))$/.exec(plain) ?? [];
  const subscript = tail ?? digits;
  if (order > 0 && word(stem).startsWith('\\mathrm'))
    return `{${nameTex(name)}${"'".repeat(order)}}`;
  return `${accent ? `${accent}{${word(stem)}}` : word(stem)}${subscript ? `_{${/^[xt]+$/.test(subscript) ? subscript : word(subscript)}}` : ''}`;
}

function bracket(tex: string): string {
  return `\\left(${tex}\\right)`;
}

function factorTex(node: Expression): string {
  const isLoose = node.type === 'sum' || isSigned(node) || isRelation(node);
  return isLoose ? bracket(formulaTex(node)) : formulaTex(node);
}

function isRelation(node: Expression): boolean {
  return node.type === 'builtin' && (node.name in RELATIONS || node.name === 'sum');
}

function termTex(node: Expression): string {
  return isRelation(node) ? factorTex(node) : formulaTex(node);
}

function isSigned(node: Expression): boolean {
  return node.type === 'negation' || (node.type === 'product' && isSigned(node.links[0].operand));
}

function factorsTex(factors: Expression[], inFraction: boolean): string {
  if (inFraction && factors.length === 1) return formulaTex(factors[0]);
  const parts = factors.map((factor, i) =>
    i === 0 && factor.type === 'negation' ? formulaTex(factor) : factorTex(factor),
  );
  // Side by side, two numbers would read as one, and a number and a fraction as their sum.
  return parts
    .map((part, i) => (i === 0 ? '' : /^(\d|\\frac)/.test(part) ? ' \\cdot ' : ' \\, ') + part)
    .join('');
}

function productTex(links: Link[]): string {
  const fractions: Record<'above' | 'below', Expression[]>[] = [];
  links.forEach(({ operator, operand }, i) => {
    if (operator === '*' && links[i - 1]?.operator !== '*')
      fractions.push({ above: [], below: [] });
    fractions[fractions.length - 1][operator === '*' ? 'above' : 'below'].push(operand);
  });
  return fractions
    .map(({ above, below }) =>
      below.length
        ? `\\frac{${factorsTex(above, true)}}{${factorsTex(below, true)}}`
        : factorsTex(above, false),
    )
    .join(' \\cdot ');
}

function callTex(name: string, operands: Expression[]): string {
  return `${nameTex(name)}{${bracket(operands.map(formulaTex).join(', '))}}`;
}

function derivativeTex(node: Expression, letters: string): string {
  if (node.type === 'builtin' && node.name === BY_X)
    return derivativeTex(node.operands[0], `${letters}x`);
  return `{${node.type === 'name' ? `{${formulaTex(node)}}` : bracket(formulaTex(node))}_{${letters}}}`;
}

function builtinTex(name: string, operands: Expression[]): string {
  if (name === BY_X) return derivativeTex(operands[0], 'x');
  if (name === XPPAUT_MOD) return callTex('mod', operands);
  if (name in RELATIONS) return operands.map(termTex).join(` ${RELATIONS[name]} `);
  if (name === 'sqrt' || name === 'abs') {
    const inside = operands.map(formulaTex).join(', ');
    return name === 'abs' ? `\\left|${inside}\\right|` : `\\sqrt{${inside}}`;
  }
  if (operands.length !== 3 || !['if', 'sum'].includes(name)) return callTex(name, operands);
  const [a, b, c] = operands.map(formulaTex);
  if (name === 'sum') return `\\sum_{${nameTex(SUM_INDEX)} = ${a}}^{${b}} ${bracket(c)}`;
  return `\\left.\\begin{cases}${b} & \\text{if } ${a} \\\\ ${c} & \\text{otherwise}\\end{cases}\\right\\}`;
}

function formulaTex(node: Expression): string {
  switch (node.type) {
    case 'number':
      return String(node.value).replace(/e\+?(.*)/, ' \\times 10^{$1}');
    case 'name':
      return nameTex(node.name);
    case 'call':
      return callTex(node.name, node.operands);
    case 'builtin':
      return builtinTex(node.name, node.operands);
    case 'negation':
      return `-${factorTex(node.operand)}`;
    case 'power': {
      const base = formulaTex(node.base);
      const isAtom = node.base.type === 'name' || /^[\d.]+$/.test(base);
      return `${isAtom ? base : bracket(base)}^{${formulaTex(node.exponent)}}`;
    }
    case 'sum':
      return node.links
        .map(({ operator, operand }, i) =>
          i === 0 ? termTex(operand) : ` ${operator} ${factorTex(operand)}`,
        )
        .join('');
    case 'product':
      return productTex(node.links);
  }
}

function withSubscriptT(primed: string): string {
  return primed.replace(/'+$/, ({ length }) => `_${'t'.repeat(length)}`);
}

/** The equations as they were read, with the formulas that have names. */
export function systemTex({ reading, constants, pde, isMap }: Equations): string {
  const constantNames = new Set(constants.map(({ name }) => name));
  const sideTex = (side: Expression): string =>
    formulaTex(pde ? renamed(side, withSubscriptT) : side);
  const rowTex = ({ left, right }: Equation): string =>
    isMap
      ? `${formulaTex(renamed(left, (name) => underived(name)[0]))} &\\mapsto ${formulaTex(right)}`
      : `${sideTex(left)} &= ${sideTex(right)}`;
  const endTex = ({ left, right, places }: Condition): string =>
    `${formulaTex(left)} &= ${formulaTex(right)} \\quad \\text{at } x = ${formulaTex(places[0])}`;
  const rows = [
    ...reading.equations.map(rowTex),
    ...(pde?.ends ? reading.conditions.map(endTex) : []),
    ...reading.definitions
      .filter(({ name }) => !constantNames.has(name))
      .map(({ name, parameters, body }) => {
        const list = parameters.map((parameter) => nameTex(parameter)).join(', ');
        return `${nameTex(name)}${list && `(${list})`} &= ${formulaTex(body)}`;
      }),
  ];
  return `\\begin{aligned}${rows.join(' \\\\ ')}\\end{aligned}`;
}

/** The same, with a row for the value of each constant. */
export function valuedTex(equations: Equations): string {
  const rows = equations.constants.map(
    ({ name, value }) => ` \\\\ ${nameTex(name)} &= ${formulaTex(number(value))}`,
  );
  return systemTex(equations).replace(/(?=\\end\{aligned\}$)/, () => rows.join(''));
}
