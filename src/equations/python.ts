import { InputError } from '../numerics/input-error';
import { TERMS_A_FIELD } from '../numerics/pde/spectral/pde';
import type { Range } from '../numerics/statistics';
import { NUMBERS } from './compile/builtins';
import type { Equations } from './parse-equations';
import {
  BY_X,
  type Definition,
  type Expression,
  namesIn,
  SUM_INDEX,
  XPPAUT_MOD,
} from './syntax/expression';

/* Equations as a script for NumPy and SciPy. */

const RESERVED =
  'False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield np special solve_ivp rate step state start solution dx sum range int';

/** The built-ins that NumPy does not have under their own name. `#` stands for an operand, and `@` for one in brackets. */
// prettier-ignore
const FORMS: Record<string, string> = {
  cot: '(1 / np.tan(#))', sec: '(1 / np.cos(#))', csc: '(1 / np.sin(#))', acot: 'np.arctan(1 / @)',
  coth: '(1 / np.tanh(#))', sech: '(1 / np.cosh(#))', csch: '(1 / np.sinh(#))',
  ln: 'np.log(#)', pow: 'np.float_power(#, #)', min: 'np.minimum(#, #)', max: 'np.maximum(#, #)',
  erf: 'special.erf(#)', erfc: 'special.erfc(#)', heav: 'np.heaviside(#, 1)', if: 'np.where(#, #, #)',
  '&': '(1.0 * np.logical_and(#, #))', '|': '(1.0 * np.logical_or(#, #))', not: '(1.0 * np.logical_not(#))',
  [BY_X]: 'dx(#)',
};

type Namer = (name: string) => string;

/** Gives each name one of its own that Python allows. */
function namer(): Namer {
  const given = new Map<string, string>();
  const taken = new Set(RESERVED.split(' '));
  return (name) => {
    if (!given.has(name)) {
      let word = name
        .normalize('NFKC')
        .replaceAll("'", '_t')
        .replace(/[^\p{L}\p{Nd}_]/gu, '_');
      while (taken.has(word)) word += '_';
      taken.add(word);
      given.set(name, word);
    }
    return given.get(name)!;
  };
}

