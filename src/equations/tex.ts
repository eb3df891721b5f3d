import type { Expression, Link } from './expression';
import type { Definition } from './program';

const GREEK =
  /^(alpha|beta|[gG]amma|[dD]elta|epsilon|zeta|eta|[tT]heta|iota|kappa|[lL]ambda|mu|nu|[xX]i|[pP]i|rho|[sS]igma|tau|upsilon|[pP]hi|chi|[pP]si|[oO]mega)$/;

// Names hold only letters, digits and underscores, so the underscore is all there is to escape.
function word(text: string): string {
  if (GREEK.test(text)) return `{\\${text}}`;
  return /^([^_]|\d+)$/.test(text) ? text : `\\mathrm{${text.replaceAll('_', '\\_')}}`;
}

/** Typesets k1, k₁ and k_on with subscripts; `accent` goes over the stem. */
export function nameTex(name: string, accent = ''): string {
  const plain = name.replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC'));
  const [, stem = plain, tail, digits] = /^([^_\d]+)(?:_(.+)|(\d+))$/.exec(plain) ?? [];
  const subscript = tail ?? digits;
  return `${accent ? `${accent}{${word(stem)}}` : word(stem)}${subscript ? `_{${word(subscript)}}` : ''}`;
}

function bracket(tex: string): string {
  return `\\left(${tex}\\right)`;
}

function factorTex(node: Expression): string {
  return node.type === 'sum' || isSigned(node) ? bracket(formulaTex(node)) : formulaTex(node);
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
  const inside = operands.map(formulaTex).join(', ');
  if (name === 'sqrt') return `\\sqrt{${inside}}`;
  if (name === 'abs') return `\\left|${inside}\\right|`;
  return `${nameTex(name)}{${bracket(inside)}}`;
}

function formulaTex(node: Expression): string {
  switch (node.type) {
    case 'number':
      return String(node.value).replace(/e\+?(.*)/, ' \\times 10^{$1}');
    case 'name':
      return nameTex(node.name);
    case 'call':
      return callTex(node.name, node.operands);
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
          i === 0 ? formulaTex(operand) : ` ${operator} ${factorTex(operand)}`,
        )
        .join('');
    case 'product':
      return productTex(node.links);
  }
}

export function systemTex(rates: Definition[], definitions: Definition[]): string {
  const rows = [
    ...rates.map(({ name, body }) => `${nameTex(name, '\\dot')} &= ${formulaTex(body)}`),
    ...definitions.map(({ name, parameters, body }) => {
      const list = parameters.map((parameter) => nameTex(parameter)).join(', ');
      return `${nameTex(name)}${list && `(${list})`} &= ${formulaTex(body)}`;
    }),
  ];
  return `\\begin{aligned}${rows.join(' \\\\ ')}\\end{aligned}`;
}