function formulaWriter(nameOf: Namer, defined: Set<string>): (node: Expression) => string {
  const tight = (node: Expression): string =>
    ['sum', 'product', 'negation', 'power'].includes(node.type) ? `(${write(node)})` : write(node);

  function builtin(name: string, operands: Expression[]): string {
    const [a, b, c] = operands.map(write);
    if (name === 'shift') throw new InputError('Python has nothing like XPPAUT’s shift.');
    if (name === 'sum')
      return `sum(${c} for ${nameOf(SUM_INDEX)} in range(int(${a}), int(${b}) + 1))`;
    if (name === XPPAUT_MOD) return `(np.fmod(${a}, ${b}) + (np.fmod(${a}, ${b}) < 0) * (${b}))`;
    if (/^[<>=!]/.test(name)) return `(1.0 * (${a} ${name} ${b}))`;
    const form =
      FORMS[name] ?? `np.${name.replace(/^a(?!bs)/, 'arc')}(${operands.map(() => '#').join(', ')})`;
    let next = 0;
    return form.replace(/[#@]/g, (mark) => (mark === '#' ? write : tight)(operands[next++]));
  }

  function write(node: Expression): string {
    switch (node.type) {
      case 'number':
        return String(node.value);
      case 'name':
        return NUMBERS.has(node.name) && !defined.has(node.name)
          ? `np.${node.name.replace('π', 'pi')}`
          : nameOf(node.name);
      case 'call':
        return `${nameOf(node.name)}(${node.operands.map(write).join(', ')})`;
      case 'builtin':
        return builtin(node.name, node.operands);
      case 'negation':
        return `-${tight(node.operand)}`;
      case 'power':
        return `${tight(node.base)}**${tight(node.exponent)}`;
      default:
        return node.links
          .map(({ operator, operand }, i) => {
            const isLoose =
              operand.type === 'sum' || (operand.type === 'product' && operator === '/');
            return `${i > 0 ? ` ${operator} ` : ''}${isLoose ? tight(operand) : write(operand)}`;
          })
          .join('');
    }
  }
  return write;
}

/** The definitions that the rates need, each after those that it reads, and whether it changes along a solution. */
function inOrder({ formulas: { scope, rates } }: Equations): Map<Definition, boolean> {
  const ordered = new Map<Definition, boolean>();
  function varies(name: string): boolean {
    if (name === 't' || scope.inputs.includes(name)) return true;
    const definition = scope.definitions.findLast((entry) => entry.name === name);
    if (!definition) return false;
    if (!ordered.has(definition)) {
      const read = [...namesIn(definition.body)].filter(
        (own) => !definition.parameters.includes(own),
      );
      ordered.set(definition, read.map(varies).includes(true));
    }
    return ordered.get(definition)!;
  }
  for (const rate of rates) namesIn(rate).forEach(varies);
  return ordered;
}

function periodicGrid([low, high]: Range, x: string): string[] {
  return [
    `${x} = np.linspace(${low}, ${high}, 256, endpoint=False)`,
    '',
    'def dx(field, order=1):',
    `    waves = 2j * np.pi * np.fft.rfftfreq(${x}.size, ${x}[1] - ${x}[0])`,
    `    return np.fft.irfft(waves**order * np.fft.rfft(field), ${x}.size)`,
  ];
}

/** `span` is the time that an ODE is solved over. A PDE's rate is on a periodic grid, and a map has a step. */
export function pythonOf(equations: Equations, span: Range): string {
  const { states, formulas, pde, isMap, start, program } = equations;
  const { inputs, definitions } = formulas.scope;
  const nameOf = namer();
  const write = formulaWriter(nameOf, new Set([...inputs, ...definitions.map(({ name }) => name)]));
  const ordered = [...inOrder(equations)];
  const linesOf = (varying: boolean): string[] =>
    ordered
      .filter(([, varies]) => varies === varying)
      .map(([{ name, parameters, body }]) =>
        parameters.length > 0
          ? `def ${nameOf(name)}(${parameters.map(nameOf).join(', ')}): return ${write(body)}`
          : `${nameOf(name)} = ${write(body)}`,
      );
  const slopes = inputs.slice(0, pde ? -1 : 0).flatMap((term, k) => {
    const [field, order] = [states[Math.floor(k / TERMS_A_FIELD)], k % TERMS_A_FIELD];
    return order > 0 && program.used.has(term)
      ? `${nameOf(term)} = dx(${nameOf(field)}, ${order})`
      : [];
  });
  const rates = `[${formulas.rates.map(write).join(', ')}]`;
  const body = [
    `${states.map(nameOf).join(', ')}${states.length > 1 ? '' : ','} = ${pde ? `np.split(state, ${states.length})` : 'state'}`,
    ...slopes,
    ...linesOf(true),
    `return ${pde ? `np.concatenate(${rates})` : rates}`,
  ];
  const hasStart = !pde && !start.includes(undefined);
  const isSolved = hasStart && !isMap;
  const code = [
    linesOf(false),
    pde ? periodicGrid(pde.interval, nameOf(inputs.at(-1)!)) : [],
    [
      `def ${isMap ? 'step' : 'rate'}(${nameOf('t')}, state):`,
      ...body.map((line) => `    ${line}`),
    ],
    [
      hasStart && `start = [${start.join(', ')}]`,
      isSolved &&
        `solution = solve_ivp(rate, (${span.join(', ')}), start, "LSODA", dense_output=True, rtol=1e-8, atol=1e-12)`,
    ],
  ];
  const imports = [
    'import numpy as np',
    code.flat().some((line) => line && line.includes('special.')) && 'from scipy import special',
    isSolved && 'from scipy.integrate import solve_ivp',
  ];
  const blocks = [imports, ...code].map((lines) =>
    lines.filter((line) => line !== false).join('\n'),
  );
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
